#include "harness/study/variant_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

namespace vlr {
namespace {

constexpr std::size_t kMaxGrid = 10'000;

/// The keys that a program and a function share.
Variant read_outside_solver(const JsonValue& value, const std::filesystem::path& directory,
                            const std::filesystem::path& usual_start) {
  Variant variant = {.name = read_name(value["name"])};
  const auto start = value.find("directory");
  variant.files.directory = start ? directory / start->text() : usual_start;
  if (const auto grace = value.find("grace_seconds")) variant.grace_seconds = read_seconds(*grace);
  if (const auto files = value.find("files"); files && files->dump() != "[]") {
    for (const JsonValue& file : files->items()) variant.files.listed.push_back(file.text());
  }
  return variant;
}

Variant read_program(const JsonValue& value, const std::filesystem::path& directory) {
  value.allow_only({"name", "command", "output", "grace_seconds", "files", "directory"});
  OutsideProgram program;
  bool has_instance = false;
  for (const JsonValue& argument : value["command"].items()) {
    const std::string& text = program.command.emplace_back(argument.text());
    if (text.find('\0') != std::string::npos) argument.fail("an argument cannot hold a zero byte");
    has_instance = has_instance || text.find("{instance}") != std::string::npos;
  }
  if (!has_instance) value["command"].fail("no argument has the place {instance}");
  if (const auto output = value.find("output")) {
    program.output = output->choice({"plain", "mqlib"});
  }
  Variant variant = read_outside_solver(value, directory, directory);
  variant.program = std::move(program);
  return variant;
}

/// Each variant with each value of `given`. A list shows in the names even if it has one value, so
/// that names, and with them seeds, stay as they are when it grows.
std::vector<Variant> with_each(const std::vector<Variant>& grid, const Parameter& parameter,
                               const JsonValue& given) {
  const std::vector<JsonValue> values = given.is_list() ? given.items() : std::vector{given};
  if (grid.size() * values.size() > kMaxGrid)
    given.fail(fmt::format("a grid has at most {} variants", kMaxGrid));
  std::vector<Variant> finer;
  for (const Variant& variant : grid) {
    for (const JsonValue& value : values) {
      try {
        parameter.check(value.real());
      } catch (const std::invalid_argument& error) {
        value.fail(error.what());
      }
      Variant& point = finer.emplace_back(variant);
      point.parameters[std::string(parameter.name)] = value.real();
      if (given.is_list()) point.name += fmt::format(" {}={}", parameter.name, value.real());
      if (!is_usable_name(point.name)) given.fail("the names in this grid would pass 1,000 bytes");
    }
  }
  return finer;
}

/// Every key but its own is a parameter, which the function gets as a keyword.
std::vector<Variant> read_functions(const JsonValue& value,
                                    const std::filesystem::path& directory) {
  constexpr std::array kOwnKeys = {"name",  "function",  "imports",
                                   "files", "directory", "grace_seconds"};
  Variant variant = read_outside_solver(value, directory, std::filesystem::current_path());
  variant.function.folder = (directory / read_name(value["function"]) / "x").parent_path();
  if (const auto imports = value.find("imports"))
    variant.function.imports = directory / read_name(*imports);
  std::vector<Variant> grid = {variant};
  for (const std::string& key : value.keys()) {
    if (std::ranges::count(kOwnKeys, key) > 0) continue;
    const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (key.empty() || key.size() > 100 || !std::all_of(key.begin(), key.end(), is_plain))
      value[key].fail("a parameter's name is made of ASCII letters, digits and _");
    grid = with_each(grid, {key, 0, -HUGE_VAL, HUGE_VAL}, value[key]);
  }
  return grid;
}

}  // namespace

std::vector<Variant> read_variants(const JsonValue& value, const std::filesystem::path& directory,
                                   Paths paths) {
  if (value.find("function")) return read_functions(value, directory);
  if (value.find("command")) return {read_program(value, directory)};
  Variant variant;
  if (!value.find("algorithm")) {  // Perhaps it is misspelt.
    std::vector<std::string_view> keys = {"name",     "algorithm", "command",
                                          "function", "output",    "kernel"};
    for (const Algorithm& algorithm : algorithms()) {
      for (const Parameter& parameter : algorithm.parameters) keys.push_back(parameter.name);
    }
    value.allow_only(keys);
  }
  variant.algorithm = value["algorithm"].choice(names_of(algorithms()));
  const Algorithm& algorithm = find_algorithm(variant.algorithm);
  variant.revision = algorithm.revision;
  std::vector<std::string_view> keys = names_of(algorithm.parameters);
  keys.insert(keys.end(), {"name", "algorithm", "kernel"});
  const auto retired = value.find(kRetiredParameter);
  const bool is_of_an_archive =
      retired && retired->dump() == "1" && std::filesystem::exists(directory / "manifest.json");
  if (paths == Paths::kLiteral || is_of_an_archive) keys.push_back(kRetiredParameter);
  value.allow_only(keys);
  const auto name = value.find("name");
  variant.name = name ? read_name(*name) : variant.algorithm;
  if (const auto kernel = value.find("kernel"))
    variant.is_scalar = kernel->choice({"auto", "scalar"}) == "scalar";
  std::vector<Variant> grid = {variant};
  for (const Parameter& parameter : algorithm.parameters) {
    if (const auto given = value.find(parameter.name)) grid = with_each(grid, parameter, *given);
  }
  for (Variant& point : grid) point.parameters = algorithm.resolve(point.parameters);
  if (retired && paths == Paths::kLiteral) grid[0].parameters[kRetiredParameter] = retired->real();
  return grid;
}

}  // namespace vlr
