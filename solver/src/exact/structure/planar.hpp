// Max-cut on a planar graph, by a perfect matching among its faces.
#pragma once

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::exact {

/// False if it has too many edges for the plane by Euler's formula, given its triangles, or is too
/// large for the matching. That rules out nearly every graph that is not planar, the tori too.
bool may_be_planar(const Graph& graph, WorkLimit& work_limit);

/// A best cut of a connected graph that may be planar. It is empty if the graph is not.
Bits planar_optimum(const Graph& graph, WorkLimit& work_limit);

}  // namespace vlr::exact
