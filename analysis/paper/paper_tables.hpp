// The paper's tables beside ours. Each has no rows if the study lacks the paper's variants.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "analysis/output/table.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis {

/// A graph of a published table on which the study has runs.
struct PaperRow {
  std::size_t instance;
  const PublishedRow& paper;
};
std::vector<PaperRow> paper_rows(const Study& study, std::string_view table,
                                 const std::vector<std::size_t>& variants);

/// The variants for each of kDFactors; empty unless the study has all five.
std::vector<std::size_t> d_sweep_variants(const Study& study);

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

Table table2(const Study& study);
Table table3(const Study& study);
Table table4(const Study& study);
Table gap_table(const std::vector<AverageGap>& gaps);
/// Each list size against a list of 1.
Table list_size_table(const Study& study);
/// Each variant of `study` against the best fixed d of `sweep`, a study like table4.
Table against_best_d_table(const Study& study, const Study& sweep);

}  // namespace vlr::analysis
