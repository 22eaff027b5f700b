#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vlr {

struct ProcessResult {
  std::string output;
  std::string errors;
  /// Empty if it ended by itself with status 0. Otherwise what went wrong, in words.
  std::string failure;
  double seconds = 0;
  double core_seconds = 0;
};

/// Where `program` is: relative to `directory` if it has a slash, and else on the PATH. Empty if
/// there is no such executable.
std::filesystem::path find_program(const std::string& program,
                                   const std::filesystem::path& directory);

/// Runs an argument list, without a shell, in `directory`. It is killed, with its children, after
/// `timeout` seconds or when `should_stop` says so.
ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& directory, double timeout,
                          const std::function<bool()>& should_stop);

/// In quotes, so that a shell takes it for one word and expands nothing.
std::string shell_word(std::string_view text);

}  // namespace vlr
