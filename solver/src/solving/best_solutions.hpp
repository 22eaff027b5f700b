#pragma once

#include <vector>

#include "search/solution_pool.hpp"
#include "vlr/search_space.hpp"
#include "vlr/solve.hpp"

namespace vlr {

/// The best distinct solutions among `assignments` and their neighbours, best first. It takes some
/// hundredths of a second, or as long as it takes to fill that pool. Once it `should_stop`, it
/// gives those that it has. In a hurry it only fills the pool, and takes the values that the scores
/// tell.
std::vector<Solution> best_solutions(const SearchSpace& space, SolutionPool assignments,
                                     const ShouldPause& should_hurry,
                                     const ShouldPause& should_stop);

}  // namespace vlr
