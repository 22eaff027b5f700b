// Max-cut on a lattice that winds round, as on a torus. docs/solve/exact.md describes the steps.
#pragma once

#include <functional>

#include "exact/structure/surface.hpp"
#include "vlr/assignment.hpp"

namespace vlr::exact {

struct LatticeResult {
  std::int64_t bound = INT64_MAX;
  Assignment best = {INT64_MIN, {}};
};

/// Narrows the gap by a limited number of matchings, and tells `take` whenever it has.
void solve_lattice(const Graph& graph, const Surface& surface, WorkLimit& work_limit,
                   const std::function<void(const LatticeResult&)>& take);

}  // namespace vlr::exact
