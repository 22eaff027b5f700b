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

/// Recomputes every stored solution, and looks for rows and traces that are missing, doubled or
/// altered. Throws InputError if an instance cannot be read.
Findings verify_study(const StoredStudy& stored);

struct Agreement {
  bool is_comparable = false;  ///< The same settings, under a budget of evaluations.
  std::size_t equal = 0;
  std::vector<std::string> different;
};

/// Compares the runs that both studies have: values, counts, solutions and traces.
Agreement compare_studies(const StoredStudy& ours, const StoredStudy& reference);

}  // namespace vlr
