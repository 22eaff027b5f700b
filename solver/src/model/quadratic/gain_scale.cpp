#include "model/quadratic/gain_scale.hpp"

#include <algorithm>
#include <numeric>

#include "vlr/large_vectors.hpp"

namespace vlr {

GainScale gain_scale(const Graph& graph, WorkLimit work_limit) {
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
