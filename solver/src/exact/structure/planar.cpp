#include "exact/structure/planar.hpp"

#include "exact/structure/surface.hpp"

namespace vlr::exact {
namespace {

/// By the edges towards higher degrees, of which a planar graph has few at any vertex.
std::size_t count_triangles(const Graph& graph, WorkLimit& work_limit) {
  std::size_t count = 0;
  std::vector<std::uint32_t> higher;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    higher.clear();
    work_limit.count(4 + 2 * graph.degree(v));
    for (const std::uint32_t u : graph.neighbours(v)) {
      if (std::pair(graph.degree(u), u) < std::pair(graph.degree(v), v)) continue;
      work_limit.count(5 * higher.size());
      for (const std::uint32_t other : higher) count += graph.weight_between(u, other) != 0 ? 1 : 0;
      higher.push_back(u);
    }
  }
  return count;
}

}  // namespace

bool may_be_planar(const Graph& graph, WorkLimit& work_limit) {
  const std::size_t edges = graph.edge_count();
  // Every face but the triangles has at least four sides.
  return edges + 6 <= 3 * graph.size() && Surface::is_small_enough(graph, work_limit) &&
         2 * edges + 8 <= 4 * graph.size() + count_triangles(graph, work_limit) + 1;
}

Bits planar_optimum(const Graph& graph, WorkLimit& work_limit) {
  Surface surface(graph, work_limit);
  const std::vector<std::uint32_t> successors = face_successors(
      graph.size(), surface.edges, [&](std::size_t steps) { work_limit.count(12 * steps); });
  if (successors.empty()) return {};
  std::vector<bool> is_placed(successors.size());
  for (std::uint32_t first = 0; first < successors.size(); ++first) {
    if (is_placed[first]) continue;
    for (std::uint32_t dart = first; !is_placed[dart]; dart = successors[dart]) {
      is_placed[dart] = true;
      surface.faces.items.push_back(dart);
    }
    surface.faces.end_row();
  }
  return surface.sides_of(surface.best_even_set(surface.edges, {}, {}, work_limit), work_limit);
}

}  // namespace vlr::exact
