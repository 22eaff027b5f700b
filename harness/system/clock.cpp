#include "harness/system/clock.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace vlr {
namespace {

/// The children that a process has waited for: the 16th and 17th fields of its line, in ticks.
double time_of_ended_children(const std::filesystem::path& folder) {
  std::string line;
  std::getline(std::ifstream(folder / "stat"), line, '\0');
  std::istringstream fields(line.substr(line.rfind(')') + 1));  // The second is its name.
  for (int field = 3; field < 16; ++field) fields >> line;
  double user = 0;
  double system = 0;
  fields >> user >> system;
  return (user + system) / static_cast<double>(sysconf(_SC_CLK_TCK));
}

}  // namespace

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

double processor_time_in(const rusage& usage) {
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

double processor_time_of(pid_t process) {
  clockid_t clock = 0;
  if (clock_getcpuclockid(process, &clock) != 0) return 0;
  const std::filesystem::path folder = "/proc/" + std::to_string(process);
  double seconds = seconds_on(clock);
  seconds += time_of_ended_children(folder);
  std::error_code gone;
  for (std::filesystem::directory_iterator thread(folder / "task", gone), end;
       !gone && thread != end; thread.increment(gone)) {
    std::ifstream children(thread->path() / "children");
    for (pid_t child = 0; children >> child;) seconds += processor_time_of(child);
  }
  return seconds;
}

}  // namespace vlr
