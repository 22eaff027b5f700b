#pragma once

#include <vector>

#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

/// 1 for the highest value. Ties share the mean of their ranks.
std::vector<double> ranks_from_the_top(Sample values);

struct FriedmanTest {
  double statistic = 0;  ///< Corrected for ties.
  double p = 1;
  /// With under 20 blocks that are not one tie, the chi-squared law is too bold. The p is then the
  /// share of 20,000 seeded shuffles of the ranks within each block.
  bool is_by_shuffling = false;
};

/// `ranks` has a row for each block, as `ranks_from_the_top` gives it.
FriedmanTest friedman_test(const std::vector<std::vector<double>>& ranks);

struct SignedRankTest {
  double positive = 0;  ///< The sum of the ranks of the positive differences.
  double negative = 0;
  double p = 1;
};

/// Wilcoxon's test, as SciPy makes it by default. Zeros are dropped, and ties share their ranks.
/// The p is exact for up to 13 differences, or up to 50 without a tie or a zero. Otherwise it is
/// the normal approximation, corrected for ties. Where that is too bold, we depart from SciPy: the
/// p is exact if all the sizes are equal, and is never below the least that the differences can
/// support.
SignedRankTest signed_rank_test(Sample differences);

}  // namespace vlr::analysis
