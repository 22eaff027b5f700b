#include "harness/study/variant_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>

#include "instances/export.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

using Keys = std::vector<std::string_view>;

constexpr std::size_t kMaxGrid = 10'000;

Keys with_keys_of_users_code(Keys keys) {
  keys.insert(keys.end(), {"name", "directory", "files", "grace_seconds", "memory_mb"});
  return keys;
}

void read_keys_of_users_code(const JsonValue& value, const fs::path& directory,
                             const fs::path& usual_start, Variant& variant) {
  const auto start = value.find("directory");
  variant.files.directory = start ? directory / start->text() : usual_start;
  if (const auto grace = value.find("grace_seconds")) variant.grace_seconds = read_seconds(*grace);
  if (const auto memory = value.find("memory_mb")) variant.memory_mb = memory->count(1, 1 << 30);
  if (const auto files = value.find("files"); files && files->dump() != "[]") {
    for (const JsonValue& file : files->items()) variant.files.listed.push_back(file.text());
  }
}

void read_python(const JsonValue& value, std::string_view key, const fs::path& directory,
                 Variant& variant) {
  read_keys_of_users_code(value, directory, fs::current_path(), variant);
  variant.function.folder = (directory / read_name(value[key]) / "x").parent_path();
  if (const auto imports = value.find("imports"))
    variant.function.imports = directory / read_name(*imports);
}

void check_users_number(const JsonValue& value) {
  const std::string text = value.dump();
  if (!has_only(text, "0123456789+-.eE"))
    value.fail("this key is taken for a parameter, which is a number or text, not " +
               excerpt(text));
  if (has_only(text, "0123456789-") && fmt::format("{:.0f}", value.real()) != text)
    value.fail("a number this long would be rounded; give it as text, in quotes");
}

/// Each variant with each value of `given`. A list shows in the names even if it has one value, so
/// that names, and with them seeds, stay as they are when it grows. Without a `parameter` to check
/// it against, a value may be any number or text.
std::vector<Variant> with_each(const std::vector<Variant>& grid, const std::string& key,
                               const JsonValue& given, const Parameter* parameter = nullptr) {
  const std::vector<JsonValue> values = given.is_list() ? given.items() : std::vector{given};
  if (grid.size() * values.size() > kMaxGrid)
    given.fail(fmt::format("a grid has at most {} variants", kMaxGrid));
  std::vector<Variant> finer;
  for (const Variant& variant : grid) {
    for (const JsonValue& value : values) {
      Variant& point = finer.emplace_back(variant);
      const bool is_text = parameter == nullptr && value.dump().starts_with('"');
      if (parameter == nullptr && !is_text) check_users_number(value);
      try {
        if (parameter != nullptr) parameter->check(value.real());
      } catch (const std::invalid_argument& error) {
        value.fail(error.what());
      }
      const std::string text = is_text ? point.texts[key] = value.text()
                                       : fmt::format("{}", point.parameters[key] = value.real());
      if (text.find('\0') != std::string::npos) value.fail("a value cannot hold a zero byte");
      if (given.is_list()) point.name += fmt::format(" {}={}", key, text);
      if (!is_usable_name(point.name))
        given.fail("the names in this grid would not be one line of up to 1,000 bytes");
    }
  }
  return finer;
}

/// Every key but `own_keys` is a parameter of the user's code.
std::vector<Variant> with_users_parameters(std::vector<Variant> grid, const JsonValue& value,
                                           const Keys& own_keys) {
  for (const std::string& key : value.keys()) {
    if (std::ranges::count(own_keys, key) > 0) continue;
    const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (key.empty() || key.size() > 100 || !std::all_of(key.begin(), key.end(), is_plain))
      value[key].fail("a parameter's name is made of ASCII letters, digits and _");
    grid = with_each(grid, key, value[key]);
  }
  return grid;
}

/// Each place must have a value, and each parameter a place.
void check_places(const JsonValue& value, Keys keys) {
  PlaceValues places = {{"instance", ""}, {"seed", ""}, {"seconds", ""}, {"solution", ""}};
  for (const std::string& key : value.keys()) {
    if (places.contains(key)) value[key].fail("the study fills this place; choose another name");
    if (std::ranges::count(keys, key) == 0) places[key];
  }
  Keys known;
  for (const auto& [name, nothing] : places) known.push_back(name);
  std::set<std::string> used;
  for (const JsonValue& argument : value["command"].items()) {
    const FilledArgument filled = fill_places(argument.text(), places);
    used.insert(filled.used.begin(), filled.used.end());
    for (const std::string& name : filled.unknown) {
      argument.fail(
          fmt::format("there is no placeholder {{{0}}}; there are {{{1}}}. To pass on the braces, "
                      "write {{{{{0}}}}}",
                      name, fmt::join(known, "}, {")));
    }
  }
  if (!used.contains("instance")) value["command"].fail("no argument has the place {instance}");
  if (const JsonValue program = value["command"].items()[0];
      !fill_places(program.text(), places).used.empty())
    program.fail("the program itself cannot be a placeholder; give each a variant of its own");
  for (const std::string& key : value.keys()) {
    if (std::ranges::count(keys, key) > 0 || used.contains(key)) continue;
    value[key].fail(
        fmt::format("unknown key, and no argument has the place {{{}}}; the nearest key is {}", key,
                    excerpt(nearest_word(key, keys))));
  }
}

std::vector<Variant> read_programs(const JsonValue& value, const fs::path& directory, Paths paths) {
  const Keys keys = with_keys_of_users_code({"command", "input", "output"});
  Variant variant = {.name = read_name(value["name"])};
  OutsideProgram& program = variant.program;
  for (const JsonValue& argument : value["command"].items()) {
    if (program.command.emplace_back(argument.text()).find('\0') != std::string::npos)
      argument.fail("an argument cannot hold a zero byte");
  }
  if (paths != Paths::kLiteral) check_places(value, keys);
  if (const auto output = value.find("output"))
    program.output = output->choice({"plain", "competition", "mqlib"});
  if (const auto input = value.find("input")) program.input = input->choice(export_formats());
  if (program.output == "mqlib" && !program.input.empty() && program.input != "gset")
    value["input"].fail("the output mqlib is of a graph, so its input is gset");
  read_keys_of_users_code(value, directory, directory, variant);
  return with_users_parameters({variant}, value, keys);
}

std::vector<Variant> read_functions(const JsonValue& value, const fs::path& directory) {
  Variant variant = {.name = read_name(value["name"])};
  read_python(value, "function", directory, variant);
  return with_users_parameters({variant}, value, with_keys_of_users_code({"function", "imports"}));
}

/// The keys that only some algorithms take.
void read_experiment(const JsonValue& value, const Algorithm& algorithm, const fs::path& directory,
                     Variant& variant) {
  if (const auto watch = value.find("watch")) {
    variant.is_watched = watch->flag();
    if (variant.is_watched && !algorithm.climbs)
      watch->fail("only vlr, vlh and their forms can be watched");
  }
  if (value.find("escape")) read_python(value, "escape", directory, variant);
  if (const auto memory = value.find("memory_mb"); memory && !variant.has_python())
    memory->fail("our own searches share the study's process, so they cannot have a limit each");
}

std::vector<Variant> read_searches(const JsonValue& value, const fs::path& directory, Paths paths) {
  Variant variant = {.algorithm = value["algorithm"].choice(names_of(algorithms()))};
  const Algorithm& algorithm = find_algorithm(variant.algorithm);
  variant.revision = algorithm.revision;
  read_experiment(value, algorithm, directory, variant);
  Keys keys = names_of(algorithm.parameters);
  keys.insert(keys.end(), {"name", "algorithm", "kernel", "watch", "escape"});
  const auto retired = value.find(kRetiredParameter);
  const bool is_of_an_archive =
      retired && retired->dump() == "1" && fs::exists(directory / "manifest.json");
  if (paths == Paths::kLiteral || is_of_an_archive) keys.push_back(kRetiredParameter);
  if (!variant.has_python()) value.allow_only(keys);
  const auto name = value.find("name");
  variant.name = name ? read_name(*name) : variant.algorithm;
  if (const auto kernel = value.find("kernel"))
    variant.is_scalar = kernel->choice({"auto", "scalar"}) == "scalar";
  std::vector<Variant> grid = {variant};
  for (const Parameter& parameter : algorithm.parameters) {
    if (const auto given = value.find(parameter.name))
      grid = with_each(grid, std::string(parameter.name), *given, &parameter);
  }
  for (Variant& point : grid) {
    point.parameters = algorithm.resolve(point.parameters);
    try {
      if (point.has_python()) algorithm.check_takes_a_rule(point.parameters);
    } catch (const std::invalid_argument& error) {
      value["escape"].fail(error.what());
    }
  }
  if (retired && paths == Paths::kLiteral) grid[0].parameters[kRetiredParameter] = retired->real();
  keys.emplace_back("imports");
  return variant.has_python() ? with_users_parameters(grid, value, with_keys_of_users_code(keys))
                              : grid;
}

}  // namespace

std::vector<Variant> read_variants(const JsonValue& value, const fs::path& directory, Paths paths) {
  if (value.find("function")) return read_functions(value, directory);
  if (value.find("command")) return read_programs(value, directory, paths);
  if (!value.find("algorithm")) {  // Perhaps it is misspelt.
    Keys keys = with_keys_of_users_code(
        {"algorithm", "command", "function", "input", "output", "kernel", "watch", "escape"});
    for (const Algorithm& algorithm : algorithms()) {
      for (const Parameter& parameter : algorithm.parameters) keys.push_back(parameter.name);
    }
    value.allow_only(keys);
  }
  return read_searches(value, directory, paths);
}

}  // namespace vlr
