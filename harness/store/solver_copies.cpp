#include "harness/store/solver_copies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/output/csv.hpp"
#include "harness/store/kept_inputs.hpp"
#include "harness/system/files.hpp"
#include "harness/system/paths.hpp"
#include "harness/system/process.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

using NewWords = std::map<std::string, std::string>;

/// The name under which another machine is likely to have it; empty if it is no interpreter.
std::string interpreter_name(const fs::path& program) {
  static const std::set<std::string> known = {"bash", "env",  "java", "julia",   "lua", "node",
                                              "perl", "ruby", "sh",   "Rscript", "zsh", "octave"};
  const std::string name = program.filename().string();
  const std::string stem = name.substr(0, name.find_last_not_of("0123456789.") + 1);
  if (stem == "python" || stem == "pypy") return stem + "3";
  return known.contains(stem) ? stem : "";
}

bool is_named_by_the_config(const Variant& variant, const std::string& name) {
  const auto names_it = [&](const std::string& word) {
    return word == name || word.ends_with("=" + name);
  };
  return std::ranges::any_of(variant.files.listed, names_it) ||
         std::ranges::any_of(variant.texts, names_it, &PlaceValues::value_type::second) ||
         std::ranges::any_of(variant.program.command, names_it);
}

/// Those that an archive takes. A function's modules are in the result folder already.
UsedFiles files_to_copy(const Variant& variant) {
  UsedFiles files = variant.files.used ? *variant.files.used : declared_files(variant);
  std::erase_if(files, [&](const auto& entry) {
    const auto& [name, file] = entry;
    const bool is_code = file.module.empty() && (file.is_code || has_the_ending_of_code(name));
    return file.digest.empty() || !interpreter_name(name).empty() ||
           !(is_code || is_named_by_the_config(variant, name));
  });
  return files;
}

/// In one pass, and the longest word first, so that what is put in is never replaced again.
std::string with_replaced(std::string_view text, const NewWords& words) {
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

/// Notes the name to use for each interpreter of the command, which may stand in a line for a
/// shell, and returns those with their versions.
std::vector<std::string> take_interpreters(const Variant& variant, NewWords& new_words) {
  std::set<std::string> words;
  for (const std::string& argument : variant.program.command) {
    words.insert(argument);
    for (std::size_t at = 0, end = 0; at < argument.size(); at = end + 1) {
      end = std::min(argument.find_first_of(" \t\n;&|()'\"", at), argument.size());
      words.insert(argument.substr(at, end - at));
    }
  }
  std::vector<std::string> versions;
  for (const std::string& word : words) {
    const std::string name = interpreter_name(word);
    const fs::path path = name.empty() ? "" : find_program(word, variant.files.directory);
    if (path.empty()) continue;
    if (word.find('/') != std::string::npos) new_words[word] = name;
    versions.push_back(fmt::format("{} ({})", name, version_of(path)));
  }
  return versions;
}

/// Where the copies of some files go. They keep their places around the solver's folder, since they
/// may name each other by relative paths.
class CopiedTree {
 public:
  CopiedTree(const Variant& variant, const UsedFiles& files, fs::path out)
      : root_(plain_path(variant.files.directory)), out_(std::move(out)) {
    for (const auto& [name, file] : files)
      root_ = shared_folder(root_, plain_path(path_of(variant, name)));
  }

  [[nodiscard]] bool holds(const fs::path& path) const { return lies_in(root_, path); }

  /// The user's own folder is called "user" there.
  [[nodiscard]] fs::path copy_of(const fs::path& path) const {
    fs::path original = root_;
    fs::path copy = out_;
    for (const fs::path& name : plain_path(path).lexically_relative(root_)) {
      original /= name;
      copy /= original == plain_path(users_home()) ? "user" : name;
    }
    return plain_path(copy);
  }

 private:
  fs::path root_;
  fs::path out_;
};

void copy_file_to(const fs::path& file, const fs::path& copy) {
  fs::create_directories(copy.parent_path());
  fs::copy_file(file, copy, fs::copy_options::skip_existing);
}

/// A module looks for its data beside itself, so the copy of that module gets what was listed
/// there.
void copy_data_of_modules(const Variant& variant, const UsedFiles& files, const fs::path& archive) {
  for (const auto& [name, module] : variant.files.used.value_or(UsedFiles())) {
    const std::string path = plain_path(path_of(variant, name)).string();
    if (module.module.empty() || !path.ends_with(module.module)) continue;
    const fs::path root = path.substr(0, path.size() - module.module.size());
    for (const auto& [data, file] : files) {
      if (const auto place = place_in(root, path_of(variant, data)))
        copy_file_to(path_of(variant, data), imports_folder(archive, variant.name) / *place);
    }
  }
}

}  // namespace

void locate_solver(Variant& variant, const std::vector<fs::path>& candidates) {
  std::string fault;
  for (const fs::path& place : candidates) {
    if (place.empty()) continue;
    variant.files.directory = plain_path(place);
    const UsedFiles wanted = files_to_copy(variant);
    UsedFiles found;
    for (const auto& [name, file] : wanted)
      found[name] = as_it_is_now(path_of(variant, name), file);
    if (const auto changed = changed_files(wanted, found); !changed.empty()) {
      fault = excerpt(changed[0]) + " is gone or has changed since its runs";
    } else if (!variant.is_program() || !path_of(variant, variant.program.command[0]).empty()) {
      // A folder without a record can tell the right place only by finding files in it.
      if (variant.files.used || !wanted.empty() || &place == &candidates.back()) return;
    } else if (fault.empty()) {
      fault = "the program " + excerpt(variant.program.command[0]) + " is not found";
    }
  }
  throw InputError("variant " + excerpt(variant.name),
                   fault + "; if it is in another folder, give that as --directory");
}

SolverCopy copy_solver(Variant& variant, const fs::path& archive) {
  NewWords new_words;
  SolverCopy result = {take_interpreters(variant, new_words)};
  const UsedFiles files = files_to_copy(variant);
  copy_data_of_modules(variant, files, archive);
  const CopiedTree tree(variant, files, archive / "programs" / file_name_for(variant.name));
  const fs::path start = tree.copy_of(variant.files.directory);
  const auto from_start = [&](const fs::path& path) {
    return tree.copy_of(path).lexically_relative(start);
  };
  UsedFiles used;
  for (const auto& [name, file] : variant.files.used.value_or(files)) {
    const fs::path path = plain_path(path_of(variant, name));
    if (files.contains(name)) {
      copy_file_to(path, tree.copy_of(path));
      const std::string word = ("." / from_start(path)).string();
      new_words[path.string()] = word;
      if (name.starts_with('/')) new_words[name] = word;
      // An argument may also name a folder of copies, as a path for modules does.
      for (fs::path folder = path.parent_path(); folder != "/" && tree.holds(folder);
           folder = folder.parent_path())
        new_words[folder.string()] = from_start(folder).string();
      used[name.starts_with('/') ? word : name] = file;
    } else if (file.digest.empty()) {
      if (!name.starts_with('/')) used[name] = file;
    } else if (file.module.empty() && interpreter_name(name).empty()) {
      result.left.push_back(without_folders(name));
      used[name] = file;
    }
  }
  // A program from the PATH is now one of the copies.
  if (const std::string first = variant.is_program() ? variant.program.command[0] : "";
      files.contains(first) && first.find('/') == std::string::npos) {
    variant.program.command[0] = new_words.at(plain_path(path_of(variant, first)).string());
    used[variant.program.command[0]] = used.extract(first).mapped();
  }
  for (auto* words : {&variant.program.command, &variant.files.listed}) {
    for (std::string& word : *words) word = without_folders(with_replaced(word, new_words));
  }
  for (auto& [key, text] : variant.texts) text = without_folders(with_replaced(text, new_words));
  fs::create_directories(start);
  variant.files.directory = start;
  variant.files.used = std::move(used);
  return result;
}

}  // namespace vlr
