#include "exact/structure/planar.hpp"

#include "exact/structure/colouring.hpp"
#include "exact/structure/lemon_calls.hpp"

namespace vlr::exact {
namespace {

// The matching takes about a kilobyte for each.
constexpr std::size_t kMostPlanarEdges = 1'000'000;
constexpr std::int64_t kMostPlanarWeight = std::int64_t{1} << 58;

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

/// Kasteleyn's cities. Each dart is a node. An edge that is not cut has its two darts matched to
/// each other, and the other darts of a face pair off in a clique. A long face is several small
/// cliques, as if it had chords of no weight. Returns the number of nodes.
std::size_t add_cities(const std::vector<std::uint32_t>& successors, std::vector<Link>& links,
                       WorkLimit& work_limit) {
  constexpr std::size_t kLargestCity = 4;
  auto nodes = static_cast<std::uint32_t>(successors.size());
  std::vector<bool> is_placed(nodes);
  std::vector<std::uint32_t> city;
  const auto join = [&](std::uint32_t node) {
    for (const std::uint32_t other : city) links.push_back({other, node});
    city.push_back(node);
  };
  for (std::uint32_t first = 0; first < successors.size(); ++first) {
    city.clear();
    for (std::uint32_t dart = first; !is_placed[dart]; dart = successors[dart]) {
      work_limit.count(12);
      is_placed[dart] = true;
      if (city.size() + 1 == kLargestCity && successors[dart] != first) {
        join(nodes);
        links.push_back({nodes, nodes + 1});
        city = {nodes + 1};
        nodes += 2;
      }
      join(dart);
    }
  }
  return nodes;
}

}  // namespace

bool may_be_planar(const Graph& graph, WorkLimit& work_limit) {
  const std::size_t edges = graph.edge_count();
  if (edges + 6 > 3 * graph.size() || edges > kMostPlanarEdges) return false;
  std::int64_t twice = 0;
  for (std::size_t v = 0; v < graph.size(); ++v) twice += graph.strength(v);
  work_limit.count(edges);
  // Every face but the triangles has at least four sides.
  return twice / 2 <= kMostPlanarWeight &&
         2 * edges + 8 <= 4 * graph.size() + count_triangles(graph, work_limit) + 1;
}

Bits planar_optimum(const Graph& graph, WorkLimit& work_limit) {
  // Numbered so that neighbours are near each other in memory.
  const std::vector<std::uint32_t> order = breadth_first_order(graph, 0, kNoVertex, work_limit);
  std::vector<std::uint32_t> places(graph.size());
  for (std::uint32_t k = 0; k < order.size(); ++k) places[order[k]] = k;
  std::vector<Link> edges;
  for (const std::uint32_t v : order) {
    work_limit.count(8 + 4 * graph.degree(v));
    const std::int64_t* weight = graph.weights(v).data();
    for (const std::uint32_t u : graph.neighbours(v)) {
      if (places[u] < places[v]) edges.push_back({places[u], places[v], *weight});
      ++weight;
    }
  }
  const StepCount count = [&](std::size_t steps) { work_limit.count(12 * steps); };
  const std::vector<std::uint32_t> successors = face_successors(graph.size(), edges, count);
  if (successors.empty()) return {};
  std::vector<Link> links;
  for (std::uint32_t k = 0; k < edges.size(); ++k)
    links.push_back({2 * k, 2 * k + 1, edges[k].weight});
  const std::size_t nodes = add_cities(successors, links, work_limit);
  const std::vector<bool> is_uncut = least_perfect_matching(nodes, links, count);
  // In that order, each vertex but the first has an earlier neighbour.
  Bits sides(graph.size());
  for (std::size_t k = 0; k < edges.size(); ++k)
    sides.set(order[edges[k].b], sides[order[edges[k].a]] == is_uncut[k]);
  return sides;
}

}  // namespace vlr::exact
