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

}  // namespace

Estimate expected_time(const RunTimes& runs) {
  const double total = sum_of(runs.successes) + runs.failed_time;
  const auto k = static_cast<double>(runs.successes.size());
  return {k > 0 ? total / k : HUGE_VAL,
          {mean_exceeded(total, runs.failures > 0 ? k + 1 : k, 1 - kTail),
           mean_exceeded(total, k, kTail)}};
}

Estimate time_to_solution(const RunTimes& runs) {
  if (runs.failures == 0) return from_times(runs.successes);
  const auto k = static_cast<double>(runs.successes.size());
  const auto failures = static_cast<double>(runs.failures);
  // A run that fails by giving up early does not make the others quicker.
  const double mean_success = k > 0 ? sum_of(runs.successes) / k : 0;
  const double length = std::max(runs.failed_time / failures, mean_success);
  return {time_by_repeats(length, k / (k + failures)),
          {time_by_repeats(length, boost::math::ibeta_inv(k + 1, failures, 1 - kTail)),
           time_by_repeats(length, k > 0 ? boost::math::ibeta_inv(k, failures + 1, kTail) : 0)}};
}

}  // namespace vlr::analysis
