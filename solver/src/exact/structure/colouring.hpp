#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::exact {

inline constexpr std::uint32_t kNoVertex = UINT32_MAX;

/// Sides that cut every positive edge and no negative one. They exist if no cycle is frustrated,
/// which is Harary's balance.
struct Colouring {
  Bits sides;
  /// The vertices as a breadth-first search met them, which keeps neighbours near each other.
  std::vector<std::uint32_t> order;
};

/// Of the graph without the vertex `left_out`. It ends at the first frustrated cycle.
std::optional<Colouring> satisfying_colouring(const Graph& graph, std::uint32_t left_out,
                                              WorkLimit& work_limit);

/// A breadth-first search from `first`, and then from any vertex that it has not met.
std::vector<std::uint32_t> breadth_first_order(const Graph& graph, std::uint32_t first,
                                               std::uint32_t left_out, WorkLimit& work_limit);

/// The cut if every edge were satisfied.
std::int64_t positive_weight(const Graph& graph, WorkLimit& work_limit);

}  // namespace vlr::exact
