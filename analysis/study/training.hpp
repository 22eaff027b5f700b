// Choosing the best of a grid on some instances, and judging that choice on the others.
#pragma once

#include <optional>
#include <string>

#include "analysis/output/table.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

struct Training {
  Study trained;  ///< The training instances, with every variant.
  Study judged;   ///< The other instances, with only the best of each grid, and the baseline.
  Table choices;
  std::string sentence;
};

/// A grid's best has the best mean rank within it on the training instances; of equals, it is the
/// first. Nothing unless the study has both kinds of instance.
std::optional<Training> train(const Study& study);

/// For a study without training: that the best of a grid is flattered, if it has one.
std::optional<std::string> flattery_warning(const Study& study);

}  // namespace vlr::analysis
