// The user's files that an outside program or a Python function depends on. An edit to one makes it
// another solver.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace vlr {

struct Variant;

struct UsedFile {
  /// Empty for a file that the solver itself writes, such as a log, which is free to change.
  std::string digest;
  bool is_code = false;  ///< It was executed or imported, or has the ending of a script or library.
  std::string module;    ///< If a function imported it: its path from the root of its package.
  std::string stamp;     ///< As of its digest. This is not stored.
  bool operator==(const UsedFile&) const = default;
};
/// By the words of the config that name them, or else by their paths, which are relative to the
/// solver's folder if they lie in it.
using UsedFiles = std::map<std::string, UsedFile>;

struct SolverFiles {
  /// Where the solver starts, and what its paths are relative to.
  std::filesystem::path directory;
  std::vector<std::string> listed;  ///< The config's `files`.
  /// In a study: those that the config names, and those that its runs have opened. Nothing in a
  /// config, or in a folder that did not record them.
  std::optional<UsedFiles> used;
};

/// Where the file of this name is.
std::filesystem::path path_of(const Variant& variant, const std::string& name);
bool has_the_ending_of_code(const std::filesystem::path& path);

/// Those that are known before any run, as they are now: the program, each argument that is a file,
/// and the listed ones. Programs in /usr/bin and /bin are left out, since they differ between the
/// nodes of a cluster.
UsedFiles declared_files(const Variant& variant);
/// The record of a file as it is now. It is read only if its stamp has changed.
UsedFile as_it_is_now(const std::filesystem::path& path, UsedFile before);
/// Of the files that both know, those whose digests differ.
std::vector<std::string> changed_files(const UsedFiles& before, const UsedFiles& after);

}  // namespace vlr
