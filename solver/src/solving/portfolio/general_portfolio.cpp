// Each island shares its own time among the methods that suit the problem, by the same scheduler as
// for a graph.
#include "solving/portfolio/general_portfolio.hpp"

#include <algorithm>
#include <cmath>

#include "heuristics/generic/methods.hpp"
#include "heuristics/rows/methods.hpp"
#include "search/scheduler.hpp"
#include "search/solution_pool.hpp"
#include "search/walk.hpp"

namespace vlr::portfolio {
namespace {

using generic::Mover;
using generic::MoverContext;

// A time slice is this share of the island's work so far, and at least a third of a millisecond.
constexpr std::uint64_t kSlicesInOwnWork = 64;
constexpr std::uint64_t kShortestOwnSlice = 1 << 22;
// An enumeration of at most this many ticks is made at once, and one of at most that many gets
// every other time slice of the first island.
constexpr double kEnumerationAtOnce = 0x1p26;
constexpr double kLongestEnumeration = 0x1p37;
// Elimination's time is cubic in the variables. With this many it may take a second, and find
// nothing.
constexpr std::size_t kMostToEliminate = 10'000;
// The walk aims to satisfy everything. With more soft clauses broken than this share, it will not.
constexpr double kNearlySatisfied = 0.002;

// A model with more literals is not proved, and a copy of it for that would only take memory.
constexpr std::size_t kMostToProve = 1'000'000;
// Once a model is proved infeasible, the searches have until then to find the nearest solution.
constexpr std::uint64_t kTicksForTheNearest = 1 << 30;
// The most of the time that goes to methods which the scheduler does not judge.
constexpr double kMostOnDemand = 0.7;

bool is_linear(const boolean::TermTable& table) {
  return table.terms.items.size() - table.terms.starts[table.hard_count] ==
         table.terms.size() - table.hard_count;
}

struct Entry {
  std::string_view name;
  generic::MoverFactory make;
  double least_score = 0;
  double credit = 0;             // Of one that the scheduler does not judge, in ticks.
  std::unique_ptr<Mover> mover;  // From its first time slice on.
};

std::vector<Entry> searches_for(const MoverContext& context) {
  const boolean::TermTable* table = generic::table_of(context.space);
  const bool has_terms = table != nullptr && table->terms.size() > 0 && table->rewards == 0;
  const bool has_clauses = has_terms && !table->has_parities;
  std::vector<Entry> entries;
  const auto add = [&](bool suits, std::string_view name, generic::MoverFactory make,
                       double least) {
    const auto is_on = context.parameters.find(name);
    if (suits && (is_on == context.parameters.end() || is_on->second != 0))
      entries.push_back({name, make, least});
  };
  if (table != nullptr && table->has_rows()) {
    add(true, "chains", generic::make_chains, 0.3);
    add(true, "weighting", generic::make_weighting, 0.15);
    add(true, "exchange", generic::make_exchange, 0.2);
    return entries;
  }
  add(has_clauses && table->hard_count > 0, "exchange", generic::make_exchange, 0.2);
  add(has_terms, "weighting", generic::make_weighting, has_clauses ? 0.2 : 0.03);
  add(true, "anneal", generic::make_anneal, table != nullptr ? 0.2 : 0.05);
  add(true, "tabu", generic::make_tabu, context.space.size() <= 300 ? 0.3 : 0.02);
  add(has_clauses, "walk", generic::make_focused_walk, 0.01);
  if (entries.empty()) entries.push_back({"tabu", generic::make_tabu, 1});
  return entries;
}

class MethodMix final : public Mover {
 public:
  explicit MethodMix(const MoverContext& context)
      : context_(context),
        table_(generic::table_of(context.space)),
        entries_(searches_for(context)),
        searches_(entries_.size()) {
    for (const Entry& entry : entries_) scheduler_.add({entry.least_score});
    if (has_rows() && is_linear(*table_)) entries_.push_back({"lns", generic::make_neighbourhoods});
    if (table_ != nullptr && !has_rows() && table_->scale.has_huge_weights())
      entries_.push_back({"clusters", generic::make_clusters});
    if (context.parameters.at("exact") != 0) add_prover();
  }

  void step() override {
    if (ticks_ >= slice_.end) begin_slice();
    Entry& entry = entries_[slice_.entry];
    const std::uint64_t before = started(entry).ticks();
    entry.mover->step();
    while (only_proves_ && !entry.mover->is_proved()) entry.mover->step();
    // As on a graph, a proof that short is part of setting up.
    ticks_ += only_proves_ ? 0 : entry.mover->ticks() - before;
    if (entry.mover->best().value > best_.value) {
      best_ = entry.mover->best();
      finder_ = slice_.entry;
    }
    has_proof_ = has_proof_ || entry.mover->is_proved() || is_at_its_best(*entry.mover);
    if (entry.mover->has_given_up() || entry.mover->is_proved()) slice_.end = ticks_;
  }

  [[nodiscard]] const Assignment& best() const override { return best_; }
  void import(const Assignment& cut) override {
    if (cut.value > imported_.value) imported_ = cut;
  }
  [[nodiscard]] bool is_proved() const override {
    return has_proof_ && (only_proves_ || !has_rows() || ticks_ >= kTicksForTheNearest ||
                          context_.space.is_feasible(std::max(best_.value, imported_.value)));
  }
  [[nodiscard]] std::vector<Assignment> kept() const override {
    SolutionPool pool(context_.count_to_keep, false);
    for (const Entry& entry : entries_) {
      for (Assignment& cut : entry.mover ? entry.mover->kept() : std::vector<Assignment>())
        pool.offer(std::move(cut));
    }
    return pool.release();
  }
  [[nodiscard]] std::string_view finder() const override { return entries_[finder_].name; }
  [[nodiscard]] SearchProfile profile() const override {
    SearchProfile profile;
    for (const Entry& entry : entries_) {
      const bool has_found = entry.mover && entry.mover->best().value > INT64_MIN;
      profile.methods.push_back(
          {std::string(entry.name), entry.mover ? entry.mover->ticks() : 0,
           has_found ? std::optional(entry.mover->best().value) : std::nullopt});
    }
    return profile;
  }

  void transfer(Serialiser& serialiser) override {
    serialiser(ticks_, scheduler_, slice_, best_, imported_, finder_, has_proof_);
    for (Entry& entry : entries_) {
      bool has_started = entry.mover != nullptr;
      serialiser(has_started, entry.credit);
      if (has_started) started(entry).transfer(serialiser);
    }
  }

 private:
  struct Slice {
    std::size_t entry = SIZE_MAX;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t count = 0;
  };

  [[nodiscard]] bool has_rows() const { return table_ != nullptr && table_->has_rows(); }

  /// No solution is better than one in which every term is at its best. Beside rows, its neighbours
  /// would not do for further solutions, so a search must have found those too.
  [[nodiscard]] bool is_at_its_best(const Mover& mover) const {
    if (table_ == nullptr || best_.value != table_->score(0, 0)) return false;
    if (!has_rows() || context_.count_to_keep == 0) return true;
    if (ticks_ < slice_.end) return false;
    const std::vector<Assignment> cuts = mover.kept();
    return cuts.size() == context_.count_to_keep && cuts.back().value == best_.value;
  }

  void add_prover() {
    const auto used =
        static_cast<int>(std::min<std::size_t>(generic::used_variables(context_.space).size(), 64));
    const double ticks = std::ldexp(static_cast<double>(context_.space.costs().flip), used);
    only_proves_ = ticks <= kEnumerationAtOnce && !(has_rows() && table_->rows.has_doubts);
    if (context_.island > 0 && !only_proves_) return;
    if (has_rows() && !only_proves_) {
      if (table_->terms.items.size() <= kMostToProve)
        entries_.push_back({"exact", generic::make_branch_and_bound});
      return;
    }
    if (!only_proves_ && table_ != nullptr && table_->has_parities &&
        table_->variables <= kMostToEliminate) {
      entries_.push_back({"exact", generic::make_elimination});
    }
    if (ticks <= kLongestEnumeration) entries_.push_back({"exact", generic::make_enumeration});
  }

  Mover& started(Entry& entry) {
    if (entry.mover) return *entry.mover;
    MoverContext own = context_;
    own.seed += static_cast<std::uint64_t>(&entry - entries_.data()) * 0xd1342543de82ef95;
    entry.mover = entry.make(own);
    return *entry.mover;
  }

  /// The focused walk's best says little of how near it is, so it is judged by the others'.
  [[nodiscard]] bool is_walks_turn() const {
    if (entries_[searches_ - 1].name != "walk" || slice_.count % 2 != 0) return false;
    const std::int64_t best = std::max(best_.value, imported_.value);
    if (!context_.space.is_feasible(best)) return slice_.count > 8;
    const auto soft = static_cast<double>(table_->terms.size() - table_->hard_count);
    return table_->hard_count == 0 &&
           static_cast<double>(-best) <=
               static_cast<double>(table_->typical_weight) * (1 + kNearlySatisfied * soft);
  }

  /// One of the entries that the scheduler does not judge, if it is its turn after the last slice.
  std::optional<std::size_t> due_by_demand() {
    if (only_proves_) return entries_.size() - 1;
    const auto demand_of = [](const Entry& entry) {
      return !entry.mover ? 0.3 : entry.mover->has_given_up() ? 0 : entry.mover->demand();
    };
    double total = 0;
    for (std::size_t k = searches_; k < entries_.size(); ++k) total += demand_of(entries_[k]);
    const auto last = static_cast<double>(ticks_ - slice_.begin);
    std::optional<std::size_t> due;
    for (std::size_t k = searches_; k < entries_.size(); ++k) {
      const double share = demand_of(entries_[k]) / std::max(1.0, total / kMostOnDemand);
      entries_[k].credit += last * (share - (k == slice_.entry ? 1 : 0));
      if (share > 0 && entries_[k].credit > (due ? entries_[*due].credit : 0)) due = k;
    }
    return due;
  }

  void begin_slice() {
    if (slice_.entry < searches_)
      scheduler_.note(slice_.entry, ticks_ - slice_.begin,
                      entries_[slice_.entry].mover->best().value);
    const std::uint64_t length = std::max(kShortestOwnSlice, ticks_ / kSlicesInOwnWork);
    const std::optional<std::size_t> due = due_by_demand();
    slice_ = {0, ticks_, ticks_ + length, slice_.count + 1};
    if (due) {
      slice_.entry = *due;
      started(entries_[*due]).import(best_.value > imported_.value ? best_ : imported_);
      return;
    }
    slice_.entry = is_walks_turn() ? searches_ - 1 : scheduler_.next(length);
    // A method's best must be its own for the scheduler to judge it, so only the leader imports.
    const bool is_first = slice_.count == 1 || !entries_[slice_.entry].mover;
    if (context_.parameters.at("share") != 0 && (is_first || scheduler_.leads(slice_.entry)))
      started(entries_[slice_.entry]).import(imported_);
  }

  MoverContext context_;
  const boolean::TermTable* table_;
  std::vector<Entry> entries_;  // The searches, and then those that the scheduler does not judge.
  std::size_t searches_;
  bool only_proves_ = false;
  Scheduler scheduler_;
  Slice slice_;
  Assignment best_ = {INT64_MIN, {}};
  Assignment imported_ = {INT64_MIN, {}};
  std::size_t finder_ = 0;
  bool has_proof_ = false;
};

}  // namespace

std::unique_ptr<Search> start_without_graph(const SearchContext& context) {
  return generic::start_movers(context, [](const MoverContext& context) -> std::unique_ptr<Mover> {
    return std::make_unique<MethodMix>(context);
  });
}

}  // namespace vlr::portfolio
