#include "harness/study/solver_files.hpp"

#include <set>

#include "harness/study/config.hpp"
#include "harness/system/process.hpp"
#include "instances/text/digest.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

bool is_the_systems(const fs::path& path) {
  std::error_code ignored;
  const fs::path real = fs::canonical(path, ignored);
  return real.parent_path() == "/usr/bin" || real.parent_path() == "/bin" ||
         real.string().starts_with("/proc/") || path.string().starts_with("/dev/");
}

}  // namespace

fs::path path_of(const Variant& variant, const std::string& name) {
  const bool is_the_program = variant.is_program() && name == variant.program.command[0];
  return is_the_program ? find_program(name, variant.files.directory)
                        : variant.files.directory / name;
}

bool has_the_ending_of_code(const fs::path& path) {
  static const std::set<fs::path> endings = {".awk", ".bash", ".class", ".jar", ".jl", ".js",
                                             ".lua", ".m",    ".pl",    ".pm",  ".py", ".r",
                                             ".R",   ".rb",   ".sh",    ".so"};
  const std::string name = path.filename().string();
  return !name.starts_with('.') &&
         (endings.contains(path.extension()) || name.find(".so.") != std::string::npos);
}

UsedFiles declared_files(const Variant& variant) {
  UsedFiles files;
  const auto add = [&](const std::string& word, bool is_executed) {
    const fs::path path = path_of(variant, word);
    if (files.contains(word) || stamp_of(path).empty() || is_the_systems(path)) return;
    files[word] = as_it_is_now(path, {.is_code = is_executed || has_the_ending_of_code(path)});
  };
  for (const std::string& argument : variant.program.command) {
    add(argument, argument == variant.program.command[0]);
    add(argument.substr(argument.find('=') + 1), false);
  }
  for (const auto& [key, text] : variant.texts) add(text, false);
  for (const std::string& word : variant.files.listed) add(word, false);
  return files;
}

UsedFile as_it_is_now(const fs::path& path, UsedFile before) {
  const std::string stamp = stamp_of(path);
  if (stamp.empty() || stamp != before.stamp)
    before.digest = stamp.empty() ? "absent" : file_digest(path);
  before.stamp = stamp;
  return before;
}

std::vector<std::string> changed_files(const UsedFiles& before, const UsedFiles& after) {
  std::vector<std::string> changed;
  for (const auto& [name, file] : before) {
    const auto now = after.find(name);
    if (now != after.end() && now->second.digest != file.digest && !file.digest.empty() &&
        !now->second.digest.empty())
      changed.push_back(name);
  }
  return changed;
}

}  // namespace vlr
