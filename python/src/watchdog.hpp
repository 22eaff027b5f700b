#pragma once

#include <algorithm>
#include <cmath>
#include <csignal>
#include <ctime>
#include <system_error>

#include "harness/system/clock.hpp"

namespace vlr::python {

/// Ends this process with SIGVTALRM at a deadline, whatever it is doing.
class Watchdog {
 public:
  Watchdog() {
    sigevent event{};
    event.sigev_notify = SIGEV_SIGNAL;
    event.sigev_signo = SIGVTALRM;
    if (timer_create(CLOCK_MONOTONIC, &event, &timer_) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot make a timer");
  }
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() { timer_delete(timer_); }

  /// A deadline that hardly differs from the last is not worth a system call.
  void set(double deadline) {
    if (std::abs(deadline - deadline_) < 0.01) return;
    deadline_ = deadline;
    const double left = std::max(deadline - now(), 1e-6);
    const auto whole = static_cast<time_t>(left);
    arm({whole, static_cast<long>((left - static_cast<double>(whole)) * 1e9)});
  }
  void clear() { arm({}); }

 private:
  void arm(const timespec& left) {
    const itimerspec time = {{}, left};
    timer_settime(timer_, 0, &time, nullptr);
  }

  timer_t timer_{};
  double deadline_ = 0;
};

}  // namespace vlr::python
