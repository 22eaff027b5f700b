#include "harness/study/config.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/output/number_text.hpp"
#include "embedded/configs.hpp"
#include "harness/study/instance_list.hpp"
#include "harness/study/published_values.hpp"
#include "harness/study/read_options.hpp"
#include "harness/study/variant_list.hpp"
#include "harness/system/json_file.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// A list stands for its items with commas between them.
void read_option(const ReadOption& option, const JsonValue& value, ReadOptions& options) {
  const auto text_of = [](const JsonValue& item) {
    return item.dump().starts_with('"') ? item.text() : item.dump();
  };
  std::vector<std::string> items = {text_of(value)};
  if (value.dump().starts_with('[') && option.key == "columns") {
    items.clear();
    for (const JsonValue& item : value.items()) items.push_back(text_of(item));
  }
  try {
    option.set(options, fmt::format("{}", fmt::join(items, ",")));
  } catch (const std::invalid_argument& error) {
    value.fail(error.what());
  }
}

/// `keys`, and those that say how to read an instance.
std::vector<std::string_view> with_read_keys(std::vector<std::string_view> keys) {
  for (const ReadOption& option : read_options()) keys.push_back(option.key);
  return keys;
}

/// The object's keys count for a file unless it has its own already.
void fill_read_options(const JsonValue& object, InstanceEntry& entry) {
  for (const ReadOption& option : read_options()) {
    const auto value = object.find(option.key);
    if (value && option.get(entry.source.options).empty())
      read_option(option, *value, entry.source.options);
  }
}

Budget read_budget(const JsonValue& value) {
  value.allow_only({"evaluations", "seconds", "core_seconds"});
  std::vector<Budget> given;
  if (const auto count = value.find("evaluations")) {
    given.push_back({BudgetKind::kEvaluations, count->count(1, kMaxEvaluations), 0});
  }
  if (const auto seconds = value.find("seconds")) {
    given.push_back({BudgetKind::kSeconds, 0, read_seconds(*seconds)});
  }
  if (const auto seconds = value.find("core_seconds")) {
    given.push_back({BudgetKind::kCoreSeconds, 0, read_seconds(*seconds)});
  }
  if (given.size() != 1) value.fail("give exactly one of evaluations, seconds and core_seconds");
  return given[0];
}

/// One item of the list. `others` are files that a pattern must not take for instances.
std::vector<InstanceEntry> read_instances(const JsonValue& value, const fs::path& directory,
                                          Paths paths, const std::vector<fs::path>& others) {
  if (value.is_object())
    value.allow_only(with_read_keys(
        {"path", "name", "sense", "best_known", "family", "size", "keep", "budget"}));
  const JsonValue path = value.is_object() ? value["path"] : value;
  const std::string written = read_name(path);
  const bool is_many = paths == Paths::kPatterns && names_many(written, directory);
  std::vector<InstanceEntry> entries = {single_instance(written, directory)};
  if (paths == Paths::kLiteral) entries[0].name = written;  // As its rows have it.
  try {
    if (is_many) entries = matching_instances(written, directory, others);
  } catch (const InputError& error) {
    path.fail(error.what());
  }
  if (!value.is_object()) return entries;
  for (const char* key : {"name", "best_known"}) {
    if (is_many && value.find(key))
      value[key].fail("this is for one file, not for a pattern, a folder or a range");
  }
  for (InstanceEntry& entry : entries) {
    if (const auto name = value.find("name")) {
      entry.name = read_name(*name);
      entry.matched_as.clear();
    }
    if (const auto known = value.find("best_known")) entry.best_known = known->number();
    if (const auto budget = value.find("budget")) entry.budget = read_budget(*budget);
    if (const auto family = value.find("family")) entry.family = read_name(*family);
    if (const auto size = value.find("size")) {
      entry.size = size->real();
      if (!(size->real() > 0 && std::isfinite(size->real()))) size->fail("expected a size above 0");
    }
    if (const auto keep = value.find("keep")) {
      entry.is_kept = keep->flag() && !is_built_in(entry.source.location);
      if (entry.is_kept && written == "-") keep->fail("standard input cannot be kept");
    }
    fill_read_options(value, entry);
    if (const auto sense = value.find("sense")) {
      const bool minimize = sense->choice({"maximize", "minimize"}) == "minimize";
      entry.source.sense = minimize ? Sense::kMinimize : Sense::kMaximize;
    }
  }
  return entries;
}

/// Reads the entries of each item of a list. After `rename`, their names must differ.
template <class Entry, class Read>
std::vector<Entry> read_named(const JsonValue& list, Read read,
                              void (*rename)(std::vector<Entry>&) = nullptr) {
  std::vector<Entry> entries;
  std::vector<JsonValue> origins;
  for (const JsonValue& item : list.items()) {
    for (Entry& entry : read(item)) entries.push_back(std::move(entry));
    origins.resize(entries.size(), item);
  }
  if (rename != nullptr) rename(entries);
  std::set<std::string> names;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (names.insert(entries[i].name).second) continue;
    origins[i].fail(fmt::format("the name {} is used twice", excerpt(entries[i].name)));
  }
  return entries;
}

/// The study may leave its budget to the instances, and all must be of one kind.
Budget read_common_budget(const JsonValue& root, const std::vector<InstanceEntry>& entries) {
  const auto has_its_own = [](const InstanceEntry& entry) { return entry.budget.has_value(); };
  const bool is_left_out = !root.find("budget") && std::ranges::all_of(entries, has_its_own);
  const Budget budget =
      is_left_out ? Budget{entries[0].budget.value_or(Budget()).kind} : read_budget(root["budget"]);
  for (const InstanceEntry& entry : entries) {
    if (entry.budget.value_or(budget).kind == budget.kind) continue;
    root["instances"].fail(fmt::format(
        "the budget of {} is of another kind than the study's; only the amounts may differ",
        excerpt(entry.name)));
  }
  return budget;
}

/// True or false; a stored config has the number of lanes instead.
std::uint64_t read_kept_batch(const JsonValue& value) {
  if (parse_count(value.dump())) return value.count(1, 64);
  return value.flag() ? kKernelsBatch : 1;
}

/// Each item is an instance's name, or else its path or a pattern for either.
void mark_for_training(const JsonValue& list, std::vector<InstanceEntry>& entries) {
  std::map<std::string_view, InstanceEntry*> by_name;
  for (InstanceEntry& entry : entries) by_name[entry.name] = &entry;
  for (const JsonValue& item : list.items()) {
    const std::string word = read_name(item);
    if (const auto named = by_name.find(word); named != by_name.end()) {
      named->second->is_for_training = true;
      continue;
    }
    const std::vector<std::string> range = built_in_range(word);
    const auto fits = [&](const std::string& text) {
      return text == word || std::ranges::count(range, text) > 0 ||
             fnmatch(word.c_str(), text.c_str(), 0) == 0;
    };
    bool is_found = false;
    for (InstanceEntry& entry : entries) {
      if (fits(entry.name) || fits(entry.matched_as)) is_found = entry.is_for_training = true;
    }
    if (is_found) continue;
    item.fail(fmt::format("{} is not among the instances; the nearest is {}", excerpt(word),
                          excerpt(nearest_word(word, names_of(entries)))));
  }
  const auto trains = [](const InstanceEntry& entry) { return entry.is_for_training; };
  if (std::all_of(entries.begin(), entries.end(), trains))
    list.fail("this leaves no instance to judge the choice on");
}

/// A stored config has the rows of its file of quoted figures.
std::vector<analysis::QuotedSolver> read_stored_quotes(const JsonValue& list) {
  const auto figure = [](const JsonValue& value) {
    if (!value.text().empty() && !parse_number(value.text())) value.fail("expected a number");
    return value.text();
  };
  std::vector<analysis::QuotedSolver> solvers;
  for (const JsonValue& row : list.items()) {
    const std::string name = read_name(row["variant"]);
    if (solvers.empty() || solvers.back().name != name) solvers.push_back({name});
    solvers.back().quotes[row["instance"].text()] = {figure(row["best"]), figure(row["average"]),
                                                     row["source"].text()};
  }
  return solvers;
}

void read_listed(const JsonValue& root, Paths paths, Config& config) {
  const auto listed = root.find("listed");
  if (listed) {
    for (const JsonValue& name : (*listed)["instances"].items())
      config.listed_instances.push_back(name.text());
    for (const JsonValue& name : (*listed)["variants"].items())
      config.listed_variants.push_back(name.text());
  }
  if (!listed || paths == Paths::kPatterns) config.list_its_own();
}

}  // namespace

void Config::list_its_own() {
  const auto add = [](std::vector<std::string>& listed, const auto& entries) {
    const std::set<std::string> known(listed.begin(), listed.end());
    for (const auto& entry : entries) {
      if (!known.contains(entry.name)) listed.push_back(entry.name);
    }
  };
  add(listed_instances, instances);
  add(listed_variants, variants);
}

std::string Budget::text() const {
  return analysis::budget_text(kind, amount());
}

Parameters Variant::users_parameters() const {
  Parameters own = parameters;
  if (is_outside()) return own;
  for (const Parameter& parameter : find_algorithm(algorithm).parameters)
    own.erase(std::string(parameter.name));
  return own;
}

std::string Config::budget_text() const {
  const Budget largest = largest_budget();
  const bool is_common = std::ranges::all_of(instances, [&](const InstanceEntry& entry) {
    return entry.budget.value_or(budget) == largest;
  });
  return (is_common ? "" : "up to ") + largest.text();
}

Budget Config::largest_budget() const {
  Budget largest = {budget.kind};
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (budget_of(i).amount() > largest.amount()) largest = budget_of(i);
  }
  return largest;
}

bool is_usable_name(std::string_view name) {
  const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7f; };
  return !name.empty() && name.size() <= 1000 &&
         std::none_of(name.begin(), name.end(), is_control) &&
         json_text(name).find("\xef\xbf\xbd") == std::string::npos;
}

std::string read_name(const JsonValue& value) {
  std::string name = value.text();
  if (!is_usable_name(name)) value.fail("a name must be one line of 1 to 1,000 bytes");
  return name;
}

double read_seconds(const JsonValue& value) {
  const double seconds = value.real();
  if (!(seconds > 0 && seconds <= kMaxSeconds)) value.fail("expected seconds above 0, up to 1e9");
  return seconds;
}

Config parse_config(const TextFile& file, const fs::path& directory, Paths paths) {
  const JsonValue root = JsonValue::parse(file);
  root.allow_only(
      with_read_keys({"name", "instances", "runs", "seed", "budget", "trace_every", "pair_seeds",
                      "plain_seeds", "stop_at_best_known", "best_known", "variants", "baseline",
                      "train", "keep_spare_runs", "quoted", "listed"}));
  Config config;
  config.directory = directory;
  const auto name = root.find("name");
  config.name = name ? read_name(*name) : fs::path(file.name).stem().string();
  if (!is_usable_name(config.name)) root.fail("the key 'name' is missing");
  const auto known = root.find("best_known");
  const fs::path known_path = known ? directory / read_name(*known) : fs::path();
  const auto quoted = root.find("quoted");
  const bool has_quoted_file = quoted && !quoted->is_list() && paths == Paths::kPatterns;
  const fs::path quoted_path = has_quoted_file ? directory / read_name(*quoted) : fs::path();
  config.instances = read_named<InstanceEntry>(
      root["instances"],
      [&](const JsonValue& item) {
        return read_instances(item, directory, paths, {file.name, known_path, quoted_path});
      },
      tell_namesakes_apart);
  InstanceEntry only_checked;
  fill_read_options(root, only_checked);
  for (InstanceEntry& entry : config.instances) {
    if (!is_built_in(entry.source.location)) fill_read_options(root, entry);
  }
  if (known && paths == Paths::kLiteral)
    known->fail("a stored config has its values in its instances");
  if (known) config.warnings = take_best_known(read_text_file(known_path), config.instances);
  if (const auto runs = root.find("runs")) config.runs = runs->count(1, kMaxRuns);
  if (const auto seed = root.find("seed")) config.seed = seed->count();
  config.budget = read_common_budget(root, config.instances);
  if (const auto every = root.find("trace_every")) {
    config.trace_every = every->count(1, kMaxEvaluations);
  }
  if (const auto pair = root.find("pair_seeds")) config.pair_seeds = pair->flag();
  if (const auto plain = root.find("plain_seeds")) config.plain_seeds = plain->flag();
  if (const auto stop = root.find("stop_at_best_known")) config.stop_at_best_known = stop->flag();
  config.variants = read_named<Variant>(root["variants"], [&](const JsonValue& item) {
    return read_variants(item, directory, paths);
  });
  if (const auto keep = root.find("keep_spare_runs")) config.kept_batch = read_kept_batch(*keep);
  if (const auto train = root.find("train")) mark_for_training(*train, config.instances);
  if (const auto baseline = root.find("baseline")) {
    // A stored study may lack it for a while, as when its runs are being replaced.
    config.baseline =
        paths == Paths::kLiteral ? baseline->text() : baseline->choice(names_of(config.variants));
  }
  if (quoted) {
    config.quoted = has_quoted_file ? read_quoted(read_text_file(quoted_path), config.instances,
                                                  config.warnings)
                                    : read_stored_quotes(*quoted);
  }
  read_listed(root, paths, config);
  return config;
}

Config load_config(const std::string& name_or_path, const fs::path& directory) {
  const auto parse = [&](const TextFile& file, const fs::path& own) {
    return parse_config(file, directory.empty() ? own : fs::absolute(directory));
  };
  std::error_code ignored;
  if (name_or_path == "-") return parse(read_text_file("-"), fs::current_path());
  if (fs::exists(name_or_path, ignored) && !fs::is_directory(name_or_path, ignored)) {
    return parse(read_text_file(name_or_path), fs::absolute(name_or_path).parent_path());
  }
  return built_in_config(name_or_path,
                         directory.empty() ? fs::current_path() : fs::absolute(directory));
}

Config built_in_config(std::string_view name, const fs::path& directory) {
  for (const auto& study : embedded::configs) {
    if (study.name == name)
      return parse_config({std::string(name), std::string(study.text)}, directory);
  }
  throw InputError(name, fmt::format("no such file, and not one of the studies {}",
                                     fmt::join(built_in_studies(), ", ")));
}

std::vector<std::string> built_in_studies() {
  std::vector<std::string> names;
  for (const auto& study : embedded::configs) names.emplace_back(study.name);
  return names;
}

}  // namespace vlr
