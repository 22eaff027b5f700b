// The tables that any study gets.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/output/table.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis {

/// What was run, what was held equal, and what is missing.
std::vector<std::string> describe(const Study& study);
/// For each pair of variants, on how many instances each is significantly better.
std::vector<std::string> outcomes(const Study& study, const std::vector<Comparison>& comparisons);

Table summary_table(const Study& study);
Table comparison_table(const Study& study, const std::vector<Comparison>& comparisons);
/// comparisons.csv, with every digit.
std::string comparisons_csv(const Study& study, const std::vector<Comparison>& comparisons);
Table incident_table(const Study& study);
/// Gaps to the best-known cuts and times to reach them, for a study that stops there.
Table records_table(const Study& study);
/// Each best-known cut with its source, beside that of 2014.
Table best_known_table(const Study& study);

/// The columns and entries that show one comparison's tests.
std::vector<Column> test_columns(bool paired);
std::vector<Entry> test_entries(const Comparison& comparison, bool paired);
extern const char* const kTestsNote;

/// The time after which a run has succeeded with 99% probability, if times are exponential.
/// Nothing with fewer than three successes.
std::optional<double> time_to_solution(double total_seconds, std::size_t successes);

}  // namespace vlr::analysis
