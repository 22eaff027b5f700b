#pragma once

#include <atomic>
#include <string>

#include "harness/study/config.hpp"
#include "harness/system/clock.hpp"

namespace vlr {

/// In the unit of a budget of time.
double spent_of(const Budget& budget, const Cost& cost);

/// The rules of time for one run of an outside program or a Python function: what it has spent,
/// when that is too much, and when it has hung. `tree_seconds` is a reading of its ProcessTree. The
/// run's process and its keeper may share one clock, in memory that both map.
class RunClock {
 public:
  RunClock(const Budget& budget, double grace_seconds);

  /// Nothing before this moment is charged.
  void start(double tree_seconds);
  /// Takes work of ours off the bill.
  void leave_out(const Cost& work);
  /// While there are such steps, as when a library is imported, the run may take long.
  void count_long_steps(int change);
  /// Under a budget of evaluations, the grace counts from the last of them.
  void note_evaluation();

  [[nodiscard]] Cost cost(double tree_seconds) const;
  /// Does a solution that comes at this cost still count?
  [[nodiscard]] bool is_in_time(const Cost& cost) const;
  /// Has it waited, or had so little of the processor, that it will not spend its budget?
  [[nodiscard]] bool is_overdue(const Cost& cost) const;
  /// Why the run must be killed; empty if it need not be.
  [[nodiscard]] std::string hang(double tree_seconds) const;

 private:
  Budget budget_;
  double grace_seconds_;
  std::atomic<double> began_;  // These two move on by the work that is left out.
  std::atomic<double> tree_began_ = 0;
  std::atomic<double> active_at_;
  std::atomic<int> long_steps_ = 0;
};

}  // namespace vlr
