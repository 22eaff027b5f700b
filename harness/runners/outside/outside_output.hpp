#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/runners/function_call.hpp"
#include "harness/runners/outside/run_clock.hpp"
#include "harness/system/process.hpp"
#include "instances/reading/solution_file.hpp"

namespace vlr {

/// What a run had cost when its output reached some length.
struct Stamp {
  std::size_t bytes = 0;
  Cost cost;
};

struct TimedOutput {
  ProcessResult result;
  std::vector<Stamp> stamps;  ///< The last is that of its end.
  /// Where its line `ready` ends, from which the costs count; 0 if it has none.
  std::size_t ready_at = 0;

  [[nodiscard]] const Cost& cost() const { return stamps.back().cost; }
};

/// What MQLib says that it found.
struct OutsideClaim {
  Bits solution;
  Number value;
  std::optional<double> late_at;  ///< When the solution came, if that was after the limit.
  /// Seconds and values, if the program gives a history.
  std::vector<std::pair<double, Number>> finds_in_time;
  bool found_nothing = false;  ///< Its history has only the empty cut that it started with.
};

/// Throws InputError if it is unreadable, or tells of an error.
OutsideClaim read_mqlib_output(const TimedOutput& timed, std::size_t vertices,
                               const Budget& budget);

/// Reads any number of solutions, of which those within the budget count. Throws InputError if one
/// is unreadable or its value false, and if all came too late.
ReportedRun read_plain_output(const TimedOutput& timed, const Instance& instance,
                              const Budget& budget);

}  // namespace vlr
