#include <sched.h>

#include <algorithm>
#include <cmath>
#include <thread>

#include "threads/cpu_quota.hpp"
#include "vlr/solve.hpp"

namespace vlr {

std::size_t available_threads() {
  double cores = std::thread::hardware_concurrency();
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    cores = CPU_COUNT(&allowed);
  }
  cores = std::min(cores, std::ceil(cpu_quota().value_or(cores)));
  return std::clamp<std::size_t>(static_cast<std::size_t>(cores), 1, kMaxThreads);
}

}  // namespace vlr
