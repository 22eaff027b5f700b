// Finds the parts of a study that a published table has too.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "analysis/paper/published.hpp"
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

/// Of `variants`, those with the lowest and the highest average.
std::pair<std::size_t, std::size_t> worst_and_best(const std::vector<Cell>& cells,
                                                   const std::vector<std::size_t>& variants);

}  // namespace vlr::analysis
