// The faces of a two-dimensional lattice, found from its edges alone.
#pragma once

#include <optional>

#include "exact/structure/surface.hpp"

namespace vlr::exact {

/// The graph with short cycles as its faces, each edge in at most two, and the rim of each hole as
/// one more. Nothing if it is not much like a square, triangular or honeycomb lattice.
std::optional<Surface> lattice_of(const Graph& graph, WorkLimit& work_limit);

/// Short cycles through the forest's first root that, with the faces, span all cycles: two on a
/// torus (Erickson and Whittlesey, 2005). Each is given by its one edge outside the forest.
std::vector<std::uint32_t> winding_cycles(const Surface& surface, const Surface::Forest& forest,
                                          WorkLimit& work_limit);

}  // namespace vlr::exact
