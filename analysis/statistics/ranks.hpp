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

}  // namespace vlr::analysis
