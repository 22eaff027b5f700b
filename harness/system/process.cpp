#include "harness/system/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <system_error>

#include "harness/system/clock.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxOutput = std::size_t{128} << 20;

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    }
    fcntl(ends_[0], F_SETFL, O_NONBLOCK);
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(ends_[0]);
    close(ends_[1]);
  }

  [[nodiscard]] int read_end() const { return ends_[0]; }
  [[nodiscard]] int write_end() const { return ends_[1]; }

  /// Appends what is waiting, and says whether there was any.
  bool read_into(std::string& text) const {
    std::array<char, 1 << 16> buffer;
    const ssize_t count = read(ends_[0], buffer.data(), buffer.size());
    if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
    return count > 0;
  }

 private:
  std::array<int, 2> ends_{};
};

pid_t spawn(const fs::path& program, std::vector<std::string> command, const fs::path& directory,
            const Pipe& output, const Pipe& errors) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& argument : command) arguments.push_back(argument.data());
  arguments.push_back(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  setpgid(child, child);  // In both, so that the group exists whichever goes first.
  if (child > 0) return child;
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // It must not outlive a killed study.
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(output.write_end(), STDOUT_FILENO);
  dup2(errors.write_end(), STDERR_FILENO);
  if (chdir(directory.c_str()) == 0) execv(program.c_str(), arguments.data());
  _exit(127);
}

bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

double to_seconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

}  // namespace

fs::path find_program(const std::string& program, const fs::path& directory) {
  const auto runs = [](const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
  };
  if (program.find('/') != std::string::npos) {
    return runs(directory / program) ? fs::absolute(directory / program) : fs::path();
  }
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path == nullptr ? "" : search_path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (runs(fs::path(folder) / program)) return fs::absolute(fs::path(folder) / program);
  }
  return {};
}

ProcessResult run_process(const std::vector<std::string>& command, const fs::path& directory,
                          double timeout, const std::function<bool()>& should_stop) {
  ProcessResult result;
  const Pipe output;
  const Pipe errors;
  const double began = now();
  const pid_t child =
      spawn(find_program(command[0], directory), command, directory, output, errors);
  const auto read_some = [&] {
    const bool from_errors = errors.read_into(result.errors);
    if (result.errors.size() > (1 << 20)) result.errors.erase(0, 1 << 19);
    return (output.read_into(result.output) || from_errors) && result.output.size() <= kMaxOutput;
  };
  while (result.failure.empty() && !has_ended(child)) {
    std::array<pollfd, 2> waiting = {
        {{output.read_end(), POLLIN, 0}, {errors.read_end(), POLLIN, 0}}};
    poll(waiting.data(), waiting.size(), 10);
    read_some();
    if (should_stop()) result.failure = "interrupted";
    if (now() - began > timeout) result.failure = fmt::format("hung: killed after {} s", timeout);
    if (result.output.size() > kMaxOutput) result.failure = "killed after 128 MiB of output";
  }
  result.seconds = now() - began;
  kill(-child, SIGKILL);
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  for (int rest = 0; rest < 64 && read_some(); ++rest) {
  }
  result.core_seconds = to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime);
  if (!result.failure.empty()) return result;
  if (WIFSIGNALED(status)) {
    result.failure =
        fmt::format("crashed: signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  } else if (WEXITSTATUS(status) != 0) {
    result.failure = fmt::format("crashed: exit status {}", WEXITSTATUS(status));
  }
  return result;
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace vlr
