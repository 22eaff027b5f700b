#include "harness/study/variant_list.hpp"

#include <fmt/format.h>

namespace vlr {
namespace {

constexpr std::size_t kMaxGrid = 10'000;

OutsideProgram read_program(const JsonValue& value) {
  value.allow_only({"name", "command", "output", "grace_seconds", "files"});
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
  if (const auto grace = value.find("grace_seconds")) program.grace_seconds = read_seconds(*grace);
  if (const auto files = value.find("files")) {
    for (const JsonValue& file : files->items()) program.files.push_back(file.text());
  }
  return program;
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
    }
  }
  return finer;
}

}  // namespace

std::vector<Variant> read_variants(const JsonValue& value) {
  Variant variant;
  if (value.find("command")) {
    variant.program = read_program(value);
    variant.name = read_name(value["name"]);
    return {variant};
  }
  if (!value.find("algorithm")) {  // Perhaps it is misspelt.
    std::vector<std::string_view> keys = {"name", "algorithm", "command", "output", "kernel"};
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
  value.allow_only(keys);
  const auto name = value.find("name");
  variant.name = name ? read_name(*name) : variant.algorithm;
  if (const auto kernel = value.find("kernel"))
    variant.is_scalar = kernel->choice({"auto", "scalar"}) == "scalar";
  std::vector<Variant> grid = {variant};
  for (const Parameter& parameter : algorithm.parameters) {
    if (const auto given = value.find(parameter.name)) grid = with_each(grid, parameter, *given);
  }
  for (Variant& point : grid) {
    if (!is_usable_name(point.name)) value.fail("the names in this grid would pass 1,000 bytes");
    point.parameters = algorithm.resolve(point.parameters);
  }
  return grid;
}

}  // namespace vlr
