#include "harness/runners/outside/run_clock.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vlr {
namespace {

// On a loaded machine, a second of processor time may take so long without the run being hung.
constexpr double kLoadFactor = 4;
constexpr double kLongestStepSeconds = 600;

}  // namespace

double spent_of(const Budget& budget, const Cost& cost) {
  return budget.kind == BudgetKind::kSeconds ? cost.seconds : cost.core_seconds;
}

RunClock::RunClock(const Budget& budget, double grace_seconds)
    : budget_(budget), grace_seconds_(grace_seconds), began_(now()), active_at_(now()) {}

void RunClock::start(double tree_seconds) {
  tree_began_ = tree_seconds;
  began_ = active_at_ = now();
}

void RunClock::leave_out(const Cost& work) {
  tree_began_ += work.core_seconds;
  began_ += work.seconds;
  active_at_ += work.seconds;
}

void RunClock::count_long_steps(int change) {
  long_steps_ += change;
}

void RunClock::note_evaluation() {
  active_at_.store(now(), std::memory_order_relaxed);
}

Cost RunClock::cost(double tree_seconds) const {
  return {std::max(0.0, now() - began_), std::max(0.0, tree_seconds - tree_began_)};
}

bool RunClock::is_in_time(const Cost& cost) const {
  return !budget_.is_timed() || spent_of(budget_, cost) <= budget_.seconds;
}

bool RunClock::is_overdue(const Cost& cost) const {
  constexpr double kLongestStall = 0.5;
  constexpr double kIdleShare = 0.05;
  const bool is_idle = cost.core_seconds < kIdleShare * cost.seconds;
  return cost.seconds > (is_idle ? budget_.seconds + kLongestStall
                                 : kLoadFactor * budget_.seconds + grace_seconds_);
}

std::string RunClock::hang(double tree_seconds) const {
  const double grace = grace_seconds_ + (long_steps_ > 0 ? kLongestStepSeconds : 0);
  if (!budget_.is_timed()) {
    if (now() - active_at_ <= grace) return "";
    return fmt::format("hung: killed after {:g} s in which no evaluation counted", grace);
  }
  const Cost so_far = cost(tree_seconds);
  if (spent_of(budget_, so_far) <= budget_.seconds + grace &&
      so_far.seconds <= kLoadFactor * budget_.seconds + grace)
    return "";
  return fmt::format("hung: killed {:g} s after its budget", grace);
}

}  // namespace vlr
