// The files that an outside program's command names. An edit to one makes it another solver.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace vlr {

struct OutsideProgram;

struct ProgramFile {
  /// Empty for a file that the program itself writes, such as a log, which is free to change.
  std::string digest;
  std::string stamp;  ///< Its size and time, which tell cheaply that it is as it was. Not stored.
  bool is_code = false;  ///< The program, its script, or a file that the config lists. Not stored.
  bool operator==(const ProgramFile&) const = default;
};
/// By the words that name them.
using ProgramFiles = std::map<std::string, ProgramFile>;

/// As they are now. The system's own programs, such as an interpreter in /usr/bin, are left out,
/// since they differ between the nodes of a cluster. Files with the stamps of `known` are not read.
ProgramFiles files_of(const OutsideProgram& program, const ProgramFiles& known = {});

/// By its ending, or by being executable.
bool looks_like_code(const std::filesystem::path& path);
/// What lies between the spaces, quotes and operators of a shell's command or a script.
std::vector<std::string> words_of(std::string_view script);

/// Those that were edited, made or removed in between.
std::vector<std::string> changed_files(const ProgramFiles& before, const ProgramFiles& after);

}  // namespace vlr
