#include "exact/presolve.hpp"

#include <cstdlib>

#include "exact/doll_search.hpp"
#include "exact/parts.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::exact {
namespace {

// Parts up to this size are solved at once. Each vertex more may double the time for one.
constexpr std::size_t kSmallPart = 18;
// A round rebuilds the graph. That is not worth it for fewer than one vertex in so many edges,
// unless they are a tenth of all; nor, past a small size, for fewer than one in so many vertices.
constexpr std::size_t kEdgesPerRemoval = 20'000;
constexpr std::size_t kSmallGraph = 2000;
constexpr std::size_t kVerticesPerRemoval = 200;

/// The place of an edge of v that outweighs all its others; else its degree.
std::size_t deciding_edge(const Graph& graph, std::size_t v) {
  const std::int64_t strength = graph.strength(v);
  std::size_t k = 0;
  while (k < graph.degree(v) && 2 * std::abs(graph.weights(v)[k]) < strength) ++k;
  return k;
}

}  // namespace

Presolve::Presolve(const Graph& graph, bool reduces, WorkLimit work_limit) : graph_(graph) {
  if (reduces) reduce(work_limit);
}

Presolve::Presolve(const Graph& graph, std::vector<Tie> ties, WorkLimit work_limit)
    : graph_(graph) {
  contract(std::move(ties), work_limit);
  reduce(work_limit);
}

/// Until too few vertices would go to be worth a new graph.
void Presolve::reduce(WorkLimit work_limit) {
  while (core().size() > 0) {
    const Graph& graph = core();
    std::vector<Tie> ties = find_ties(work_limit);
    std::size_t gone = 0;
    for (std::uint32_t v = 0; v < graph.size(); ++v) gone += ties[v].to != v ? 1 : 0;
    if (gone == 0 || (gone * kEdgesPerRemoval < graph.edge_count() && gone * 10 < graph.size()) ||
        (graph.size() > kSmallGraph && gone * kVerticesPerRemoval < graph.size())) {
      return;
    }
    contract(std::move(ties), work_limit);
  }
}

std::vector<Presolve::Tie> Presolve::find_ties(WorkLimit work_limit) const {
  const Graph& graph = core();
  std::vector<Tie> ties;
  reserve_large(ties, graph.size());
  for (std::uint32_t v = 0; v < graph.size(); ++v)
    ties.push_back({graph.degree(v) == 0 ? kNobody : v, false});
  const Parts parts(graph, work_limit);
  Bits sides(graph.size());
  for (std::size_t part = 0; part < parts.count(); ++part) {
    work_limit.count();
    if (parts.size(part) > kSmallPart || parts.size(part) == 1) continue;
    const std::vector<std::uint32_t> vertices = parts.vertices(part);
    DollSearch search(graph, vertices, 1);
    work_limit.count(search.advance(UINT64_MAX) / 16 + 1000);
    search.write(0, sides);
    for (const std::uint32_t v : vertices) {
      if (v != parts.joint) ties[v] = {parts.touches_joint[part] ? parts.joint : kNobody, sides[v]};
    }
  }
  // Ties must form no circle. Following them from the roots outwards then never loses.
  std::vector<std::uint32_t> roots;
  reserve_large(roots, graph.size());
  for (std::uint32_t v = 0; v < graph.size(); ++v) roots.push_back(v);
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    const std::size_t k =
        ties[v].to == v && v != parts.joint ? deciding_edge(graph, v) : graph.degree(v);
    if (k == graph.degree(v)) continue;
    std::uint32_t root = graph.neighbours(v)[k];
    for (; roots[root] != root; root = roots[root]) roots[root] = roots[roots[root]];
    if (root == v) continue;
    roots[v] = root;
    ties[v] = {graph.neighbours(v)[k], graph.weights(v)[k] > 0};
  }
  return ties;
}

void Presolve::contract(std::vector<Tie> ties, WorkLimit work_limit) {
  const Graph& graph = core();
  std::vector<std::uint32_t> kept;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    if (ties[v].to == v) kept.push_back(v);
  }
  std::vector<std::uint32_t> path;
  std::vector<bool> is_settled(graph.size());
  for (std::uint32_t i = 0; i < kept.size(); ++i) {
    ties[kept[i]].to = i;
    is_settled[kept[i]] = true;
  }
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    work_limit.count();
    std::uint32_t end = v;
    for (; end != kNobody && !is_settled[end]; end = ties[end].to) path.push_back(end);
    for (Tie tie = end == kNobody ? Tie{kNobody, false} : ties[end]; !path.empty();
         path.pop_back()) {
      tie = ties[path.back()] = {tie.to, tie.differs != ties[path.back()].differs};
      is_settled[path.back()] = true;
    }
  }

  std::vector<Edge> edges;
  reserve_large(edges, graph.edge_count());
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count();
    const bool differ = ties[u].differs != ties[v].differs;
    if (differ) constant_ += weight;
    if (ties[u].to != ties[v].to)
      edges.push_back({ties[u].to, ties[v].to, differ ? -weight : weight});
  });
  for (Tie& tie : ties_) {
    work_limit.count();
    if (tie.to != kNobody) tie = {ties[tie.to].to, tie.differs != ties[tie.to].differs};
  }
  for (std::uint32_t& v : kept) v = core_ ? originals_[v] : v;
  if (!core_) ties_ = std::move(ties);
  originals_ = std::move(kept);
  core_ = Graph(originals_.size(), edges, work_limit.check());
}

Bits Presolve::lift(const Bits& core_sides, WorkLimit /*work_limit*/) const {
  if (!core_) return core_sides;
  Bits sides(graph_.size());
  for (std::size_t v = 0; v < sides.size(); ++v) {
    sides.set(v, (ties_[v].to != kNobody && core_sides[ties_[v].to]) != ties_[v].differs);
  }
  return sides;
}

Bits Presolve::restrict(const Bits& sides) const {
  if (!core_) return sides;
  Bits core_sides(originals_.size());
  for (std::size_t i = 0; i < originals_.size(); ++i) core_sides.set(i, sides[originals_[i]]);
  return core_sides;
}

}  // namespace vlr::exact
