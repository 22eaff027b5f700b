#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <ctime>
#include <fstream>
#include <thread>

#include "core/threads/cpu_quota.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr {
namespace {

/// Reading the quota takes a tenth of a short call, so it is remembered for a second.
double recent_quota() {
  static std::atomic<double> quota;
  static std::atomic<std::time_t> read_at = 0;
  if (const std::time_t now = std::time(nullptr); now != read_at) {
    quota = cpu_quota().value_or(HUGE_VAL);
    read_at = now;
  }
  return quota;
}

}  // namespace

std::size_t available_threads() {
  cpu_set_t allowed;
  double cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? static_cast<double>(CPU_COUNT(&allowed))
                     : std::thread::hardware_concurrency();
  cores = std::min(cores, std::ceil(recent_quota()));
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
