#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/runners/function_call.hpp"
#include "harness/study/read_options.hpp"
#include "harness/system/json_file.hpp"
#include "instances/instance.hpp"
#include "instances/reading/solution_file.hpp"
#include "vlr/bound.hpp"
#include "vlr/kernel.hpp"

namespace vlr {

struct Option {
  std::string_view name;
  std::string_view value;  ///< What the help calls its value; empty for a switch.
  std::string_view help;
};

/// What the commands need of the program that they are part of: `vlr` itself, or Python.
struct Launcher {
  std::vector<std::string> command;  ///< The words that start it again.
  CallFunction call_function;        ///< Empty unless it is Python.
};

/// A command line, parsed. Every failure is an InputError that names the option.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::string, std::less<>> options;
  std::multimap<std::string, std::string>
      repeats;  ///< Every value, of which `options` has the last.
  Launcher launcher;

  [[nodiscard]] bool has(std::string_view name) const { return options.contains(name); }
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  [[nodiscard]] std::optional<std::uint64_t> count(std::string_view name, std::uint64_t least,
                                                   std::uint64_t most) const;
  [[nodiscard]] std::optional<double> seconds(std::string_view name) const;
  /// Fails if more than one of these is given.
  void allow_one_of(const std::vector<std::string_view>& names) const;

  /// From --kernel and --threads.
  [[nodiscard]] Kernel kernel() const;
  [[nodiscard]] std::size_t threads() const;
  /// From the first operand, and the options that `with_source_options` adds.
  [[nodiscard]] Source source() const;
};

struct Command {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::size_t least_operands;
  std::size_t most_operands;
  std::vector<Option> options;
  int (*run)(const Arguments&);  ///< Returns the exit status.
};

Command run_command();
Command submit_command();
Command merge_command();
Command report_command();
Command archive_command();
Command solve_command();
Command bound_command();
Command verify_command();
Command instance_command();
Command convert_command();

/// The exit status for a solution that breaks a constraint.
inline constexpr int kInfeasibleStatus = 3;

/// Options that several commands take.
inline constexpr Option kThreadsOption = {"threads", "T", "threads to use (default: all cores)"};
inline constexpr Option kKernelOption = {"kernel", "K", "auto, scalar, sse4, avx2, avx512 or neon"};
inline constexpr Option kReportOption = {"report", "", "write the report afterwards"};
inline constexpr Option kReferenceOption = {
    "reference", "DIR", "say whether the runs agree with those of the same study under DIR"};

struct StoredStudy;
/// What follows a study's last run: --report, news of failures and records, and --reference.
/// `study` holds just that one. Returns the exit status.
int conclude_study(const std::vector<StoredStudy>& study, const Arguments& arguments);

/// The words of a list with commas. A name may have commas of its own, so the longest of `known`
/// that fits is taken.
std::vector<std::string> split_names(std::string_view list,
                                     const std::vector<std::string_view>& known);

/// `own`, and then the options that say how to read an instance.
std::vector<Option> with_source_options(std::vector<Option> own);
/// A solution, from a file or written out in the operand itself.
Claim read_claim(const std::string& operand, const Instance& instance);
/// Says on standard error what was read, and any warnings.
void describe_instance(std::string_view name, const Instance& instance);

/// What is left of a time limit that started at `began`, now that the instance is read. If that
/// took much of it, `began` moves to now.
double seconds_after_reading(double limit, double& began);

/// A bound as a line of output, and as a JSON object.
std::string bound_line(const Bound& bound);
Json bound_json(const Bound& bound);

/// On standard error.
void warn(std::string_view warning);

/// Runs the command that `words` name, without the program's own name. It prints any error, and
/// returns the exit status.
int run_command_line(const std::vector<std::string>& words, const Launcher& launcher);

}  // namespace vlr
