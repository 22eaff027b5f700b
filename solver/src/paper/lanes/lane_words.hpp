// Solutions side by side: a word a vertex, and a bit a lane.
#pragma once

#include <cstddef>
#include <cstdint>

#include "paper/lanes/sweep.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::lanes {

/// The lane must be clear.
void insert_lane(const Bits& bits, std::size_t lane, std::uint64_t* words, WorkLimit work_limit);

/// The cuts of the first `count` lanes, in one pass over the graph.
PerLane<std::int64_t> cuts_of_lanes(const Graph& graph, const std::uint64_t* words,
                                    std::size_t count, WorkLimit work_limit);

}  // namespace vlr::lanes
