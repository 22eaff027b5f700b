#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/runners/function_call.hpp"
#include "harness/system/process.hpp"
#include "instances/reading/solution_file.hpp"

namespace vlr {

/// What an outside program says that it found.
struct OutsideClaim {
  Bits solution;
  Number value;
  std::optional<double> late_at;  ///< When the solution came, if that was after the limit.
  /// Seconds and values, if the program gives a history.
  std::vector<std::pair<double, Number>> finds_in_time;
  bool found_nothing = false;  ///< Its history has only the empty cut that it started with.
};

/// Reads the standard output of a program, in the form "plain" or "mqlib". Throws InputError.
OutsideClaim read_outside_output(std::string_view form, const std::string& output,
                                 std::size_t vertices, double limit_seconds);

/// Reads the plain output of a program that has said `ready`: any number of solutions, of which
/// those within the budget count. Throws InputError if one is unreadable, or its value false.
ReportedRun read_stamped_output(const ProcessResult& result, const Instance& instance,
                                const Budget& budget);

}  // namespace vlr
