// Stay below the best cost so far, and mend the hard clauses there. This is how the best searches
// for vertex cover and set cover work (NuMVC of Cai and colleagues, 2013; RWLS of Gao and
// colleagues, 2015), put in terms of clauses. A flip that mends a hard clause is paid for with
// flips that gain soft weight, each chosen by its hard gain for a unit of soft weight. A hard
// clause's own weight rises for as long as it is broken.
#include <algorithm>

#include "heuristics/clauses/broken_terms.hpp"
#include "heuristics/factories.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

// Of the broken soft clauses, for a flip that saves. Fewer are quicker, and choose worse.
constexpr std::size_t kSamples = 64;
// The hard weights are halved each time that their mean has risen by this. Less was worse on most
// kinds.
constexpr std::uint64_t kMemory = 1024;
// A flip may mend a part of a row, and gains are whole numbers.
constexpr std::int64_t kStepBesideRows = 64;
constexpr std::uint64_t kLeastPatience = 200'000;

struct SplitGains : BrokenTerms {
  using BrokenTerms::BrokenTerms;
  static constexpr bool kSplitsGains = true;
};

class Exchange final : public Walk<boolean::TermState<false, SplitGains>> {
 public:
  Exchange(const SearchContext& context, const boolean::TermTable& table)
      : Walk(context,
             boolean::TermState<false, SplitGains>(table, context.work_limit(), SplitGains(table))),
        table_(table),
        flipped_at_(table.variables),
        step_(table.rows.first_clause > 0 ? kStepBesideRows : 1),
        tiny_(static_cast<double>(table.typical_weight) / 1024) {}

  void step() override {
    if (run_.steps >= run_.give_up_at) begin_episode();
    if (move_on() || rescale_weights()) return;
    const std::uint64_t end = step_end();
    while (ticks_ < end && run_.steps < run_.give_up_at && !is_rescaling()) {
      if (state_.watcher.most_urgent().empty()) ticks_ = end;
      note();
      if (state_.broken_hard() == 0 && state_.cost() < run_.limit) {
        run_.limit = state_.cost();
        run_.give_up_at = run_.steps + run_.patience;
      }
      ++run_.steps;
      ticks_ += 200;
      if (state_.cost() >= run_.limit && run_.saves++ < kMostSavesInARow && save()) continue;
      run_.saves = 0;
      if (state_.broken_hard() > 0) mend();
    }
  }

  void transfer(Serialiser& serialiser) override {
    Walk::transfer(serialiser);
    serialiser(run_, flipped_at_);
  }

 private:
  static constexpr std::uint64_t kMostSavesInARow = 50;

  /// The best of those seen, by its hard gain for a unit of soft weight, and then by its age.
  struct Choice {
    std::size_t variable = SIZE_MAX;
    double ratio = -HUGE_VAL;
    std::uint64_t flipped_at = 0;

    void offer(std::size_t v, double own_ratio, std::uint64_t at) {
      if (own_ratio < ratio || (own_ratio == ratio && at >= flipped_at)) return;
      *this = {v, own_ratio, at};
    }
  };

  void begin_episode() {
    head_for(run_.episodes++ % 2 == 0 ? best_known() : random_solution());
    run_.patience = kLeastPatience + 100 * size() + run_.steps / 4;
    run_.give_up_at = run_.steps + run_.patience;
    run_.limit = INT64_MAX;
    run_.tenure = 2 + random_.below(2);
    run_.next_to_rescale = 0;
    run_.forgets_all = true;
  }

  [[nodiscard]] bool is_rescaling() const { return run_.next_to_rescale < table_.hard_count; }
  /// For a step, it halves the hard weights, or resets them. False if that was done.
  bool rescale_weights() {
    if (!is_rescaling()) return false;
    for (const std::uint64_t end = step_end(); is_rescaling() && ticks_ < end;
         ++run_.next_to_rescale) {
      const std::int64_t weight = state_.weight(run_.next_to_rescale);
      add_weight(run_.next_to_rescale, (run_.forgets_all ? step_ : (weight + 1) / 2) - weight);
    }
    run_.added = 0;
    return true;
  }

  void add_weight(std::uint32_t term, std::int64_t more) {
    const std::uint64_t before = state_.work();
    state_.add_weight(term, more);
    ticks_ += 40 + kTicksPerVisit * (state_.work() - before);
  }

  [[nodiscard]] bool is_tabu(std::size_t v) const {
    return flipped_at_[v] > 0 && flipped_at_[v] + run_.tenure > run_.rounds;
  }
  void take(std::size_t v) {
    flip(v);
    flipped_at_[v] = run_.rounds;
  }

  /// False if it sees no flip that lowers the cost.
  bool save() {
    const std::vector<std::uint32_t>& broken = state_.watcher.soft;
    const bool takes_all = broken.size() <= 2 * kSamples;
    Choice choice;
    for (std::size_t k = 0; k < (takes_all ? broken.size() : kSamples); ++k) {
      const auto codes = table_.terms[broken[takes_all ? k : random_.below(broken.size())]];
      ticks_ += 20 + 25 * codes.size();
      for (const boolean::Code code : codes) {
        const std::size_t v = code / 2;
        if (state_.gain(v) <= 0 || flipped_at_[v] == run_.rounds) continue;
        choice.offer(v,
                     static_cast<double>(state_.hard_gain(v)) / static_cast<double>(state_.gain(v)),
                     flipped_at_[v]);
      }
    }
    if (choice.variable == SIZE_MAX && state_.broken_hard() == 0 && !broken.empty()) {
      const auto codes = table_.terms[broken[random_.below(broken.size())]];
      choice.variable = codes[random_.below(codes.size())] / 2;
    }
    if (choice.variable != SIZE_MAX) take(choice.variable);
    return choice.variable != SIZE_MAX;
  }

  void raise_weights() {
    const std::vector<std::uint32_t>& broken = state_.watcher.hard;
    // Far from feasible, raising them all would take longer than mending them.
    if (broken.size() > 4 * kSamples && random_.below(broken.size()) >= 4 * kSamples) return;
    for (const std::uint32_t term : broken) add_weight(term, step_);
    run_.added += broken.size();
    if (run_.added < kMemory * table_.hard_count) return;
    run_.next_to_rescale = 0;
    run_.forgets_all = false;
  }

  void mend() {
    raise_weights();
    const std::vector<std::uint32_t>& broken = state_.watcher.hard;
    const std::uint32_t term = broken[random_.below(broken.size())];
    const auto codes = table_.terms[term];
    ++run_.rounds;
    // Until a solution is feasible, the cost does not matter.
    const bool heeds_cost = run_.limit != INT64_MAX;
    Choice choice;
    for (const boolean::Code code : codes) {
      const std::size_t v = code / 2;
      if (!state_.mends(term, code)) continue;
      if (is_tabu(v) && random_.below(64) != 0) continue;
      const auto gain = static_cast<double>(state_.hard_gain(v));
      const double loss = std::max(tiny_, -static_cast<double>(state_.gain(v)));
      choice.offer(v, gain > 0 && heeds_cost ? gain / loss : gain, flipped_at_[v]);
    }
    ticks_ += 30 * codes.size();
    take(choice.variable != SIZE_MAX ? choice.variable
                                     : state_.mender_from(term, random_.below(codes.size())));
  }

  struct Run {
    std::uint64_t steps = 0;
    std::uint64_t rounds = 1;  // Of mending.
    std::uint64_t saves = 0;   // Since the last of those.
    std::uint64_t episodes = 0;
    std::uint64_t patience = 0;
    std::uint64_t give_up_at = 0;
    std::uint64_t tenure = 1;
    std::uint64_t added = 0;         // To the weights, since they were halved.
    std::int64_t limit = INT64_MAX;  // The episode's best cost.
    std::uint32_t next_to_rescale = 0;
    bool forgets_all = true;
  };

  const boolean::TermTable& table_;
  std::vector<std::uint64_t> flipped_at_;
  std::int64_t step_;  // Of a weight.
  double tiny_;
  Run run_;
};

}  // namespace

std::unique_ptr<Subsolver> make_exchange(const SearchContext& context) {
  return std::make_unique<Exchange>(context, *table_of(context));
}

}  // namespace vlr::generic
