#include "harness/study/program_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "harness/study/config.hpp"
#include "harness/system/process.hpp"
#include "instances/text/digest.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// An argument itself, and what may be a path in it: `--script=a.py`, or `python a.py` for a shell.
std::vector<std::string> possible_paths(const std::vector<std::string>& command) {
  std::vector<std::string> paths;
  for (const std::string& argument : command) {
    if (!paths.empty() && paths.back() == "-m") {  // A module of Python.
      std::string module = argument;
      std::replace(module.begin(), module.end(), '.', '/');
      paths.insert(paths.end(), {module + ".py", module + "/__main__.py"});
    }
    paths.push_back(argument);
    paths.push_back(argument.substr(argument.find('=') + 1));
    for (std::string& word : words_of(argument)) paths.push_back(std::move(word));
  }
  return paths;
}

bool is_the_systems(const fs::path& path) {
  std::error_code ignored;
  const fs::path real = fs::canonical(path, ignored);
  return real.parent_path() == "/usr/bin" || real.parent_path() == "/bin" ||
         real.string().starts_with("/proc/") || path.string().starts_with("/dev/");
}

}  // namespace

bool looks_like_code(const fs::path& path) {
  static const std::set<fs::path> endings = {".py", ".sh", ".jl", ".R",   ".r",  ".m",
                                             ".pl", ".rb", ".js", ".jar", ".lua"};
  std::error_code ignored;
  return endings.contains(path.extension()) ||
         (fs::status(path, ignored).permissions() & fs::perms::owner_exec) != fs::perms::none;
}

std::vector<std::string> words_of(std::string_view script) {
  constexpr const char* kBetweenWords = " \t\r\n=;&|<>()'\"";
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = script.find_first_not_of(kBetweenWords, at)) != std::string::npos;
       at += words.back().size())
    words.emplace_back(script.substr(at, script.find_first_of(kBetweenWords, at) - at));
  return words;
}

ProgramFiles files_of(const OutsideProgram& program, const ProgramFiles& known) {
  const fs::path& directory = program.directory;
  ProgramFiles files;
  const auto add = [&](const std::string& word, const fs::path& path, bool is_listed) {
    std::error_code error;
    if (files.contains(word) || !fs::is_regular_file(path, error) || is_the_systems(path)) return;
    const std::string stamp =
        fmt::format("{} {}", fs::file_size(path, error),
                    fs::last_write_time(path, error).time_since_epoch().count());
    const auto before = known.find(word);
    const bool is_as_it_was =
        before != known.end() && (before->second.stamp == stamp || before->second.digest.empty());
    files[word] = is_as_it_was
                      ? before->second
                      : ProgramFile{file_digest(path), stamp, is_listed || looks_like_code(path)};
  };
  add(program.command[0], find_program(program.command[0], directory), true);
  for (const std::string& word : program.files) add(word, directory / word, true);
  for (const std::string& word : possible_paths(program.command))
    add(word, directory / word, false);
  return files;
}

std::vector<std::string> changed_files(const ProgramFiles& before, const ProgramFiles& after) {
  std::map<std::string, std::pair<std::string, std::string>> digests;
  for (const auto& [word, file] : before) digests[word] = {file.digest, "absent"};
  for (const auto& [word, file] : after)
    digests.try_emplace(word, "absent", "").first->second.second = file.digest;
  std::vector<std::string> changed;
  for (const auto& [word, both] : digests) {
    if (both.first != both.second && !both.first.empty() && !both.second.empty())
      changed.push_back(word);
  }
  return changed;
}

}  // namespace vlr
