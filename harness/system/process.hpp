#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/system/file_watch.hpp"
#include "harness/system/pipe.hpp"
#include "harness/system/process_tree.hpp"

namespace vlr {

struct ProcessResult {
  std::string output;
  std::string errors;
  /// Empty if it ended by itself with status 0. Otherwise what went wrong, in words.
  std::string failure;
  double core_seconds = 0;  ///< Of all that it started too.
  int exit_status = -1;     ///< -1 if it did not exit by itself.
  Transcript transcript;    ///< Of the output and the errors, as they came.
};

/// It is left to be waited for.
bool has_ended(pid_t child);
/// What went wrong, for a status of wait(2); empty if nothing did.
std::string crash_text(int status);

/// Where `program` is: relative to `directory` if it has a slash, and else on the PATH. Empty if
/// there is no such executable.
std::filesystem::path find_program(const std::string& program,
                                   const std::filesystem::path& directory);

/// A running program, with all that it starts. A small keeper process stands between it and us. The
/// keeper adopts the program's orphans, and kills them all when the program ends, or when we do.
class Process {
 public:
  /// Runs an argument list, without a shell, in `directory`, and under the `watch` if there is one.
  Process(std::vector<std::string> command, const std::filesystem::path& directory,
          FileWatch* watch = nullptr, std::uint64_t memory_mb = 0);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Waits for more output, but only for a moment. False once the program has ended.
  bool wait_a_moment(int milliseconds = kSampleMilliseconds);
  [[nodiscard]] const std::string& output() const { return result_.output; }
  [[nodiscard]] double core_seconds() { return tree_.core_seconds(); }
  /// See ProcessTree.
  [[nodiscard]] std::string memory_fault() { return tree_.memory_fault(); }
  /// Sends SIGTERM to the program and to all its descendants. From then on it lasts until all of
  /// them have ended, since a script may end before the solver that it ran.
  void ask_to_end() const;
  /// Ends it if it still runs, with this as the failure.
  ProcessResult finish(const std::string& failure);

 private:
  bool read_some();

  FileWatch* watch_;
  Pipe output_;
  Pipe errors_;
  Pipe ending_;  // From the keeper.
  ProcessTree tree_;
  pid_t keeper_ = 0;
  ProcessResult result_;
};

/// Runs a Process to its end. It is killed after `timeout` seconds, or when `should_stop` says so.
ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& directory, double timeout,
                          const std::function<bool()>& should_stop);

/// Replaces this process with another program. It returns only if that fails.
void become(std::vector<std::string> command);

/// In quotes, so that a shell takes it for one word and expands nothing.
std::string shell_word(std::string_view text);

}  // namespace vlr
