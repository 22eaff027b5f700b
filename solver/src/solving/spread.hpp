#pragma once

#include <vector>

#include "vlr/solve.hpp"

namespace vlr {

/// Up to `count` good, feasible solutions, of which any two differ in `distance` variables or more.
/// The first is `best`, and is only overtaken by a better one. Then come the `candidates` that lie
/// far enough off, and then ones that are made by moving away and descending.
std::vector<Solution> spread_solutions(const SearchSpace& space, Solution best,
                                       const std::vector<Assignment>& candidates, std::size_t count,
                                       std::size_t distance, const ShouldPause& should_stop);

}  // namespace vlr
