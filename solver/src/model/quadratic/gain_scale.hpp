#pragma once

#include <algorithm>
#include <numeric>

#include "vlr/graph.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr {

/// The root of a vertex's squared weights is the size of its gain in a random cut. Spin glasses
/// freeze at about half of that, whatever their degree, so temperatures are given in this unit.
struct GainScale {
  double typical = 1;  ///< The mean over the vertices that have edges.
  double small = 1;    ///< Their tenth percentile.
};

inline GainScale gain_scale(const Graph& graph, WorkLimit work_limit) {
  std::vector<double> gains;
  reserve_large(gains, graph.size());
  for (std::size_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    if (const double norm = graph.norm(v); norm > 0) gains.push_back(norm);
  }
  if (gains.empty()) return {};
  const double mean =
      std::accumulate(gains.begin(), gains.end(), 0.0) / static_cast<double>(gains.size());
  const auto tenth = gains.begin() + static_cast<std::ptrdiff_t>(gains.size() / 10);
  std::nth_element(gains.begin(), tenth, gains.end(), work_limit.less());
  return {mean, *tenth};
}

}  // namespace vlr
