#pragma once

#include <string>
#include <vector>

#include "analysis/output/table.hpp"
#include "analysis/paper/published.hpp"
#include "analysis/statistics/statistics.hpp"

namespace vlr::analysis {

/// Our average minus a published one of 50 runs. The paper gives no deviations, so its own is taken
/// as ours, or as the least that its best, average and successes allow if that is more.
Test compare_with_published(const Cell& cell, double average,
                            const PublishedRow* table2_row = nullptr);

/// One of our averages against the published one.
struct AverageGap {
  std::string instance;
  std::string variant;
  double published;
  Test test;
  double holm_p = 1;
};
/// For a study named table2, table3 or table4.
std::vector<AverageGap> average_gaps(const Study& study);
Table gap_table(const std::vector<AverageGap>& gaps);

}  // namespace vlr::analysis
