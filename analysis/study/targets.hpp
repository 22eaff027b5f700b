// The effort that it takes to reach good values, as COCO measures it.
#pragma once

#include <vector>

#include "analysis/output/figure.hpp"
#include "analysis/output/table.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

struct Target {
  std::string kind;
  double value = 0;
};

/// The same number for every instance that has runs, so some may be equal. The first is the best
/// known if there is one, and else the best found.
std::vector<Target> targets_of(const Study& study, std::size_t instance);

/// For each cell and target: the effort of all runs, up to their success or their end, over the
/// number of successes.
Table target_table(const Study& study);
/// The share of all runs and targets, over all instances, that each effort reaches.
Figure effort_figure(const Study& study);

}  // namespace vlr::analysis
