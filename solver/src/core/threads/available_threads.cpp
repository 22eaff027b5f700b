#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <thread>

#include "core/threads/cpu_quota.hpp"
#include "vlr/solve.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr {

std::size_t available_threads() {
  double cores = std::thread::hardware_concurrency();
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    cores = CPU_COUNT(&allowed);
  }
  cores = std::min(cores, std::ceil(cpu_quota().value_or(cores)));
  return std::clamp<std::size_t>(static_cast<std::size_t>(cores), 1, kMaxThreads);
}

// A thread that starts with no room left is worse than one that is refused: the C library ends the
// process when it cannot allocate the thread's own variables.
std::size_t affordable_threads(std::size_t wanted) {
  constexpr std::size_t kMallocArena = std::size_t{64} << 20;  // glibc reserves one for a thread.
  std::size_t stack = std::size_t{8} << 20;
  if (pthread_attr_t defaults; pthread_attr_init(&defaults) == 0) {
    pthread_attr_getstacksize(&defaults, &stack);
    pthread_attr_destroy(&defaults);
  }
  const auto fit = [&](auto resource, std::size_t column_in_use, std::size_t cost) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return;
    std::array<std::size_t, 6> pages{};
    std::ifstream statm("/proc/self/statm");
    for (std::size_t& count : pages) statm >> count;
    const std::size_t used = pages.at(column_in_use) * static_cast<std::size_t>(getpagesize());
    const std::size_t room = limit.rlim_cur - std::min<std::size_t>(limit.rlim_cur, used);
    wanted = std::min(wanted, 1 + room / 2 / cost);
  };
  fit(RLIMIT_AS, 0, stack + kMallocArena);
  fit(RLIMIT_DATA, 5, stack);
  return std::max<std::size_t>(wanted, 1);
}

}  // namespace vlr
