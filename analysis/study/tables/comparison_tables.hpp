#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/output/table.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis {

Table comparison_table(const Study& study, const std::vector<Comparison>& comparisons,
                       bool shows_all_pairs);
/// comparisons.csv, with every digit.
Table every_test_table(const Study& study, std::span<const Comparison> comparisons);

/// The columns and entries that show one comparison's tests.
std::vector<Column> test_columns(bool paired);
std::vector<Entry> test_entries(const Comparison& comparison, bool paired,
                                const Digits& digits = Digits());
extern const char* const kTestsNote;
extern const char* const kAllPairsNote;

}  // namespace vlr::analysis
