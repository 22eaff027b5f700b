#include "exact/structure/surface.hpp"

#include "exact/structure/colouring.hpp"

namespace vlr::exact {
namespace {

/// Kasteleyn's city for a face, in which any even number of these nodes can pair off. A long face
/// is several small cliques, as if it had chords of no weight, and takes more of the `nodes`.
void add_city(const std::vector<std::uint32_t>& darts, std::uint32_t& nodes,
              std::vector<Link>& links) {
  constexpr std::size_t kLargestClique = 4;
  std::array<std::uint32_t, kLargestClique> clique{};
  std::size_t size = 0;
  const auto join = [&](std::uint32_t node) {
    for (std::size_t k = 0; k < size; ++k) links.push_back({clique[k], node});
    clique[size++] = node;
  };
  for (const std::uint32_t dart : darts) {
    if (size + 1 == kLargestClique && dart != darts.back()) {
      join(nodes++);
      links.push_back({nodes - 1, nodes});
      size = 0;
      join(nodes++);
    }
    join(dart);
  }
}

}  // namespace

bool Surface::is_small_enough(const Graph& graph, WorkLimit& work_limit) {
  if (graph.edge_count() > kMostEdges) return false;
  std::int64_t twice = 0;
  for (std::size_t v = 0; v < graph.size(); ++v) twice += graph.strength(v);
  work_limit.count(graph.edge_count());
  return twice / 2 <= kMostWeight;
}

Surface::Surface(const Graph& graph, WorkLimit& work_limit)
    : originals(breadth_first_order(graph, 0, kNoVertex, work_limit)) {
  std::vector<std::uint32_t> places(graph.size());
  for (std::uint32_t k = 0; k < originals.size(); ++k) places[originals[k]] = k;
  for (const std::uint32_t v : originals) {
    work_limit.count(8 + 4 * graph.degree(v));
    const std::int64_t* weight = graph.weights(v).data();
    for (const std::uint32_t u : graph.neighbours(v)) {
      if (places[u] < places[v]) edges.push_back({places[u], places[v], *weight});
      ++weight;
    }
  }
  darts_from = Jagged<std::uint32_t>::gathered(graph.size(), work_limit, [&](auto put) {
    for (std::uint32_t dart = 0; dart < 2 * edges.size(); ++dart) put(tail(dart), dart);
  });
}

// Each dart is a node. An edge outside the set has its two darts matched to each other, and the
// other darts pair off in their faces' cities.
EdgeSet Surface::best_even_set(const std::vector<Link>& weighted, const EdgeSet& pinned,
                               const EdgeSet& cut, WorkLimit& work_limit) const {
  const auto is_pinned = [&](std::size_t k, bool to) {
    return !pinned.empty() && pinned[k] && cut[k] == to;
  };
  std::vector<Link> links;
  for (std::uint32_t k = 0; k < edges.size(); ++k) {
    if (!is_pinned(k, true)) links.push_back({2 * k, 2 * k + 1, weighted[k].weight});
  }
  auto nodes = static_cast<std::uint32_t>(2 * edges.size());
  std::vector<std::uint32_t> darts;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    work_limit.count(12 * faces[face].size());
    darts.assign(faces[face].begin(), faces[face].end());
    std::erase_if(darts, [&](std::uint32_t dart) { return is_pinned(dart / 2, false); });
    add_city(darts, nodes, links);
  }
  const std::vector<bool> is_matched = least_perfect_matching(
      nodes, links, [&](std::size_t steps) { work_limit.count(12 * steps); });
  EdgeSet set(edges.size());
  for (std::size_t k = 0, link = 0; k < edges.size(); ++k)
    set[k] = is_pinned(k, true) || !is_matched[link++];
  return set;
}

Surface::Forest Surface::forest(std::uint32_t root, const EdgeSet& barred,
                                WorkLimit& work_limit) const {
  const std::size_t size = originals.size();
  Forest forest = {{}, std::vector<std::uint32_t>(size, kNoDart)};
  std::vector<bool> is_met(size);
  const auto meet = [&](std::uint32_t v, std::uint32_t dart_up) {
    if (is_met[v]) return;
    is_met[v] = true;
    forest.order.push_back(v);
    forest.darts_up[v] = dart_up;
  };
  for (std::size_t next = 0, roots = 0; next < size; ++next) {
    while (next == forest.order.size())
      meet(static_cast<std::uint32_t>((root + roots++) % size), kNoDart);
    work_limit.count(30);
    for (const std::uint32_t dart : darts_from[forest.order[next]]) {
      if (barred.empty() || !barred[dart / 2]) meet(head(dart), dart ^ 1);
    }
  }
  return forest;
}

Bits Surface::sides_along(const Forest& forest, const EdgeSet& set) const {
  Bits sides(originals.size());
  for (const std::uint32_t v : forest.order) {
    const std::uint32_t dart = forest.darts_up[v];
    if (dart != kNoDart) sides.set(v, sides[head(dart)] != set[dart / 2]);
  }
  return sides;
}

EdgeSet Surface::cut_along(const Forest& forest, const EdgeSet& set) const {
  const Bits sides = sides_along(forest, set);
  EdgeSet cut(edges.size());
  for (std::size_t k = 0; k < edges.size(); ++k) cut[k] = sides[edges[k].a] != sides[edges[k].b];
  return cut;
}

Bits Surface::sides_of(const EdgeSet& cut, WorkLimit& work_limit) const {
  const Bits own = sides_along(forest(0, {}, work_limit), cut);
  Bits sides(own.size());
  for (std::size_t v = 0; v < own.size(); ++v) sides.set(originals[v], own[v]);
  return sides;
}

}  // namespace vlr::exact
