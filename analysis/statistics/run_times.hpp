// From the times at which runs reached a target, to the time that it takes to reach it.
#pragma once

#include <cstddef>

#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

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

/// The time for a 99% chance of success (Ronnow and colleagues, 2014).
///
/// If some runs fail, it is their length times ln(0.01) / ln(1 - p), for the share p that succeed,
/// and the interval is Clopper and Pearson's for p. That assumes nothing of when a run succeeds.
///
/// If none fails, p says only that the runs were longer than they needed to be. It is then the 99th
/// percentile of a shifted exponential that is fitted to their times (Aiex, Resende and Ribeiro).
Estimate time_to_solution(const RunTimes& runs);

}  // namespace vlr::analysis
