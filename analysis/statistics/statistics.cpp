#include "analysis/statistics/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <limits>
#include <numeric>

namespace vlr::analysis {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

Test no_test(double difference) {
  return {difference, 0, 1, {-kInfinity, kInfinity}};
}

Test t_test(double difference, double error, double freedom, double least) {
  if (error == 0 || std::isinf(difference / error)) {
    if (difference == 0) return {};
    return {difference, std::copysign(kInfinity, difference), least, {difference, difference}};
  }
  const boost::math::students_t law(freedom);
  const double t = difference / error;
  const double margin = error * boost::math::quantile(law, 1 - kAlpha / 2);
  return {difference,
          t,
          std::max(least, 2 * cdf(law, -std::abs(t))),
          {difference - margin, difference + margin}};
}

double normal_p(double z) {
  return std::min(1.0, 2 * cdf(boost::math::normal(), -z));
}

std::vector<double> differences(Sample a, Sample b) {
  std::vector<double> result(std::min(a.size(), b.size()));
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = a[i] - b[i];
  return result;
}

}  // namespace

bool is_same(double a, double b) {
  const double size = std::max(std::abs(a), std::abs(b));
  // Large whole values, and their means, are exact.
  return std::abs(a - b) <= 1e-12 * size && (std::abs(a - b) < 1e-3 || size > 0x1p53);
}

double log_choose(double n, double k) {
  return std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1);
}

double least_p(double count_a, double count_b) {
  double p = 2;
  for (int k = 1; k <= std::min(count_a, count_b) && p > 1e-300; ++k)
    p = p * k / (std::max(count_a, count_b) + k);
  return std::min(p, 1.0);
}

Summary summarise(Sample sample) {
  if (sample.empty()) return {};
  const auto count = static_cast<double>(sample.size());
  // Values are taken relative to the first and scaled by a power of two, so that neither a large
  // common part nor huge or tiny weights cost precision.
  double spread = 0;
  for (const double value : sample) spread = std::max(spread, std::abs(value - sample[0]));
  if (spread == 0) return {count, sample[0], 0};
  const double unit = std::ldexp(1.0, std::ilogb(spread));
  double sum = 0;
  for (const double value : sample) sum += (value - sample[0]) / unit;
  double squares = 0;
  for (const double value : sample)
    squares += std::pow((value - sample[0]) / unit - sum / count, 2);
  return {count, sample[0] + sum / count * unit, std::sqrt(squares / (count - 1)) * unit};
}

double quantile(std::vector<double> sample, double share) {
  if (sample.empty()) return 0;
  const double place = share * static_cast<double>(sample.size() - 1);
  const auto below = sample.begin() + static_cast<std::ptrdiff_t>(place);
  std::nth_element(sample.begin(), below, sample.end());
  if (below + 1 == sample.end()) return *below;
  return *below +
         (place - std::floor(place)) * (*std::min_element(below + 1, sample.end()) - *below);
}

Test one_sample_test(const Summary& sample) {
  if (sample.count < 2) return no_test(sample.mean);
  return t_test(sample.mean, sample.deviation / std::sqrt(sample.count), sample.count - 1,
                std::max(1e-300, std::exp2(1 - sample.count)));
}

Test welch_test(const Summary& a, const Summary& b) {
  if (a.count < 2 || b.count < 2) return no_test(a.mean - b.mean);
  const double error_a = a.deviation / std::sqrt(a.count);
  const double error = std::hypot(error_a, b.deviation / std::sqrt(b.count));
  const double share = error == 0 ? 1 : std::pow(error_a / error, 2);
  const double freedom =
      1 / (share * share / (a.count - 1) + std::pow(1 - share, 2) / (b.count - 1));
  return t_test(a.mean - b.mean, error, freedom, least_p(a.count, b.count));
}

Test paired_test(Sample a, Sample b) {
  return one_sample_test(summarise(differences(a, b)));
}

Test all_pairs_test(Sample a, Sample b) {
  const Summary x = summarise(a);
  const Summary y = summarise(b);
  if (x.count < 2 || y.count < 2) return no_test(x.mean - y.mean);
  // The population variance of all the differences is the sum of the samples' own.
  const double spread = std::hypot(x.deviation * std::sqrt(1 - 1 / x.count),
                                   y.deviation * std::sqrt(1 - 1 / y.count));
  const double freedom = x.count * y.count - 1;
  return t_test(x.mean - y.mean, spread / std::sqrt(freedom), freedom, least_p(x.count, y.count));
}

RankTest mann_whitney(Sample a, Sample b) {
  if (a.empty() || b.empty()) return {};
  std::vector<std::pair<double, bool>> all;
  for (const double value : a) all.emplace_back(value, true);
  for (const double value : b) all.emplace_back(value, false);
  std::sort(all.begin(), all.end());
  double u = 0;
  double b_below = 0;
  double ties = 0;
  for (std::size_t i = 0; i < all.size();) {
    double of_a = 0;
    double of_b = 0;
    for (const double value = all[i].first; i < all.size() && all[i].first == value; ++i) {
      ++(all[i].second ? of_a : of_b);
    }
    u += of_a * (b_below + of_b / 2);
    b_below += of_b;
    ties += std::pow(of_a + of_b, 3) - (of_a + of_b);
  }
  const double pairs = static_cast<double>(a.size()) * static_cast<double>(b.size());
  const auto n = static_cast<double>(all.size());
  const double variance = pairs / 12 * (n + 1 - ties / (n * (n - 1)));
  const bool all_equal = all.front().first == all.back().first;
  return {u,
          all_equal
              ? 1
              : std::max(least_p(static_cast<double>(a.size()), static_cast<double>(b.size())),
                         normal_p((std::abs(u - pairs / 2) - 0.5) / std::sqrt(variance))),
          2 * u / pairs - 1};
}

LineFit fit_line(Sample x, Sample y) {
  const double mean_x = summarise(x).mean;
  const double mean_y = summarise(y).mean;
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (std::size_t k = 0; k < x.size(); ++k) {
    xx += (x[k] - mean_x) * (x[k] - mean_x);
    xy += (x[k] - mean_x) * (y[k] - mean_y);
    yy += (y[k] - mean_y) * (y[k] - mean_y);
  }
  const double slope = xy / xx;
  const double residual = std::max(0.0, yy - slope * xy);
  const auto freedom = static_cast<double>(x.size() - 2);
  const Test test =
      freedom == 0 ? no_test(slope) : t_test(slope, std::sqrt(residual / freedom / xx), freedom, 0);
  return {mean_y - slope * mean_x, slope, test.interval, yy == 0 ? 1 : 1 - residual / yy};
}

std::vector<double> holm(Sample p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto i, auto j) { return p_values[i] < p_values[j]; });
  std::vector<double> adjusted(p_values.size());
  double highest = 0;
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    highest = std::max(highest, p_values[order[rank]] * static_cast<double>(order.size() - rank));
    adjusted[order[rank]] = std::min(1.0, highest);
  }
  return adjusted;
}

double sign_test(std::size_t wins, std::size_t losses) {
  if (wins == losses) return 1;
  const boost::math::binomial law(static_cast<double>(wins + losses), 0.5);
  return std::min(1.0, 2 * cdf(law, static_cast<double>(std::min(wins, losses))));
}

Test combine(std::span<const Test> tests) {
  if (tests.empty()) return {};
  double sum = 0;
  for (const Test& test : tests) {
    const double z = boost::math::quantile(boost::math::normal(), std::max(test.p, 1e-300) / 2);
    sum += std::copysign(z, test.t);
  }
  const double z = sum / std::sqrt(static_cast<double>(tests.size()));
  return {.t = z, .p = normal_p(std::abs(z))};
}

}  // namespace vlr::analysis
