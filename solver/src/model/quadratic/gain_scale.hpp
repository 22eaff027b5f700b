#pragma once

#include "vlr/graph.hpp"

namespace vlr {

/// The root of a vertex's squared weights is the size of its gain in a random cut. Spin glasses
/// freeze at about half of that, whatever their degree, so temperatures are given in this unit.
struct GainScale {
  double typical = 1;  ///< The mean over the vertices that have edges.
  double small = 1;    ///< Their tenth percentile.
};
GainScale gain_scale(const Graph& graph, WorkLimit work_limit);

}  // namespace vlr
