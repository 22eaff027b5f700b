// Two-sided tests, none of which ever gives NaN. With fewer than two values in a sample there is
// no test: t is 0 and p is 1. With no variance, equal means give the same, and unequal means give
// an infinite t. No p is below the least that a permutation of so many values could give.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace vlr::analysis {

using Sample = std::span<const double>;

/// The level of every test and interval.
inline constexpr double kAlpha = 0.05;

struct Summary {
  double count = 0;
  double mean = 0;
  double deviation = 0;  ///< With count - 1 in the denominator; 0 for a single value.
};

struct Interval {
  double low = 0;
  double high = 0;
};

struct Test {
  double difference = 0;  ///< Of the means, a minus b.
  double t = 0;
  double p = 1;
  Interval interval;  ///< 95%, for the difference. Unbounded if there is no test.
};

/// Equal, or apart by no more than the rounding of a sum of real weights.
bool is_same(double a, double b);
double log_choose(double n, double k);
/// The least two-sided p that two samples of these sizes can support.
double least_p(double count_a, double count_b);

Summary summarise(Sample sample);
/// Interpolates between order statistics, as R's default (type 7) does. 0 for an empty sample.
double quantile(std::vector<double> sample, double share);

Test one_sample_test(const Summary& sample);
Test welch_test(const Summary& a, const Summary& b);
/// On a[i] - b[i].
Test paired_test(Sample a, Sample b);
/// The paper's test: every a[i] - b[j] is taken as an independent value, which they are not.
Test all_pairs_test(Sample a, Sample b);

struct RankTest {
  double u = 0;
  double p = 1;             ///< Normal approximation, corrected for ties and continuity.
  double cliffs_delta = 0;  ///< P(a > b) - P(a < b).
};
RankTest mann_whitney(Sample a, Sample b);

/// A 95% percentile interval for the difference of the means. Pairs are resampled together.
Interval bootstrap_interval(Sample a, Sample b, bool paired, std::uint64_t seed = 2014);

struct LineFit {
  double intercept = 0;
  double slope = 0;
  Interval interval;  ///< 95%, for the slope. Unbounded with two points.
  double r_squared = 1;
};
/// Least squares. The x must not all be equal.
LineFit fit_line(Sample x, Sample y);

/// Holm's step-down adjustment, in the order given.
std::vector<double> holm(Sample p_values);
/// Exact binomial test of even odds.
double sign_test(std::size_t wins, std::size_t losses);
/// Stouffer's combination of independent tests, with their directions: `t` is the combined z.
Test combine(std::span<const Test> tests);

}  // namespace vlr::analysis
