// The bootstrap takes most of a report's time, so it is compiled apart, and for speed.
#include <algorithm>
#include <cmath>
#include <random>

#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {
namespace {

constexpr std::size_t kResamples = 4000;

/// Relative to the first value, so that a constant sample gives exactly that constant.
double resampled_mean(Sample sample, std::mt19937_64& random) {
  double sum = 0;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sum += sample[((random() >> 32) * sample.size()) >> 32] - sample[0];
  }
  return sample[0] + sum / static_cast<double>(sample.size());
}

}  // namespace

Interval bootstrap_interval(Sample a, Sample b, bool paired, std::uint64_t seed) {
  if (a.size() < 2 || b.size() < 2) return {-HUGE_VAL, HUGE_VAL};
  std::mt19937_64 random(seed);  // The engine is the same everywhere; distributions are not.
  std::vector<double> pairs(std::min(a.size(), b.size()));
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] = a[i] - b[i];
  std::vector<double> means(kResamples);
  for (double& mean : means) {
    mean = resampled_mean(paired ? Sample(pairs) : a, random);
    if (!paired) mean -= resampled_mean(b, random);
  }
  return {quantile(means, kAlpha / 2), quantile(means, 1 - kAlpha / 2)};
}

}  // namespace vlr::analysis
