#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "harness/commands/command.hpp"
#include "harness/study/config.hpp"
#include "harness/system/clock.hpp"
#include "harness/system/json_file.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr {

std::optional<std::string> Arguments::text(std::string_view name) const {
  const auto found = options.find(name);
  if (found == options.end()) return std::nullopt;
  if (found->second.empty()) throw InputError(fmt::format("--{} needs a value", name));
  return found->second;
}

std::optional<std::uint64_t> Arguments::count(std::string_view name, std::uint64_t least,
                                              std::uint64_t most) const {
  const auto given = text(name);
  if (!given) return std::nullopt;
  const auto value = parse_count(*given);
  if (value && *value >= least && *value <= most) return value;
  throw InputError(fmt::format("--{} takes a whole number from {} to {}, not {}", name, least, most,
                               excerpt(*given)));
}

std::optional<double> Arguments::seconds(std::string_view name) const {
  const auto given = text(name);
  if (!given) return std::nullopt;
  const double value = to_double(parse_number(*given).value_or(0.0));
  if (value > 0 && value <= kMaxSeconds) return value;
  throw InputError(
      fmt::format("--{} takes seconds above 0, up to 1e9, not {}", name, excerpt(*given)));
}

void Arguments::allow_one_of(const std::vector<std::string_view>& names) const {
  if (std::count_if(names.begin(), names.end(), [&](auto name) { return has(name); }) > 1) {
    throw InputError(fmt::format("give only one of --{}", fmt::join(names, ", --")));
  }
}

Kernel Arguments::kernel() const {
  try {
    return choose_kernel(text("kernel").value_or("auto"));
  } catch (const std::invalid_argument& error) {
    throw InputError("--kernel", error.what());
  }
}

std::size_t Arguments::threads() const {
  const std::size_t wanted = count("threads", 1, kMaxThreads).value_or(available_threads());
  const std::size_t threads = affordable_threads(wanted);
  if (threads < wanted) {
    fmt::print(stderr, "warning: the limit on memory (ulimit) leaves room for {} of {} threads\n",
               threads, wanted);
  }
  return threads;
}

Source Arguments::source() const {
  allow_one_of({"minimize", "maximize"});
  Source source = {operands.at(0)};
  if (is_built_in(source.location) && !names_a_built_in(source.location, "."))
    source.location.insert(0, "./");
  for (const ReadOption& option : read_options()) {
    try {
      if (const auto given = text(option.flag)) option.set(source.options, *given);
    } catch (const std::invalid_argument& error) {
      throw InputError(fmt::format("--{}", option.flag), error.what());
    }
  }
  if (has("minimize")) source.sense = Sense::kMinimize;
  if (has("maximize")) source.sense = Sense::kMaximize;
  return source;
}

std::vector<std::string> split_names(std::string_view list,
                                     const std::vector<std::string_view>& known) {
  std::vector<std::string> names;
  while (!list.empty()) {
    std::size_t length = std::min(list.find(','), list.size());
    for (const std::string_view name : known) {
      if (list == name || (list.starts_with(name) && list[name.size()] == ','))
        length = std::max(length, name.size());
    }
    const std::string_view word = list.substr(0, length);
    names.emplace_back(std::ranges::count(known, word) > 0 ? word : trim(word));
    list.remove_prefix(std::min(length + 1, list.size()));
  }
  return names;
}

std::vector<Option> with_source_options(std::vector<Option> own) {
  for (const ReadOption& option : read_options())
    own.push_back({option.flag, option.value, option.help});
  own.push_back({"minimize", "", "whatever the problem's own sense"});
  own.push_back({"maximize", "", "whatever the problem's own sense"});
  return own;
}

Claim read_claim(const std::string& operand, const Instance& instance) {
  std::error_code ignored;
  const bool is_literal = operand.find_first_not_of("01") == std::string::npos &&
                          !std::filesystem::exists(operand, ignored);
  const TextFile file = is_literal ? TextFile{"the solution", operand} : read_text_file(operand);
  const std::size_t variables = instance.problem().variables();
  const bool counts_from_one = instance.format() == "opb" || instance.format() == "wcnf";
  const VariableNames names = {instance.labels(), instance.left_out(), counts_from_one ? 1U : 0U};
  Claim claim;
  if (trim(file.text).starts_with('{')) {
    const JsonValue answer = JsonValue::parse(file);
    claim = read_solution({file.name, answer["solution"].text()}, variables);
    if (const auto value = answer.find("value"))
      claim.value = parse_number(value->dump()).value_or(value->real());
    std::vector<std::string> labels;
    if (const auto list = answer.find("labels")) {
      for (const JsonValue& label : list->items()) labels.push_back(label.text());
    }
    match_labels(claim, labels, names, file.name);
  } else {
    claim = read_solution(file, variables, names);
  }
  if (!claim.doubt.empty() && !claim.states(instance.problem().value(claim.solution)))
    throw InputError(claim.doubt);
  return claim;
}

void warn(std::string_view warning) {
  fmt::print(stderr, "warning: {}\n", warning);
}

double seconds_after_reading(double limit, double& began) {
  if (now() - began > std::max(1.0, limit / 2)) {
    fmt::print(stderr, "Reading took {}, so the time limit starts now\n",
               analysis::duration_text(now() - began));
    began = now();
  }
  return std::max(began + limit - now(), 1e-6);
}

void describe_instance(std::string_view name, const Instance& instance) {
  fmt::print(stderr, "{}: {}\n", name, instance.description());
  for (const std::string& warning : instance.warnings()) {
    fmt::print(stderr, "warning: {}: {}\n", name, warning);
  }
}

}  // namespace vlr
