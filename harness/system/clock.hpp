#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <chrono>
#include <ctime>

namespace vlr {

/// Seconds on a steady clock.
inline double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Seconds on one of the system's clocks; 0 if it cannot be read.
double seconds_on(clockid_t clock);
/// User and system time together.
double processor_time_in(const rusage& usage);
/// Of a process that has not been waited for, with all its descendants.
double processor_time_of(pid_t process);

}  // namespace vlr
