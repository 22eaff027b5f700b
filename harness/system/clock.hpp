#pragma once

#include <chrono>
#include <ctime>

namespace vlr {

/// What a run has spent.
struct Cost {
  double seconds = 0;
  double core_seconds = 0;
};

/// Seconds on a steady clock.
inline double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Seconds on one of the system's clocks; 0 if it cannot be read.
double seconds_on(clockid_t clock);
/// The processor time of the children that this process has waited for, with their descendants.
double seconds_of_waited_children();

}  // namespace vlr
