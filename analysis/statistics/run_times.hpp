// From the times at which runs reached a target, to the time that it takes to reach it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

/// With fewer successes than this, an estimate of a time is rough.
inline constexpr std::size_t kFewSuccesses = 3;

/// With no success, the value and the high end are infinite, and the low end still says something.
struct Estimate {
  double value = 0;
  Interval interval;  ///< 95%.
};

/// Independent runs for one target. There must be at least one.
struct RunTimes {
  std::vector<double> successes;  ///< When each first had the target.
  std::size_t failures = 0;
  double failed_time = 0;  ///< What the failures spent, in all.

  [[nodiscard]] std::size_t count() const { return successes.size() + failures; }
};

/// The expected running time of Auger and Hansen, as in COCO: all the time over the successes. The
/// interval is Garwood's for a constant rate of success.
Estimate expected_time(const RunTimes& runs);

struct TimeToSolution {
  Estimate time;
  std::optional<double> length;  ///< After which a run is given up; nothing if none is.
};

/// The time for a 99% chance of success, at the best length of a run (Ronnow and colleagues, 2014).
///
/// Runs of length t, of which the share p succeed, take t ln(0.01) / ln(1 - p). Each time of
/// success is tried as t, with Clopper and Pearson's limits for p, widened so that they hold for
/// all those lengths at once. The length with the least upper limit is taken: the least estimate
/// would mostly be that of one lucky run.
///
/// If no run fails, it may be best to give none up. The time is then the 99th percentile of a
/// shifted exponential that is fitted to their times (Aiex, Resende and Ribeiro).
TimeToSolution time_to_solution(RunTimes runs);

}  // namespace vlr::analysis
