// Dynamic local search: climb under weights of the search's own, and at a local optimum raise those
// of the broken terms (Morris's breakout, 1993). Raised weights sink again now and then, as in PAWS
// (Thornton and colleagues, 2004), but only while no hard clause is broken. Beside hard clauses the
// soft weights mostly stay in proportion to the user's, so the hard ones act as Lagrange
// multipliers (Shang and Wah, 1998). Otherwise they rise too, up to a limit, as in SATLike (Lei and
// Cai, 2018).
//
// No balance suits every formula. An episode keeps the last one's if that found a new best, and
// else draws another.
#include <algorithm>

#include "heuristics/clauses/broken_terms.hpp"
#include "heuristics/factories.hpp"
#include "search/walk.hpp"

namespace vlr::generic {
namespace {

constexpr std::int64_t kUnit = 64;       // The step of a hard clause, and of a mean soft term.
constexpr std::size_t kCandidates = 16;  // The best of so many gaining flips is taken.
constexpr std::uint64_t kLeastSteps = 20'000;

/// Also lists the variables that may have a gain.
struct Candidates : BrokenTerms {
  explicit Candidates(const boolean::TermTable& table)
      : BrokenTerms(table), is_listed(table.variables) {}

  void on_gain(std::uint32_t variable) {
    if (is_listed[variable] != 0) return;
    is_listed[variable] = 1;
    list.push_back(variable);
  }
  void drop(std::size_t place) {
    is_listed[list[place]] = 0;
    list[place] = list.back();
    list.pop_back();
  }
  void transfer(Serialiser& serialiser) {
    BrokenTerms::transfer(serialiser);
    serialiser(is_listed, list);
  }

  std::vector<std::uint16_t> is_listed;  // A byte might alias anything, which slows every loop.
  std::vector<std::uint32_t> list;
};

template <bool kParities>
class Weighting final : public Walk<boolean::TermState<kParities, Candidates>> {
  using State = boolean::TermState<kParities, Candidates>;
  using Base = Walk<State>;
  using Base::random_, Base::state_, Base::ticks_;

 public:
  Weighting(const SearchContext& context, const boolean::TermTable& table)
      : Base(context, State(table, context.work_limit(), Candidates(table))),
        table_(table),
        flipped_at_(table.variables) {
    double total = 0;
    for (std::size_t k = table.hard_count; k < table.terms.size(); ++k)
      total += static_cast<double>(table.weights[k]);
    to_units_ =
        kUnit * static_cast<double>(table.terms.size() - table.hard_count) / std::max(total, 1.0);
  }

  void step() override {
    if (run_.steps >= run_.give_up_at) begin_episode();
    if (this->move_on() || reset_weights()) return;
    const std::uint64_t end = this->step_end();
    while (ticks_ < end && run_.steps < run_.give_up_at) {
      this->note();
      if (state_.score() > run_.best) {
        run_.best = state_.score();
        run_.give_up_at = run_.steps + run_.patience;
      }
      if (state_.watcher.most_urgent().empty()) {
        ticks_ = end;
        return;
      }
      const std::size_t v = pick();
      this->flip(v);
      flipped_at_[v] = ++run_.steps;
    }
    this->note();
  }

  void transfer(Serialiser& serialiser) override {
    Base::transfer(serialiser);
    serialiser(run_, flipped_at_, raised_);
  }

 private:
  void begin_episode() {
    if (this->best().value == run_.best_before) draw_balance();
    run_.best_before = this->best().value;
    this->head_for(run_.episodes++ % 3 != 2 ? this->best_known() : this->random_solution());
    run_.patience = kLeastSteps + 20 * table_.variables + run_.steps / 16;
    run_.give_up_at = run_.steps + 1;
    run_.best = INT64_MIN;
    run_.next_to_reset = 0;
    raised_.clear();
  }

  /// The ranges were tuned on covers, cliques, colouring, circuits, facility location and random
  /// formulas. The first balance was the best there on the whole.
  void draw_balance() {
    const bool is_first = run_.episodes == 0;
    const bool lets_soft_rise = table_.hard_count == 0 || (!is_first && random_.below(4) == 0);
    run_.first_steps = is_first ? 16 : std::int64_t{4} << random_.below(6);
    run_.sinks_every = is_first ? 30 : std::uint64_t{4} << 2 * random_.below(5);
    if (table_.hard_count == 0) run_.first_steps = std::int64_t{1} << 2 * random_.below(3);
    run_.most_steps = lets_soft_rise ? run_.first_steps << (1 + 2 * random_.below(4)) : 0;
  }

  [[nodiscard]] std::int64_t step_of(std::uint32_t term) const {
    if (table_.is_hard(term)) return kUnit;
    return 1 + static_cast<std::int64_t>(static_cast<double>(table_.weights[term]) * to_units_);
  }

  /// Resets weights for the length of a step. False if all had been reset already.
  bool reset_weights() {
    if (run_.next_to_reset == table_.terms.size()) return false;
    const std::uint64_t end = this->step_end();
    for (; run_.next_to_reset < table_.terms.size() && ticks_ < end; ++run_.next_to_reset) {
      const std::uint32_t term = run_.next_to_reset;
      add_weight(term, least_weight(term) - state_.weight(term));
    }
    return true;
  }

  void add_weight(std::uint32_t term, std::int64_t more) {
    const std::uint64_t before = state_.work();
    state_.add_weight(term, more);
    ticks_ += 90 + kTicksPerVisit * (state_.work() - before);
  }

  /// Prefers the higher gain, and then the variable that has gone longer without a flip.
  [[nodiscard]] bool is_better(std::size_t a, std::size_t b) const {
    return state_.gain(a) != state_.gain(b) ? state_.gain(a) > state_.gain(b)
                                            : flipped_at_[a] < flipped_at_[b];
  }

  std::size_t pick() {
    Candidates& candidates = state_.watcher;
    std::size_t chosen = SIZE_MAX;
    const bool takes_all = candidates.list.size() <= kCandidates;
    for (std::size_t seen = 0; seen < std::min(kCandidates, candidates.list.size());) {
      const std::size_t place = takes_all ? seen : random_.below(candidates.list.size());
      const std::size_t v = candidates.list[place];
      ticks_ += 50;
      if (state_.gain(v) <= 0) {
        candidates.drop(place);
        continue;
      }
      if (chosen == SIZE_MAX || is_better(v, chosen)) chosen = v;
      ++seen;
    }
    return chosen != SIZE_MAX ? chosen : escape();
  }

  [[nodiscard]] std::int64_t least_weight(std::uint32_t term) const {
    return (table_.is_hard(term) ? 1 : run_.first_steps) * step_of(term);
  }

  /// Each raised weight goes a step down, as in PAWS (Thornton and colleagues, 2004).
  void sink_weights() {
    std::erase_if(raised_, [&](std::uint32_t term) {
      add_weight(term, -step_of(term));
      return state_.weight(term) == least_weight(term);
    });
  }

  std::size_t escape() {
    const std::vector<std::uint32_t>& broken = state_.watcher.most_urgent();
    for (const std::uint32_t term : broken) {
      const std::int64_t step = step_of(term);
      ticks_ += 40;
      if (!table_.is_hard(term) && state_.weight(term) >= run_.most_steps * step) continue;
      if (state_.weight(term) == least_weight(term)) raised_.push_back(term);
      add_weight(term, step);
    }
    if (state_.broken_hard() == 0 && ++run_.escapes % run_.sinks_every == 0) sink_weights();
    const std::uint32_t term = broken[random_.below(broken.size())];
    const auto codes = table_.terms[term];
    ticks_ += 200 + 20 * codes.size();
    std::size_t chosen = state_.mender_from(term, random_.below(codes.size()));
    if (random_.below(16) == 0) return chosen;
    for (const boolean::Code code : codes) {
      if (is_better(code / 2, chosen) && state_.mends(term, code)) chosen = code / 2;
    }
    return chosen;
  }

  struct Run {
    std::uint64_t steps = 0;
    std::uint64_t episodes = 0;
    std::uint64_t patience = 0;
    std::uint64_t give_up_at = 0;
    std::int64_t best = INT64_MIN;
    std::int64_t best_before = INT64_MIN;  // The best score of all earlier episodes.
    std::int64_t first_steps = 1;          // A soft term's weight, in its own steps.
    std::int64_t most_steps = 1;
    std::uint64_t sinks_every = 1;  // The escapes between two sinkings of the weights.
    std::uint64_t escapes = 0;
    std::uint32_t next_to_reset = 0;
  };

  const boolean::TermTable& table_;
  double to_units_;
  std::vector<std::uint64_t> flipped_at_;
  std::vector<std::uint32_t> raised_;
  Run run_;
};

}  // namespace

std::unique_ptr<Subsolver> make_weighting(const SearchContext& context) {
  const boolean::TermTable& table = *table_of(context);
  if (table.has_parities) return std::make_unique<Weighting<true>>(context, table);
  return std::make_unique<Weighting<false>>(context, table);
}

}  // namespace vlr::generic
