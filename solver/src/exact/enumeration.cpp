// The two ways in which a problem without a graph is solved exactly: by visiting every solution,
// and by Gaussian elimination if it is a system of parities that can all hold.
#include <bit>
#include <cmath>

#include "exact/proofs.hpp"
#include "search/walk.hpp"

namespace vlr::exact {
namespace {

using generic::Walk;

/// Those that some term or row names.
std::vector<std::uint32_t> used_variables(const SearchContext& context) {
  const boolean::TermTable* table = table_of(context);
  const auto degree = [&](std::size_t v) {
    return table == nullptr
               ? 1
               : table->occurrences[2 * v].size() + table->occurrences[2 * v + 1].size() +
                     (table->has_rows() ? table->rows.columns[v].size() : 0);
  };
  std::vector<std::uint32_t> used;
  for (std::uint32_t v = 0; v < context.size(); ++v) {
    if (degree(v) > 0) used.push_back(v);
  }
  // The first is flipped most often.
  if (used.size() < 64) std::ranges::stable_sort(used, {}, degree);
  return used;
}

/// In the order of a Gray code, so that each solution is one flip from the last.
template <class State>
class Enumeration final : public Walk<State> {
 public:
  Enumeration(const SearchContext& context, State state)
      : Walk<State>(context, std::move(state)),
        used_(used_variables(context)),
        most_ticks_(most_ticks_to_enumerate(context)) {}

  void step() override {
    for (const std::uint64_t end = this->step_end(); this->ticks_ < end && visited_ < count();) {
      this->note();
      ++this->ticks_;
      if (++visited_ < count())
        this->flip(used_[static_cast<std::size_t>(std::countr_zero(visited_))]);
    }
  }
  [[nodiscard]] Subsolver::Status status() const override {
    return visited_ == count() ? Subsolver::Status::kProved : Subsolver::Status::kSearching;
  }
  [[nodiscard]] double demand(const Subsolver::Others& /*others*/) const override {
    return share_of_a_proof(most_ticks_);
  }
  void transfer(Serialiser& serialiser) override {
    Walk<State>::transfer(serialiser);
    serialiser(visited_);
  }

 private:
  [[nodiscard]] std::uint64_t count() const { return std::uint64_t{1} << used_.size(); }

  std::vector<std::uint32_t> used_;
  double most_ticks_;
  std::uint64_t visited_ = 0;
};

/// Over GF(2), an equation at a time. The last bit of a row is its right side.
class GaussianElimination final : public Subsolver {
 public:
  explicit GaussianElimination(const boolean::TermTable& table)
      : table_(table), pivots_(table.variables) {}

  void step() override {
    const std::uint64_t end = ticks_ + kTicksPerStep;
    while (ticks_ < end && next_ < table_.terms.size() && !has_failed_) has_failed_ = !add(next_++);
    ticks_ = std::max(ticks_, end);
    if (next_ == table_.terms.size() && !has_failed_) substitute();
  }
  [[nodiscard]] const Assignment& best() const override { return best_; }
  [[nodiscard]] std::uint64_t ticks() const override { return ticks_; }
  [[nodiscard]] Status status() const override {
    return has_failed_        ? Status::kExhausted
           : best_.value == 0 ? Status::kProved
                              : Status::kSearching;
  }
  void transfer(Serialiser& serialiser) override {
    Subsolver::transfer(serialiser);
    serialiser(ticks_, pivots_, next_, has_failed_, best_);
  }

 private:
  /// False if it contradicts the earlier ones.
  bool add(std::size_t term) {
    const std::size_t size = table_.variables;
    Bits row(size + 1);
    row.flip(size);
    for (const boolean::Code code : table_.terms[term]) {
      row.flip(code / 2);
      if (code % 2 == 1) row.flip(size);
    }
    const auto words = row.words();
    ticks_ += 300 + 10 * words.size();
    for (std::size_t word = 0; word < words.size(); ++word) {
      while (words[word] != 0) {
        const std::size_t v = 64 * word + static_cast<std::size_t>(std::countr_zero(words[word]));
        if (v == size) return false;
        if (pivots_[v].size() == 0) {
          pivots_[v] = std::move(row);
          return true;
        }
        for (std::size_t k = word; k < words.size(); ++k) words[k] ^= pivots_[v].words()[k];
        ticks_ += 60 + 3 * (words.size() - word);
      }
    }
    return true;
  }

  void substitute() {
    Bits x(table_.variables);
    for (std::size_t v = x.size(); v-- > 0;) {
      if (pivots_[v].size() == 0) continue;
      std::uint64_t sum = pivots_[v][x.size()] ? 1 : 0;
      for (std::size_t k = 0; k < x.words().size(); ++k)
        sum ^= x.words()[k] & pivots_[v].words()[k];
      x.set(v, std::popcount(sum) % 2 == 1);
    }
    best_ = {0, std::move(x)};
  }

  const boolean::TermTable& table_;
  std::vector<Bits> pivots_;  // For each variable, the row that starts with it, or nothing.
  std::uint64_t ticks_ = 0;
  std::size_t next_ = 0;
  bool has_failed_ = false;
  Assignment best_ = {INT64_MIN, {}};
};

}  // namespace

double most_ticks_to_enumerate(const SearchContext& context) {
  const auto used = static_cast<int>(std::min<std::size_t>(used_variables(context).size(), 64));
  return std::ldexp(static_cast<double>(context.space->costs().flip), used);
}

std::unique_ptr<Subsolver> make_enumeration(const SearchContext& context) {
  return generic::make_for_state<Enumeration>(context);
}

std::unique_ptr<Subsolver> make_elimination(const SearchContext& context) {
  return std::make_unique<GaussianElimination>(*table_of(context));
}

}  // namespace vlr::exact
