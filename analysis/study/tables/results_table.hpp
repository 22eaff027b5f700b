// The table that this field prints: a row an instance, and a group of columns a solver.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/output/table.hpp"
#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

/// What one solver has on one instance.
struct Result {
  Entry best;
  Entry average;
  Entry median;
  Entry hits;
};
/// Of a variant's runs. Its hits are those that reached `target`.
Result measured_result(const Study& study, std::size_t instance, std::size_t variant,
                       double target);
Result quoted_result(const Quote& quote);
/// Makes a best value bold if it reaches `top`, and brackets it if it beats `record`.
void mark_best(Entry& best, const Instance& instance, std::optional<double> top,
               std::optional<double> record);

struct ResultColumn {
  const char* name;
  Entry Result::*entry;
};
/// Adds the columns of one solver, which has a result for each row of the table.
void add_solver(Table& table, const std::string& heading, const std::vector<ResultColumn>& columns,
                const std::vector<Result>& results);

/// The best-known value, with a mark if it is proved optimal.
Entry best_known_entry(const Study& study, std::size_t instance);
/// Adds a note on each mark that the table's entries have.
void explain_marks(Table& table);

/// Of any study, with its quoted solvers.
Table results_table(const Study& study);
/// The mean relative gap of each variant, and of each quoted solver.
Table mean_gap_table(const Study& study, const Ranking& ranking);

}  // namespace vlr::analysis
