#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/commands/command.hpp"
#include "harness/study/config.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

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
  return count("threads", 1, kMaxThreads).value_or(available_threads());
}

Source Arguments::source() const {
  allow_one_of({"minimize", "maximize"});
  Source source = {operands.at(0), text("format").value_or("")};
  if (has("minimize")) source.sense = Sense::kMinimize;
  if (has("maximize")) source.sense = Sense::kMaximize;
  return source;
}

std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    items.emplace_back(trim(list.substr(start, end - start)));
    start = end + 1;
  }
  return items;
}

void describe_instance(std::string_view name, const Instance& instance) {
  fmt::print(stderr, "{}: {}\n", name, instance.description());
  for (const std::string& warning : instance.warnings()) {
    fmt::print(stderr, "warning: {}: {}\n", name, warning);
  }
}

}  // namespace vlr
