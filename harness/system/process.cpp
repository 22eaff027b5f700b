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

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxOutput = std::size_t{128} << 20;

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

/// All that exec needs. It is made before the fork, after which nothing may be allocated.
struct ProgramStart {
  const char* program;
  char* const* arguments;
  char* const* environment;
  const char* directory;
  int output;
  int errors;
  const FileWatch* watch;
};

/// What the keeper says last.
struct Ending {
  int status = 0;
  double core_seconds = 0;
};

[[noreturn]] void become_the_program(const ProgramStart& start) {
  setpgid(0, 0);  // A script's `kill 0` must spare the keeper.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(start.output, STDOUT_FILENO);
  dup2(start.errors, STDERR_FILENO);
  if (chdir(start.directory) != 0) _exit(127);
  if (start.watch != nullptr) start.watch->enter();
  execve(start.program, start.arguments, start.environment);
  _exit(127);
}

// The program is not charged for a copy of our memory, as it would be after fork.
[[gnu::noinline]] pid_t start_the_program(const ProgramStart& start) {
  const pid_t program = vfork();
  if (program == 0) become_the_program(start);
  return program;
}

/// Runs with all signals blocked. SIGTERM, which the end of our process also sends, ends the tree.
/// SIGUSR1 asks the program to end.
[[noreturn]] void keep_the_program(const ProgramStart& start, pid_t parent, int ending_pipe) {
  setpgid(0, 0);  // Ctrl-C is for the study.
  prctl(PR_SET_NAME, kKeepersName);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != parent) _exit(1);
  std::signal(SIGCHLD, SIG_DFL);
  adopt_orphans();
  const pid_t program = start_the_program(start);
  close_all_but(ending_pipe);
  sigset_t awaited;
  sigemptyset(&awaited);
  sigaddset(&awaited, SIGCHLD);
  sigaddset(&awaited, SIGTERM);
  sigaddset(&awaited, SIGUSR1);
  Ending ending = {program < 0 ? W_EXITCODE(127, 0) : SIGTERM};
  bool was_asked_to_end = false;
  for (bool runs = program > 0; runs;) {
    const int signal = sigwaitinfo(&awaited, nullptr);
    if (signal == SIGTERM) break;
    if (signal == SIGUSR1) ask_descendants_to_end(program);
    was_asked_to_end = was_asked_to_end || signal == SIGUSR1;
    int status = 0;
    pid_t ended = 0;
    while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
      if (ended == program) ending.status = status;
      runs = runs && ended != program;
    }
    if (was_asked_to_end) runs = ended == 0;
  }
  end_descendants();
  ending.core_seconds = seconds_of_waited_children();
  _exit(write(ending_pipe, &ending, sizeof ending) < 0 ? 1 : 0);
}

pid_t start_keeper(const ProgramStart& start, int ending_pipe) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t parent = getpid();
  const pid_t keeper = fork();
  if (keeper == 0) keep_the_program(start, parent, ending_pipe);
  const int cause = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (keeper < 0) throw std::system_error(cause, std::generic_category(), "cannot start a process");
  return keeper;
}

}  // namespace

bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

std::string crash_text(int status) {
  if (WIFSIGNALED(status))
    return fmt::format("crashed: signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  return status == 0 ? "" : fmt::format("crashed: exit status {}", WEXITSTATUS(status));
}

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

Process::Process(std::vector<std::string> command, const fs::path& directory, FileWatch* watch,
                 std::uint64_t memory_mb)
    : watch_(watch), tree_(memory_mb) {
  const fs::path program = find_program(command[0], directory);
  std::vector<std::string> variables = child_environment();
  keeper_ =
      start_keeper({program.c_str(), pointers_to(command).data(), pointers_to(variables).data(),
                    directory.c_str(), output_.write_end(), errors_.write_end(), watch},
                   ending_.write_end());
  tree_.set_root(keeper_);
}

Process::~Process() {
  if (keeper_ != 0) finish("abandoned");
}

bool Process::read_some() {
  const std::string output = output_.read_some();
  const std::string errors = errors_.read_some();
  result_.transcript.add(output + errors);
  result_.output += output;
  result_.errors += errors;
  if (result_.errors.size() > (1 << 20)) result_.errors.erase(0, 1 << 19);
  if (result_.output.size() <= kMaxOutput) return !output.empty() || !errors.empty();
  result_.output.resize(kMaxOutput);
  result_.failure = "killed after 128 MiB of output";
  if (keeper_ != 0) kill(keeper_, SIGTERM);
  return false;
}

void Process::ask_to_end() const {
  kill(keeper_, SIGUSR1);
}

bool Process::wait_a_moment(int milliseconds) {
  std::array<pollfd, 4> waiting = {{{ending_.read_end(), POLLIN, 0},
                                    {watch_ == nullptr ? -1 : watch_->descriptor(), POLLIN, 0},
                                    {output_.read_end(), POLLIN, 0},
                                    {errors_.read_end(), POLLIN, 0}}};
  poll(waiting.data(), waiting.size(), milliseconds);
  if (watch_ != nullptr) watch_->serve(waiting[1].revents, tree_);
  if (waiting[2].revents != 0 || waiting[3].revents != 0) read_some();
  return waiting[0].revents == 0 && !has_ended(keeper_);
}

ProcessResult Process::finish(const std::string& failure) {
  if (result_.failure.empty()) result_.failure = failure;
  result_.core_seconds = tree_.core_seconds();
  kill(keeper_, SIGTERM);
  // Until the program has passed exec, the keeper waits for it, and it may be waiting for us.
  while (wait_a_moment()) continue;
  Ending ending;
  while (waitpid(keeper_, &ending.status, 0) < 0 && errno == EINTR) continue;
  keeper_ = 0;
  // If the keeper was killed, it has said nothing, and its own status stands.
  [[maybe_unused]] const ssize_t size = read(ending_.read_end(), &ending, sizeof ending);
  while (read_some()) continue;
  result_.core_seconds = std::max(result_.core_seconds, ending.core_seconds);
  if (result_.failure.empty() && WIFEXITED(ending.status))
    result_.exit_status = WEXITSTATUS(ending.status);
  if (result_.failure.empty()) result_.failure = crash_text(ending.status);
  return std::move(result_);
}

ProcessResult run_process(const std::vector<std::string>& command, const fs::path& directory,
                          double timeout, const std::function<bool()>& should_stop) {
  const double began = now();
  Process process(command, directory);
  while (process.wait_a_moment()) {
    if (should_stop()) return process.finish("interrupted");
    if (now() - began > timeout)
      return process.finish(fmt::format("hung: killed after {} s", timeout));
  }
  return process.finish("");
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
