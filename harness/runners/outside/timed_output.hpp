// Runs an outside program under the rules of time, and stamps what it prints.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/runners/outside/run_clock.hpp"
#include "harness/runners/runner.hpp"
#include "harness/system/process.hpp"

namespace vlr {

/// A whole line of output, and what the run had cost when it came.
struct StampedLine {
  std::string_view text;
  Cost cost;
};

/// How a program learns of its limit.
enum class LimitSignal {
  kNone,
  kAtTheLimit,      ///< It gets SIGTERM then, as in the competitions.
  kAfterTheMargin,  ///< It is meant to stop by itself, and gets SIGTERM if it has not.
};

struct TimedOutput {
  /// What a run had cost when its output reached some length.
  struct Stamp {
    std::size_t bytes = 0;
    Cost cost;
  };

  ProcessResult result;
  std::vector<Stamp> stamps;  ///< The last is that of its end.
  /// Where its line `ready` ends, from which the costs count; 0 if it has none.
  std::size_t ready_at = 0;
  std::optional<Cost> signalled_at;  ///< When it got SIGTERM.

  [[nodiscard]] const Cost& cost() const { return stamps.back().cost; }
  /// Those after `ready`. One that a signal has cut short is left out.
  [[nodiscard]] std::vector<StampedLine> lines() const;
  /// Up to when its solutions count, in the unit of the budget, if it has to stop by itself.
  [[nodiscard]] double limit(const Budget& budget) const;
  /// Is `cost` before any SIGTERM, or so soon after it that a solution of so many variables counts?
  /// A program has longer if it announced the value in time, since searching on then gains nothing.
  [[nodiscard]] bool answers_in_time(const Cost& cost, std::size_t variables,
                                     bool was_announced) const;
};

/// Until the program ends, hangs or passes its limit on memory, or the study stops.
TimedOutput run_timed(const std::vector<std::string>& command, const JobContext& context,
                      const Job& job, LimitSignal signal, FileWatch& watch);

}  // namespace vlr
