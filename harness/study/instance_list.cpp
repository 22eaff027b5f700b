#include "harness/study/instance_list.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/system/paths.hpp"
#include "instances/builtin/gset.hpp"
#include "instances/builtin/palubeckis.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

bool has_wildcard(const std::string& text) {
  return text.find_first_of("*?[") != std::string::npos;
}

/// Adds the files under `base / found` that match the rest of a pattern, as paths from `base`.
void collect(const fs::path& base, const fs::path& found, std::span<const std::string> rest,
             std::set<std::string>& files) {
  std::error_code ignored;
  if (rest.empty()) {
    if (!fs::is_directory(base / found, ignored)) files.insert(found.string());
    return;
  }
  const bool is_deep = rest[0] == "**";
  if (is_deep) collect(base, found, rest.subspan(1), files);
  for (const auto& entry : fs::directory_iterator(base / found, ignored)) {
    const std::string name = entry.path().filename().string();
    if (fnmatch(rest[0].c_str(), name.c_str(), FNM_PERIOD | FNM_NOESCAPE) != 0) continue;
    if (!is_deep) {
      collect(base, found / name, rest.subspan(1), files);
    } else if (entry.is_directory(ignored) && !entry.is_symlink(ignored)) {
      collect(base, found / name, rest, files);
    }
  }
}

bool is_about_the_folder(const fs::path& file) {
  const std::string stem = lower_case(file.stem().string());
  return stem == "readme" || stem == "license" || stem == "licence" || stem == "copying";
}

}  // namespace

InstanceEntry single_instance(const std::string& written, const fs::path& directory) {
  const bool is_path = !names_a_built_in(written, directory) && written != "-";
  InstanceEntry entry = {written, {is_path ? (directory / written).string() : written}};
  // A name goes into every row and table, where the user's folders have no place.
  if (written.starts_with('/'))
    entry.name = fs::path(entry.matched_as = written).filename().string();
  return entry;
}

std::vector<std::string> built_in_range(std::string_view written) {
  std::vector<std::string> gset = gset_names();
  gset.pop_back();  // It is another copy of G23.
  if (written == "gset") return gset;
  for (const std::string_view dash : {"-", "\u2013"}) {
    const std::size_t at = written.find(dash);
    if (at == std::string_view::npos) continue;
    for (const std::vector<std::string>& names : {gset, palubeckis_names()}) {
      const auto first = std::ranges::find(names, written.substr(0, at));
      const auto last = std::find(first, names.end(), written.substr(at + dash.size()));
      if (last != names.end()) return {first, last + 1};
    }
  }
  return {};
}

bool names_many(const std::string& written, const fs::path& directory) {
  if (names_a_built_in(written, directory) || written == "-") return false;
  std::error_code ignored;
  const fs::file_status status = fs::status(directory / written, ignored);
  return fs::exists(status) ? fs::is_directory(status)
                            : has_wildcard(written) || !built_in_range(written).empty();
}

std::vector<InstanceEntry> matching_instances(const std::string& written, const fs::path& directory,
                                              const std::vector<fs::path>& others) {
  std::error_code ignored;
  std::vector<InstanceEntry> entries;
  if (!fs::exists(directory / written, ignored)) {
    for (const std::string& name : built_in_range(written)) entries.push_back({name, {name}});
    if (!entries.empty()) return entries;
  }
  fs::path fixed;
  std::vector<std::string> pattern;
  for (const fs::path& part : fs::path(written)) {
    const bool is_fixed =
        !has_wildcard(part) || fs::is_directory(directory / fixed / part, ignored);
    if (pattern.empty() && is_fixed) {
      fixed /= part;
    } else if (!part.empty()) {
      pattern.push_back(part);
    }
  }
  if (pattern.empty() || pattern.back() == "**") pattern.emplace_back("*");
  std::set<std::string> files;
  collect(directory / fixed, "", pattern, files);

  for (const std::string& file : files) {
    const fs::path path = directory / fixed / file;
    const auto is_it = [&](const fs::path& other) { return fs::equivalent(path, other, ignored); };
    if (is_about_the_folder(file) || std::any_of(others.begin(), others.end(), is_it)) continue;
    if (!is_usable_name(file)) {
      throw InputError(
          fmt::format("the name of {} is not one line of UTF-8", excerpt(path.string())));
    }
    entries.push_back(
        {.name = file, .source = {path.string()}, .matched_as = (fixed / file).string()});
  }
  if (entries.empty()) {
    throw InputError(
        fmt::format("no file in {} matches {}", (directory / fixed).string(), excerpt(written)));
  }
  return entries;
}

void tell_namesakes_apart(std::vector<InstanceEntry>& entries) {
  std::map<std::string, int> uses;
  for (const InstanceEntry& entry : entries) ++uses[entry.name];
  // Absolute paths lose the folders that they all share.
  std::optional<fs::path> shared;
  const auto is_renamed = [&](const InstanceEntry& e) {
    return uses[e.name] > 1 && !e.matched_as.empty();
  };
  for (const InstanceEntry& entry : entries) {
    if (!is_renamed(entry) || !entry.matched_as.starts_with('/')) continue;
    const fs::path path = plain_path(entry.matched_as);
    shared = shared_folder(shared.value_or(path.parent_path()), path);
  }
  for (InstanceEntry& entry : entries) {
    if (!is_renamed(entry)) continue;
    entry.name = shared && entry.matched_as.starts_with('/')
                     ? plain_path(entry.matched_as).lexically_relative(*shared).string()
                     : entry.matched_as;
  }
}

}  // namespace vlr
