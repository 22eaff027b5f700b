#include "analysis/statistics/permutation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vlr::analysis {
namespace {

using Scores = std::vector<std::int64_t>;

/// The scores of `values`, which are 0 at `centre`, and whose sizes add up to about `width` at
/// most.
Scores scores_of(Sample values, double centre, double width) {
  std::vector<double> levels(values.begin(), values.end());
  levels.push_back(centre);
  std::sort(levels.begin(), levels.end());
  double total = 0;
  std::int64_t common = 0;
  bool are_whole = true;
  for (const double value : values) {
    const double size = std::abs(value - centre);
    total += size / width;
    are_whole = are_whole && size == std::floor(size) && size < 0x1p62;
    if (are_whole) common = std::gcd(common, static_cast<std::int64_t>(size));
  }
  const double unit = std::max({total, are_whole ? static_cast<double>(common) : 0, 1e-320});
  Scores of_level(levels.size());
  for (std::size_t k = 1; k < levels.size(); ++k) {
    const std::int64_t step =
        std::llround((levels[k] - centre) / unit) - std::llround((levels[k - 1] - centre) / unit);
    of_level[k] =
        of_level[k - 1] + (is_same(levels[k], levels[k - 1]) ? 0 : std::max<std::int64_t>(1, step));
  }
  const auto score = [&](double value) {
    return of_level[static_cast<std::size_t>(std::lower_bound(levels.begin(), levels.end(), value) -
                                             levels.begin())];
  };
  Scores scores;
  for (const double value : values) scores.push_back(score(value) - score(centre));
  return scores;
}

/// Of several, the one nearest the middle.
double commonest(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  const double median = values[values.size() / 2];
  std::pair<std::ptrdiff_t, double> best = {0, 0};
  double mode = median;
  for (auto first = values.begin(); first != values.end();) {
    const auto end =
        std::find_if(first, values.end(), [&](double v) { return !is_same(v, *first); });
    if (const std::pair merit(end - first, -std::abs(*first - median)); merit > best) {
      best = merit;
      mode = *first;
    }
    first = end;
  }
  return mode;
}

/// How many subsets of one size have each sum.
struct Sums {
  std::int64_t least = 0;
  std::vector<double> ways;

  /// Adds the subsets of `smaller` with `score` in them. Scores come in increasing order, so the
  /// least sum never changes.
  void add(const Sums& smaller, std::int64_t score) {
    if (ways.empty()) least = smaller.least + score;
    const auto shift = static_cast<std::size_t>(smaller.least + score - least);
    ways.resize(std::max(ways.size(), shift + smaller.ways.size()));
    for (std::size_t k = 0; k < smaller.ways.size(); ++k) ways[shift + k] += smaller.ways[k];
  }

  [[nodiscard]] double at_most(std::int64_t sum) const {
    const auto count = std::clamp<std::int64_t>(sum - least + 1, 0, std::ssize(ways));
    return std::accumulate(ways.begin(), ways.begin() + count, 0.0);
  }
};

}  // namespace

std::optional<double> permutation_p(Sample a, Sample b) {
  if (a.empty() || b.empty()) return 1;
  if (a.size() > b.size()) std::swap(a, b);
  // Turned so that the tail is the lower one.
  const double turn = summarise(a).mean > summarise(b).mean ? -1 : 1;
  std::vector<double> pooled(a.begin(), a.end());
  pooled.insert(pooled.end(), b.begin(), b.end());
  const double centre = commonest(pooled);
  const auto moving = static_cast<std::size_t>(
      std::count_if(pooled.begin(), pooled.end(), [&](double v) { return !is_same(v, centre); }));
  if (moving > kMostCounted) return std::nullopt;
  Scores scores = scores_of(pooled, centre, 4096);
  for (std::int64_t& score : scores) score *= static_cast<std::int64_t>(turn);
  const std::int64_t observed =
      std::accumulate(scores.begin(), scores.begin() + std::ssize(a), std::int64_t{0});
  std::erase(scores, 0);
  std::sort(scores.begin(), scores.end());

  std::vector<Sums> by_size(std::min(a.size(), scores.size()) + 1);
  by_size[0].ways = {1};
  for (std::size_t k = 0; k < scores.size(); ++k) {
    for (std::size_t size = std::min(k + 1, by_size.size() - 1); size > 0; --size) {
      by_size[size].add(by_size[size - 1], scores[k]);
    }
  }
  // The rest of the sample is drawn from the values that score 0.
  const auto zeros = static_cast<double>(pooled.size() - scores.size());
  const auto drawn = static_cast<double>(a.size());
  double tail = 0;
  for (std::size_t size = 0; size < by_size.size(); ++size) {
    const double rest = drawn - static_cast<double>(size);
    if (rest > zeros) continue;
    tail +=
        by_size[size].at_most(observed) *
        std::exp(log_choose(zeros, rest) - log_choose(static_cast<double>(pooled.size()), drawn));
  }
  return std::clamp(2 * tail, least_p(drawn, static_cast<double>(b.size())), 1.0);
}

std::optional<double> paired_permutation_p(Sample a, Sample b) {
  std::vector<double> sizes;
  std::vector<double> differences;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    if (!is_same(a[i], b[i])) sizes.push_back(std::abs(differences.emplace_back(a[i] - b[i])));
  }
  if (sizes.size() > kMostCounted) return std::nullopt;
  const Scores scores = scores_of(sizes, 0, 4096);
  const bool points_up = summarise(differences).mean > 0;
  std::int64_t against = 0;
  Sums sums = {0, {1}};
  for (std::size_t i = 0; i < scores.size(); ++i) {
    if ((differences[i] > 0) != points_up) against += scores[i];
    sums.add(Sums(sums), scores[i]);
  }
  return std::min(1.0, std::ldexp(sums.at_most(against), 1 - static_cast<int>(scores.size())));
}

}  // namespace vlr::analysis
