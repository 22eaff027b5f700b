#include "harness/commands/help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>

#include "analysis/output/terminal_text.hpp"
#include "harness/commands/terminal/width.hpp"
#include "harness/study/config.hpp"
#include "instances/formats/formats.hpp"

namespace vlr {
namespace {

/// A name, and beside it a text that goes on beneath itself if the terminal is too narrow.
std::string help_line(const std::string& name, std::string_view text) {
  return analysis::wrapped(text, output_width().value_or(SIZE_MAX), name, name.size());
}

std::string algorithm_help() {
  std::string text = "\nAlgorithms, and their parameters:\n";
  for (const Algorithm& algorithm : algorithms()) {
    text += help_line(
        fmt::format("  {:<14}", algorithm.name),
        fmt::format("{}{}{} (revision {})", algorithm.help, algorithm.label.empty() ? "" : ": ",
                    algorithm.label, algorithm.revision));
    for (const Parameter& parameter : algorithm.parameters) {
      const bool has_default = parameter.fallback >= parameter.least;
      text += help_line(
          fmt::format("      {:<15}", parameter.name),
          fmt::format("{} ({:g} to {:g}{})", parameter.help, parameter.least, parameter.most,
                      has_default ? fmt::format(", default {:g}", parameter.fallback) : ""));
    }
  }
  return text;
}

std::string format_help() {
  std::string text = "\nFormats:\n";
  for (const Format& format : formats()) {
    text +=
        help_line(fmt::format("  {:<14}", format.name),
                  fmt::format("{}{}", format.help,
                              format.is_written() || format.name == "opb" ? "" : " (read only)"));
  }
  return text;
}

}  // namespace

std::string general_help(const std::vector<Command>& commands) {
  std::string text =
      "Usage: vlr COMMAND [OPTION...]\n\n" +
      help_line("",
                "Heuristics for Max-cut, QUBO, models with constraints, MaxSAT and polynomials, "
                "and a harness that reproduces the VLR paper and benchmarks your own solver.") +
      "\nCommands:\n";
  for (const Command& command : commands)
    text += help_line(fmt::format("  {:<10}", command.name), command.summary);
  return text + "\n" +
         help_line("Studies: ", fmt::format("{}", fmt::join(built_in_studies(), " "))) +
         algorithm_help() + "\n`vlr COMMAND --help` gives a command's options.\n";
}

std::string help_for(const Command& command) {
  std::string text =
      fmt::format("Usage: vlr {} {} [OPTION...]\n\n{}\n", command.name, command.operands,
                  help_line("", fmt::format("{}.", command.summary)));
  for (const Option& option : command.options) {
    const std::string name = fmt::format("{} {}", option.name, option.value);
    text += help_line(fmt::format("  --{:<22}", name), option.help);
  }
  const auto is_format = [](const Option& option) { return option.name == "format"; };
  if (std::any_of(command.options.begin(), command.options.end(), is_format)) text += format_help();
  return command.name == "run" || command.name == "solve" ? text + algorithm_help() : text;
}

}  // namespace vlr
