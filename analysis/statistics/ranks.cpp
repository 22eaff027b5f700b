#include "analysis/statistics/ranks.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>
#include <numeric>
#include <random>
#include <set>

#include "analysis/statistics/permutation.hpp"

namespace vlr::analysis {
namespace {

using Blocks = std::vector<std::vector<double>>;

constexpr std::size_t kEnoughBlocks = 20;
constexpr int kShuffles = 20'000;

/// Of ranks that are centred on 0.
double squared_sums(const Blocks& blocks) {
  double squares = 0;
  for (std::size_t column = 0; column < blocks[0].size(); ++column) {
    double sum = 0;
    for (const std::vector<double>& block : blocks) sum += block[column];
    squares += sum * sum;
  }
  return squares;
}

double shuffled_p(Blocks blocks) {
  const double observed = squared_sums(blocks);
  std::mt19937_64 random(2014);  // The engine is the same everywhere; std::shuffle is not.
  int as_large = 1;
  for (int shuffle = 1; shuffle < kShuffles; ++shuffle) {
    for (std::vector<double>& block : blocks) {
      for (std::size_t i = block.size() - 1; i > 0; --i)
        std::swap(block[i], block[random() % (i + 1)]);
    }
    as_large += squared_sums(blocks) >= observed ? 1 : 0;
  }
  return static_cast<double>(as_large) / kShuffles;
}

}  // namespace

std::vector<double> ranks_from_the_top(Sample values) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto i, auto j) { return values[i] > values[j]; });
  std::vector<double> ranks(values.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && is_same(values[order[end]], values[order[first]])) ++end;
    for (std::size_t k = first; k < end; ++k)
      ranks[order[k]] = static_cast<double>(first + end + 1) / 2;
  }
  return ranks;
}

FriedmanTest friedman_test(const Blocks& ranks) {
  Blocks blocks;
  double squares = 0;
  for (std::vector<double> block : ranks) {
    const double before = squares;
    for (double& rank : block)
      squares += std::pow(rank -= static_cast<double>(block.size() + 1) / 2, 2);
    if (squares > before) blocks.push_back(std::move(block));
  }
  if (blocks.empty()) return {};
  const auto freedom = static_cast<double>(blocks[0].size() - 1);
  const double statistic = freedom * squared_sums(blocks) / squares;
  const bool shuffles = blocks.size() < kEnoughBlocks;
  const double p =
      shuffles ? shuffled_p(blocks) : cdf(complement(boost::math::chi_squared(freedom), statistic));
  const double of_unanimity =
      std::exp(std::lgamma(freedom + 2) * (1 - static_cast<double>(blocks.size())));
  return {statistic, std::max(p, of_unanimity), shuffles};
}

SignedRankTest signed_rank_test(Sample differences) {
  std::vector<double> moved(differences.begin(), differences.end());
  std::erase(moved, 0);
  std::vector<double> negated_sizes;
  for (const double difference : moved) negated_sizes.push_back(-std::abs(difference));
  const std::vector<double> ranks = ranks_from_the_top(negated_sizes);
  SignedRankTest test;
  std::vector<double> scores;  // Twice the signed ranks, which are whole.
  double squares = 0;
  for (std::size_t k = 0; k < ranks.size(); ++k) {
    (moved[k] > 0 ? test.positive : test.negative) += ranks[k];
    scores.push_back(std::copysign(2 * ranks[k], moved[k]));
    squares += ranks[k] * ranks[k];
  }
  if (moved.empty()) return test;
  const std::size_t levels = std::set(ranks.begin(), ranks.end()).size();
  if (levels == 1) {
    const auto wins = static_cast<std::size_t>(std::lround(test.positive / ranks[0]));
    test.p = sign_test(wins, moved.size() - wins);
  } else if (differences.size() <= (levels == differences.size() ? 50 : 13)) {
    test.p = paired_permutation_p(scores, std::vector<double>(scores.size())).value_or(1);
  } else {
    const double normal_p =
        std::erfc(std::abs(test.positive - test.negative) / std::sqrt(2 * squares));
    test.p = std::max(normal_p, std::exp2(1 - static_cast<double>(moved.size())));
  }
  return test;
}

}  // namespace vlr::analysis
