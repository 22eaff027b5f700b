#include "harness/system/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <system_error>

#include "harness/system/clock.hpp"
#include "instances/text/lines.hpp"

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

/// As exec takes them. The words must outlive it.
std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

/// Ours. Python holds back what it prints to a pipe unless it is told not to, and a stamp would be
/// late.
std::vector<std::string> child_environment() {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);
  if (std::getenv("PYTHONUNBUFFERED") == nullptr) variables.emplace_back("PYTHONUNBUFFERED=1");
  return variables;
}

pid_t spawn(const fs::path& program, std::vector<std::string> command, const fs::path& directory,
            const Pipe& output, const Pipe& errors) {
  std::vector<std::string> variables = child_environment();
  const std::vector<char*> arguments = pointers_to(command);
  const std::vector<char*> environment = pointers_to(variables);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  setpgid(child, child);  // In both, so that the group exists whichever goes first.
  if (child > 0) return child;
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // It must not outlive a killed study.
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(output.write_end(), STDOUT_FILENO);
  dup2(errors.write_end(), STDERR_FILENO);
  if (chdir(directory.c_str()) == 0) execve(program.c_str(), arguments.data(), environment.data());
  _exit(127);
}

bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

/// Finds a process's start line in its output as that comes, and stamps all that follows.
class Stamper {
 public:
  Stamper(pid_t child, std::string_view start_line) : child_(child), start_line_(start_line) {}

  /// The output has grown.
  void note(ProcessResult& result) {
    const std::string& output = result.output;
    while (!start_line_.empty() && result.stamps.empty()) {
      const std::size_t end = output.find('\n', std::max(line_, searched_));
      searched_ = std::min(end, output.size());
      if (end == std::string::npos) return;
      const bool starts = trim(std::string_view(output).substr(line_, end - line_)) == start_line_;
      line_ = end + 1;
      if (!starts) continue;
      began_ = now();
      processor_began_ = processor_time_of(child_);
      result.stamps.push_back({line_});
    }
    if (result.stamps.empty()) return;
    // A child that has ended is out of sight until it is waited for, so the sum may dip.
    result.stamps.push_back({output.size(), seconds(),
                             std::max(result.stamps.back().core_seconds,
                                      processor_time_of(child_) - processor_began_)});
  }

  [[nodiscard]] double seconds() const { return now() - began_; }
  [[nodiscard]] double processor_began() const { return processor_began_; }

 private:
  pid_t child_;
  std::string_view start_line_;
  std::size_t line_ = 0;  // Where the first line starts that has not been looked at.
  std::size_t searched_ = 0;
  double began_ = now();
  double processor_began_ = 0;
};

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
                          double timeout, const std::function<bool()>& should_stop,
                          std::string_view start_line) {
  ProcessResult result;
  const Pipe output;
  const Pipe errors;
  const pid_t child =
      spawn(find_program(command[0], directory), command, directory, output, errors);
  Stamper stamper(child, start_line);
  const auto read_some = [&] {
    const bool from_errors = errors.read_into(result.errors);
    if (result.errors.size() > (1 << 20)) result.errors.erase(0, 1 << 19);
    const bool from_output = output.read_into(result.output);
    if (from_output) stamper.note(result);
    return (from_output || from_errors) && result.output.size() <= kMaxOutput;
  };
  while (result.failure.empty() && !has_ended(child)) {
    std::array<pollfd, 2> waiting = {
        {{output.read_end(), POLLIN, 0}, {errors.read_end(), POLLIN, 0}}};
    poll(waiting.data(), waiting.size(), 10);
    read_some();
    if (should_stop()) result.failure = "interrupted";
    if (stamper.seconds() > timeout)
      result.failure = fmt::format("hung: killed after {} s", timeout);
    if (result.output.size() > kMaxOutput) result.failure = "killed after 128 MiB of output";
  }
  kill(-child, SIGKILL);
  for (int rest = 0; rest < 64 && read_some(); ++rest) {
  }
  result.seconds = stamper.seconds();
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  result.core_seconds = std::max(result.stamps.empty() ? 0 : result.stamps.back().core_seconds,
                                 processor_time_in(usage) - stamper.processor_began());
  if (!result.failure.empty()) return result;
  if (WIFSIGNALED(status)) {
    result.failure =
        fmt::format("crashed: signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  } else if (WEXITSTATUS(status) != 0) {
    result.failure = fmt::format("crashed: exit status {}", WEXITSTATUS(status));
  }
  return result;
}

void become(std::vector<std::string> command) {
  execv(command[0].c_str(), pointers_to(command).data());
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace vlr
