// A search for weights on several levels. A heavy term ties its variables together, so that no
// single flip can improve the light terms, and no one temperature suits both. This one flips a
// chain of variables, each the best next to those before (Kernighan and Lin, 1970), and keeps the
// best part of it. It then tries every value of the chain's first few variables.
#include <bit>

#include "heuristics/factories.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

// Longer chains and wider enumerations mend more at once, and are tried less often.
constexpr std::size_t kLongestChain = 48;
constexpr std::size_t kMostEnumerated = 8;
constexpr std::size_t kMostCandidates = 512;
constexpr double kShareOfTheTime = 0.25;

template <class State>
class Clusters final : public Walk<State> {
 public:
  Clusters(const SearchContext& context, State state)
      : Walk<State>(context, std::move(state)), table_(*table_of(context)), is_met_(this->size()) {}

  void step() override {
    if (this->move_on()) return;
    this->note();
    if (this->is_behind()) return this->head_for(this->best_known());
    for (const std::uint64_t end = this->step_end(); this->ticks() < end;) {
      follow_chain(static_cast<std::uint32_t>(this->random_.word() % this->size()));
      enumerate();
      this->note();
    }
  }

  [[nodiscard]] double demand(const Subsolver::Others& /*others*/) const override {
    return kShareOfTheTime;
  }

 private:
  void meet_neighbours(std::uint32_t v) {
    for (const boolean::Code code : {2 * v, 2 * v + 1}) {
      for (const std::uint32_t term : table_.occurrences[code]) {
        for (const boolean::Code other : table_.terms[term]) {
          if (met_.size() == kMostCandidates) return;
          this->ticks_ += kTicksPerVisit;
          if (!is_met_[other / 2]) met_.push_back(other / 2);
          is_met_[other / 2] = true;
        }
      }
    }
  }

  /// The chain is the start of `met_`. Equal scores are taken too, so that it drifts over plateaus.
  void follow_chain(std::uint32_t first) {
    met_.assign(1, first);
    is_met_[first] = true;
    std::int64_t best = this->state_.score();
    std::size_t kept = 0;
    std::size_t length = 0;
    for (; length < std::min(met_.size(), kLongestChain); ++length) {
      const auto next = std::max_element(met_.begin() + static_cast<std::ptrdiff_t>(length),
                                         met_.end(), [&](std::uint32_t a, std::uint32_t b) {
                                           return this->state_.gain(a) < this->state_.gain(b);
                                         });
      this->ticks_ += 10 * met_.size();
      std::swap(met_[length], *next);
      this->flip(met_[length]);
      meet_neighbours(met_[length]);
      if (this->state_.score() < best) continue;
      best = this->state_.score();
      kept = length + 1;
    }
    while (length > kept) this->flip(met_[--length]);
    for (const std::uint32_t v : met_) is_met_[v] = false;
  }

  /// In the order of a Gray code, which ends with only the last variable flipped.
  void enumerate() {
    const std::size_t count = std::min(met_.size(), kMostEnumerated);
    std::int64_t best = this->state_.score();
    unsigned best_flips = 0;
    for (unsigned visited = 1; visited >> count == 0; ++visited) {
      this->flip(met_[static_cast<std::size_t>(std::countr_zero(visited))]);
      if (this->state_.score() < best) continue;
      best = this->state_.score();
      best_flips = visited ^ visited >> 1;
    }
    for (std::size_t k = 0; k < count; ++k) {
      if (((best_flips >> k & 1) != 0) != (k + 1 == count)) this->flip(met_[k]);
    }
  }

  const boolean::TermTable& table_;
  std::vector<std::uint32_t> met_;
  std::vector<bool> is_met_;  // All false between chains.
};

}  // namespace

std::unique_ptr<Subsolver> make_clusters(const SearchContext& context) {
  return make_for_state<Clusters>(context);
}

}  // namespace vlr::generic
