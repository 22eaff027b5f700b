#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "harness/store/result_folder.hpp"

namespace vlr {

struct Findings {
  std::size_t solutions_checked = 0;
  std::vector<std::string> faults;
  std::vector<std::string> warnings;
};

/// Recomputes every stored solution, and looks for rows and traces that are missing, doubled,
/// altered or impossible. Throws InputError if an instance cannot be read.
Findings verify_study(const StoredStudy& stored);

/// What is wrong with a run's solution, or with its value or status; empty if nothing.
std::string solution_fault(const RunRow& row, const AnyProblem& problem);

/// What is wrong with the file of what a run printed; empty if nothing.
std::string log_fault(const StoredStudy& stored, const RunKey& key, const RunRow& row);

/// Why these cannot be the values that a run had on its way to `best`; empty if they can. They may
/// be off by the rounding of a value, or of a weight of size `unit`.
std::string history_fault(const std::vector<analysis::TracePoint>& history, double best,
                          Sense sense, double unit);

struct Agreement {
  std::size_t equal = 0;
  std::vector<std::string> different;
};

/// Compares the runs that both studies have: values, counts, solutions and traces.
Agreement compare_studies(const StoredStudy& ours, const StoredStudy& reference);

}  // namespace vlr
