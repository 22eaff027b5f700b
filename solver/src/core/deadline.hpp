#pragma once

#include <atomic>
#include <chrono>
#include <cmath>
#include <stop_token>
#include <utility>

#include "vlr/work_limit.hpp"

namespace vlr {

/// Thrown through a search, to leave a long step for which there is no more time.
struct OutOfTime {};

/// When a call must end: at its time limit, or on request. Safe from any thread.
class Deadline {
 public:
  Deadline(double seconds, std::stop_token stop) : limit_(seconds), stop_(std::move(stop)) {}

  /// Since the call began.
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
  }
  [[nodiscard]] bool is_stopped() const { return stop_.stop_requested(); }
  [[nodiscard]] bool has_passed() const { return is_stopped() || seconds() >= limit_; }

  /// Calls `enforce`. The deadline must outlive it.
  [[nodiscard]] InterruptCheck interrupt_check() {
    return [this] { enforce(); };
  }
  /// Throws OutOfTime once the deadline is a little past. The grace lets a search come to its next
  /// pause if that is near, where it also counts its latest finds.
  void enforce() {
    if (!has_passed()) return;
    const double grace = std::fmin(0.02, limit_ / 32);
    double unset = HUGE_VAL;
    passed_at_.compare_exchange_strong(unset, std::fmin(seconds(), limit_));
    if (seconds() > passed_at_ + grace) throw OutOfTime();
  }

 private:
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  double limit_;
  std::stop_token stop_;
  std::atomic<double> passed_at_ = HUGE_VAL;
};

}  // namespace vlr
