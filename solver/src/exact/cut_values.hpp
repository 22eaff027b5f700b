// Which values the cuts of a graph can have.
#pragma once

#include <numeric>

#include "vlr/graph.hpp"

namespace vlr::exact {

/// Every cut is a multiple of this. A cut is the sum of the weights at the vertices of one side,
/// less twice those of the edges within that side.
inline std::int64_t cut_grain(const Graph& graph, WorkLimit work_limit) {
  std::int64_t grain = 0;
  for (std::size_t v = 0; v < graph.size() && grain != 1; ++v) {
    work_limit.count(graph, v);
    grain = std::gcd(grain, graph.gain_at_zero(v));
    for (const std::int64_t weight : graph.weights(v))
      grain = grain == 1 || grain == 2 ? grain : std::gcd(grain, 2 * weight);
  }
  return grain == 0 ? 1 : grain;
}

/// The highest multiple of `grain` that is not above `bound`.
inline std::int64_t rounded_down(std::int64_t bound, std::int64_t grain) {
  return bound - (bound % grain + grain) % grain;
}

}  // namespace vlr::exact
