#include "analysis/statistics/run_times.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numeric>

namespace vlr::analysis {
namespace {

constexpr double kChanceOfMissing = 0.01;
constexpr double kTail = kAlpha / 2;
// Of many runs, the lengths that are tried lie this share of the successes apart.
constexpr std::size_t kLengthsPerDoubling = 64;

/// The mean of exponential times, of which `count` add up to `total`, that is exceeded with this
/// chance.
double mean_exceeded(double total, double count, double chance) {
  return count == 0 ? HUGE_VAL : total / boost::math::gamma_p_inv(count, chance);
}

/// Of runs of this length, of which the share p succeed. It takes at least one.
double time_by_repeats(double length, double p) {
  if (p <= 0) return HUGE_VAL;
  return p >= 1 - kChanceOfMissing ? length : length * std::log(kChanceOfMissing) / std::log1p(-p);
}

double sum_of(const std::vector<double>& times) {
  return std::accumulate(times.begin(), times.end(), 0.0);
}

Estimate from_times(const std::vector<double>& times) {
  const auto n = static_cast<double>(times.size());
  const auto [least, most] = std::minmax_element(times.begin(), times.end());
  // One time cannot tell a shift from a wait. Of more, the least is a wait of one n-th of the mean.
  const double start = n > 1 ? *least : 0;
  const double waits = std::max(n - 1, 1.0);
  const double waited = std::max(0.0, sum_of(times) - n * start);
  const double means = -std::log(kChanceOfMissing) - (n > 1 ? 1 / n : 0);
  // Whatever the law, n runs cannot rule out that some would have taken longer than all of them.
  const double unseen = time_by_repeats(*most, std::pow(kTail, 1 / n));
  return {start + means * waited / waits,
          {start + means * mean_exceeded(waited, waits, 1 - kTail),
           std::max(unseen, start + means * mean_exceeded(waited, waits, kTail))}};
}

/// Of runs that are given up at `length`, by when `k` of the `n` have succeeded.
Estimate by_repeats(double length, double k, double n, double tail) {
  return {time_by_repeats(length, k / n),
          {time_by_repeats(length, k < n ? boost::math::ibeta_inv(k + 1, n - k, 1 - tail) : 1),
           time_by_repeats(length, k > 0 ? boost::math::ibeta_inv(k, n - k + 1, tail) : 0)}};
}

/// The tail that each of so many successive limits may have, for all to hold together at 95%. It
/// follows the level of Berk and Jones's band, and the tests check it by simulation.
double tail_of_each(double limits) {
  return kTail / (1 + std::pow(std::log(limits), 2));
}

}  // namespace

Estimate expected_time(const RunTimes& runs) {
  const double total = sum_of(runs.successes) + runs.failed_time;
  const auto k = static_cast<double>(runs.successes.size());
  return {k > 0 ? total / k : HUGE_VAL,
          {mean_exceeded(total, runs.failures > 0 ? k + 1 : k, 1 - kTail),
           mean_exceeded(total, k, kTail)}};
}

TimeToSolution time_to_solution(RunTimes runs) {
  const auto n = static_cast<double>(runs.count());
  std::vector<double>& times = runs.successes;
  if (times.empty()) return {by_repeats(runs.failed_time / n, 0, n, kTail), runs.failed_time / n};
  std::sort(times.begin(), times.end());
  const double tail = tail_of_each(static_cast<double>(times.size()));
  TimeToSolution best = {{HUGE_VAL, {0, HUGE_VAL}}};
  for (auto end = times.end(); end != times.begin();) {
    const double length = *std::prev(end);
    const auto k = static_cast<std::size_t>(end - times.begin());
    const Estimate time = by_repeats(length, static_cast<double>(k), n, tail);
    if (time.interval.high < best.time.interval.high) best = {time, length};
    end = std::lower_bound(times.begin(), end, times[k - 1 - k / kLengthsPerDoubling]);
  }
  if (runs.failures > 0 || best.length < times.back()) return best;
  // The longest time of a few runs is well short of the 99th percentile.
  const Estimate fitted = from_times(times);
  return {{fitted.value,
           {std::min(fitted.interval.low, best.time.interval.low),
            std::max(fitted.interval.high, best.time.interval.high)}}};
}

}  // namespace vlr::analysis
