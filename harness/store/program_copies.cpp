#include "harness/store/program_copies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/output/csv.hpp"
#include "harness/system/process.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kLongestScript = 1 << 20;

fs::path plain(const fs::path& path) {
  return (fs::absolute(path) / "x").lexically_normal().parent_path();
}

/// The name under which another machine is likely to have it; empty if it is no interpreter.
std::string interpreter_name(const fs::path& program) {
  static const std::set<std::string> known = {"bash", "env",  "java", "julia",   "lua", "node",
                                              "perl", "ruby", "sh",   "Rscript", "zsh", "octave"};
  const std::string name = program.filename().string();
  const std::string stem = name.substr(0, name.find_last_not_of("0123456789.") + 1);
  if (stem == "python" || stem == "pypy") return stem + "3";
  return known.contains(stem) ? stem : "";
}

/// The files under `base` that a word of a script may stand for: a path, or a module of Python.
std::vector<fs::path> files_called(const std::string& word, const fs::path& base) {
  std::error_code ignored;
  std::string module = word.substr(std::min(word.find_first_not_of('.'), word.size()));
  std::replace(module.begin(), module.end(), '.', '/');
  std::vector<fs::path> files = {base / word, base / (module + ".py")};
  const fs::path package = base / module.substr(0, module.find('/'));
  if (package != base / "" && fs::exists(package / "__init__.py", ignored)) {
    for (const auto& entry : fs::recursive_directory_iterator(package)) {
      if (entry.path().extension() == ".py") files.push_back(entry.path());
    }
  }
  std::erase_if(files, [&](const fs::path& file) { return !fs::is_regular_file(file, ignored); });
  return files;
}

/// Adds a file, and whatever it names by a relative path if it is a script.
void add_with_its_parts(const fs::path& file, const fs::path& directory, std::set<fs::path>& all) {
  if (!all.insert(plain(file)).second || !looks_like_code(file) ||
      fs::file_size(file) > kLongestScript)
    return;
  std::string text = read_bytes(file);
  if (text.find('\0') != std::string::npos) return;
  std::replace(text.begin(), text.end(), ',', ' ');  // As in `import a, b`.
  std::set<std::string> words;
  for (const std::string& word : words_of(text)) {
    if (!word.starts_with('/')) words.insert(word);
    words.insert(word.substr(word.rfind('/') + 1));  // As in "$(dirname "$0")/helper.py".
  }
  for (const std::string& word : words) {
    for (const fs::path& base : {file.parent_path(), directory}) {
      for (const fs::path& part : files_called(word, base))
        add_with_its_parts(part, directory, all);
    }
  }
}

fs::path common_ancestor(fs::path root, const std::set<fs::path>& files) {
  for (const fs::path& file : files) {
    while (*file.lexically_relative(root).begin() == "..") root = root.parent_path();
  }
  return root;
}

/// In one pass, and the longest word first, so that what is put in is never replaced again.
std::string with_replaced(std::string_view text, const std::map<std::string, std::string>& words) {
  std::string result;
  while (!text.empty()) {
    const auto found = std::find_if(words.rbegin(), words.rend(),
                                    [&](const auto& word) { return text.starts_with(word.first); });
    result += found == words.rend() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == words.rend() ? 1 : found->first.size());
  }
  return result;
}

std::string version_of(const fs::path& interpreter) {
  const ProcessResult result =
      run_process({interpreter.string(), "--version"}, ".", 10, [] { return false; });
  const auto lines = analysis::split_lines(trim(result.output));
  return result.failure.empty() && !lines.empty() ? std::string(lines[0]) : "version not known";
}

/// Notes the name to use for each interpreter of the command, and returns those with their
/// versions.
std::vector<std::string> take_interpreters(const OutsideProgram& program,
                                           std::map<std::string, std::string>& new_words) {
  std::vector<std::string> words = {program.command[0]};
  for (const std::string& argument : program.command) {
    for (const std::string& word : words_of(argument)) words.push_back(word);
  }
  std::vector<std::string> versions;
  for (const std::string& word : words) {
    const std::string name = interpreter_name(word);
    const fs::path path = name.empty() ? "" : find_program(word, program.directory);
    if (!path.empty() && new_words.emplace(word, name).second)
      versions.push_back(fmt::format("{} ({})", name, version_of(path)));
  }
  return versions;
}

}  // namespace

void locate_program(Variant& variant, const std::vector<fs::path>& candidates) {
  OutsideProgram& program = variant.program;
  std::optional<fs::path> best;
  std::size_t most_files = 0;
  std::string fault = "the program " + excerpt(program.command[0]) + " is not found";
  for (auto place = candidates.rbegin(); place != candidates.rend(); ++place) {
    program.directory = plain(*place);
    if (find_program(program.command[0], program.directory).empty()) continue;
    const ProgramFiles files = files_of(program);
    const auto changed = changed_files(program.digests.value_or(files), files);
    if (!changed.empty()) fault = excerpt(changed[0]) + " is gone or has changed since its runs";
    if (!changed.empty() || files.size() < most_files) continue;
    best = program.directory;
    most_files = files.size();
  }
  if (!best) {
    throw InputError("variant " + excerpt(variant.name),
                     fault + "; if it is in another folder, give that as --directory");
  }
  program.directory = *best;
}

std::vector<std::string> copy_program(OutsideProgram& program, const fs::path& out) {
  const std::string first = program.command[0];
  std::map<std::string, std::string> new_words;
  std::vector<std::string> versions = take_interpreters(program, new_words);
  const ProgramFiles recorded = program.digests.value_or(files_of(program));
  std::map<std::string, fs::path> named;
  std::set<fs::path> files;
  std::set<fs::path> outputs;
  for (const auto& [word, file] : recorded) {
    if (new_words.contains(word)) continue;
    named[word] =
        plain(word == first ? find_program(first, program.directory) : program.directory / word);
    if (file.digest.empty()) outputs.insert(named[word]);
    if (!file.digest.empty()) add_with_its_parts(named[word], program.directory, files);
  }
  files.insert(outputs.begin(), outputs.end());
  const fs::path root = common_ancestor(plain(program.directory), files);
  const auto copy_of = [&](const fs::path& path) {
    return plain(out / plain(path).lexically_relative(root));
  };
  fs::create_directories(copy_of(program.directory));
  for (const fs::path& file : files) {
    fs::create_directories(copy_of(file).parent_path());
    if (!outputs.contains(file)) fs::copy_file(file, copy_of(file));
  }

  const auto from_start = [&](const fs::path& path) {
    return ("." / path.lexically_relative(plain(program.directory))).string();
  };
  for (const auto& [word, path] : named) {
    if (word.starts_with('/')) new_words[word] = from_start(path);
  }
  std::erase_if(new_words,
                [](const auto& word) { return word.first.find('/') == std::string::npos; });
  for (auto* words : {&program.command, &program.files}) {
    for (std::string& word : *words) word = with_replaced(word, new_words);
  }
  if (named.contains(first)) program.command[0] = from_start(named[first]);
  program.directory = copy_of(program.directory);
  program.digests = files_of(program);
  for (const auto& [word, file] : recorded) {
    if (file.digest.empty()) (*program.digests)[with_replaced(word, new_words)] = file;
  }
  return versions;
}

}  // namespace vlr
