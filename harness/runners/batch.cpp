#include "harness/runners/batch.hpp"

#include <algorithm>
#include <numeric>

namespace vlr {
namespace {

constexpr double kTurnSeconds = 0.2;
// A timed search goes half of the way that its speed so far would allow, within these limits.
constexpr double kShortestTurn = 2048;  // Evaluations, which take some microseconds.
constexpr double kMostGrowthPerTurn = 3;
// The looks at a watched run lie this share of its sweeps so far apart. Under a budget of
// evaluations they lie no more than the second share of that apart, and each last sweep has one.
constexpr std::uint64_t kSweepsPerGapBetweenLooks = 10;
constexpr std::uint64_t kLeastLooks = 100;
constexpr std::uint64_t kLastSweepsInFull = 200;

}  // namespace

void BatchOrder::transfer(Serialiser& serialiser) {
  std::vector<std::string> names;
  std::vector<double> values;
  for (const auto& [name, value] : parameters) {
    names.push_back(name);
    values.push_back(value);
  }
  serialiser(algorithm, names, values, kernel, seeds, runs, budget, trace_every, target,
             own_threads, is_watched);
  for (std::size_t k = 0; k < names.size(); ++k) parameters[names[k]] = values[k];
}

Batch::Batch(const SearchSpace& space, BatchOrder order, const Host& host, Clock clock,
             const EscapeRule& escape)
    : space_(space),
      order_(std::move(order)),
      is_cooperative_(find_algorithm(order_.algorithm).cooperative),
      clock_(std::move(clock)),
      incumbents_(order_.runs.size(), Incumbent(space, order_.target)),
      runs_(order_.runs.size()),
      open_(order_.runs.size()),
      next_look_(order_.is_watched && space.size() > 0 ? space.size() : kMaxEvaluations) {
  std::iota(open_.begin(), open_.end(), 0);
  charge([&] {
    search_ = start_search_in(space, host, order_.algorithm, order_.seeds, order_.parameters,
                              order_.kernel, escape);
  });
  if (order_.budget.is_timed()) setup_seconds_ = core_seconds_;
}

void Batch::charge(const std::function<void()>& work) {
  const Cost began = clock_();
  work();
  const Cost ended = clock_();
  core_seconds_ += ended.core_seconds - began.core_seconds;
  seconds_ += ended.seconds - began.seconds;
}

std::uint64_t Batch::last_evaluation() const {
  if (!order_.budget.is_timed()) return order_.budget.evaluations;
  // Evaluations of an empty problem take no time, so the clock would never stop them.
  return space_.size() > 0 ? kMaxEvaluations : 1;
}

/// Islands that share a thread take short turns, since only what all have done counts. Any other
/// timed search aims at the end of its budget, since it asks too seldom whether to pause: what it
/// found meanwhile would be late, and still count.
std::uint64_t Batch::turn_end() const {
  const std::uint64_t done = evaluations();
  if (order_.budget.is_timed() && done == 0) return 1;  // To time its set-up.
  if (is_cooperative_)
    return order_.own_threads > 0 ? kMaxEvaluations : done + done / 64 + (1 << 20);
  if (!order_.budget.is_timed()) return kMaxEvaluations;
  const double growth = std::min(kMostGrowthPerTurn, seconds_left() / std::max(seconds_, 1e-9) / 2);
  const double turn = std::max(kShortestTurn, growth * static_cast<double>(done));
  return done + static_cast<std::uint64_t>(std::min(turn, 1e15));
}

/// The least time by the clock that can pass before the budget is spent.
double Batch::seconds_left() const {
  const Budget& budget = order_.budget;
  if (!budget.is_timed()) return kMaxSeconds;
  if (budget.kind == BudgetKind::kSeconds) return budget.seconds - seconds_;
  const auto threads = static_cast<double>(std::max<std::size_t>(order_.own_threads, 1));
  const double left = (budget.seconds * lanes() - core_seconds_) / threads;
  return left <= 0 ? 0 : std::max(left, is_cooperative_ ? 1e-4 : 1e-5);
}

double Batch::share_done() const {
  return order_.budget.is_timed()
             ? seconds_ / (seconds_ + std::max(0.0, seconds_left()))
             : static_cast<double>(evaluations()) / static_cast<double>(last_evaluation());
}

void Batch::take_turn(const ShouldPause& should_stop, const TakeRun& take) {
  const bool is_timed = order_.budget.is_timed();
  const std::uint64_t before = evaluations();
  const std::uint64_t mark = (before / order_.trace_every + 1) * order_.trace_every;
  const double pause_at = now() + std::min(seconds_left(), kTurnSeconds);
  charge([&] {
    search_->advance(std::min({mark, last_evaluation(), turn_end(), next_look_}),
                     [&] { return should_stop() || now() >= pause_at; });
  });
  if (is_timed && before == 0) setup_seconds_ = core_seconds_;
  if (order_.is_watched && evaluations() == next_look_) watch();
  // Any other search that has a proof counts out its evaluations at once.
  const bool ends_on_proof = is_timed || space_.problem().is_black_box();
  const PausedRun paused = {.is_at_mark = evaluations() == mark,
                            .is_spent = evaluations() == last_evaluation(),
                            .is_late = seconds_left() <= 0,
                            .is_proved = ends_on_proof && search_->is_optimal(),
                            .is_exhausted = ends_on_proof && search_->is_exhausted()};
  if (!paused.stop_reason() && (should_stop() || !paused.is_at_mark)) return;
  std::erase_if(open_, [&](std::size_t lane) {
    if (!ends(lane, paused)) return false;
    take(lane, std::exchange(runs_[lane], {}));
    return true;
  });
}

void Batch::watch() {
  for (const std::size_t lane : open_) {
    const Dynamics now = search_->dynamics(lane);
    WatchedValues& watched = runs_[lane].watched;
    watched.note("value", next_look_, now.value);
    watched.note("threshold", next_look_, now.threshold);
    watched.note("escape_count", next_look_, now.escape_count);
    watched.note("list_size", next_look_, now.list_size);
  }
  const std::uint64_t sweeps = next_look_ / space_.size();
  const std::uint64_t all = last_evaluation() / space_.size();
  const std::uint64_t gap = std::min({sweeps / kSweepsPerGapBetweenLooks, all / kLeastLooks,
                                      all - std::min(all, sweeps + kLastSweepsInFull)});
  next_look_ += std::max<std::uint64_t>(gap, 1) * space_.size();
}

/// At a multiple of trace_every, or the end: adds a row to the trace, or completes the report.
bool Batch::ends(std::size_t lane, const PausedRun& batch) {
  Incumbent& incumbent = incumbents_[lane];
  ReportedRun& run = runs_[lane];
  incumbent.observe(*search_, lane);
  PausedRun own = batch;
  own.is_on_target = incumbent.is_on_target();
  if (!batch.stop_reason() && !own.stop_reason()) {
    if (incumbent.value() || !space_.problem().has_constraints())
      run.trace.push_back({evaluations(), incumbent.value().value_or(0)});
    return false;
  }
  const RunResult result = search_->result(lane);
  Incumbent::Find best = incumbent.best_with(result);
  run.steps = incumbent.steps_to(best.step, search_->improvements(lane));
  run.solution = std::move(best.solution);
  run.evaluations = result.evaluations;
  run.evaluations_to_best = best.step.evaluations;
  run.seconds = seconds_;
  run.core_seconds = core_seconds_a_run();
  run.needs_a_last_row =
      batch.is_at_mark || evaluations() == 0 || evaluations() % order_.trace_every != 0;
  run.climbs = result.climbs;
  run.revisits = result.revisits;
  run.setup_seconds = setup_seconds_ / lanes();
  return true;
}

std::vector<Incumbent::Step> Batch::take_trace(std::size_t lane) {
  return std::exchange(runs_[lane].trace, {});
}

void Batch::transfer(Serialiser& serialiser) {
  search_->transfer(serialiser);
  for (Incumbent& incumbent : incumbents_) incumbent.transfer(serialiser);
  serialiser(runs_, seconds_, core_seconds_, next_look_);
}

}  // namespace vlr
