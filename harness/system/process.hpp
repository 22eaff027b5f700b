#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vlr {

/// What a process had spent when its output reached some length.
struct Stamp {
  std::size_t bytes = 0;
  double seconds = 0;
  double core_seconds = 0;
};

struct ProcessResult {
  std::string output;
  std::string errors;
  /// Empty if it ended by itself with status 0. Otherwise what went wrong, in words.
  std::string failure;
  double seconds = 0;
  double core_seconds = 0;
  /// If it printed its start line: where that ends, and then each later piece of output. All its
  /// times count from that line.
  std::vector<Stamp> stamps;
};

/// Where `program` is: relative to `directory` if it has a slash, and else on the PATH. Empty if
/// there is no such executable.
std::filesystem::path find_program(const std::string& program,
                                   const std::filesystem::path& directory);

/// Runs an argument list, without a shell, in `directory`. It is killed, with its children, after
/// `timeout` seconds or when `should_stop` says so. If a `start_line` is given and it prints that,
/// its clocks and its timeout start again.
ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& directory, double timeout,
                          const std::function<bool()>& should_stop,
                          std::string_view start_line = {});

/// Replaces this process with another program. It returns only if that fails.
void become(std::vector<std::string> command);

/// In quotes, so that a shell takes it for one word and expands nothing.
std::string shell_word(std::string_view text);

}  // namespace vlr
