#pragma once

#include <ctime>

#include "harness/system/clock.hpp"

namespace vlr {

/// Measures a job's searching: its time by the clock, and its processor time. Writing traces, rows
/// and checkpoints is left out, since how much of that there is depends on the number of runs.
class JobClock {
 public:
  /// A job that has the process to itself is charged for every thread.
  explicit JobClock(bool is_alone)
      : id_(is_alone ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_THREAD_CPUTIME_ID) {}

  [[nodiscard]] double seconds() const { return seconds_; }
  [[nodiscard]] double core_seconds() const { return core_seconds_; }
  void set(double seconds, double core_seconds) {
    seconds_ = seconds;
    core_seconds_ = core_seconds;
  }

  template <class Work>
  void charge(Work work) {
    const double began = now();
    const double processor_began = seconds_on(id_);
    work();
    core_seconds_ += seconds_on(id_) - processor_began;
    seconds_ += now() - began;
  }

 private:
  clockid_t id_;
  double seconds_ = 0;
  double core_seconds_ = 0;
};

}  // namespace vlr
