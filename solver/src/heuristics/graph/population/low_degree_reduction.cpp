#include "heuristics/graph/population/low_degree_reduction.hpp"

#include <algorithm>
#include <map>
#include <memory_resource>

#include "exact/structure/colouring.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::population {
namespace {

/// A graph from which vertices go and to which edges come.
class ShrinkingGraph {
 public:
  ShrinkingGraph(const Graph& graph, std::vector<bool>& is_gone)
      : graph_(graph), is_gone_(is_gone) {
    reserve_large(degrees_, graph.size());
    for (std::size_t v = 0; v < graph.size(); ++v) degrees_.push_back(graph.degree(v));
  }

  [[nodiscard]] std::size_t degree(std::uint32_t v) const { return degrees_[v]; }

  /// The edges from v, to vertices that remain.
  [[nodiscard]] std::vector<Edge> edges_at(std::uint32_t v) const {
    std::vector<Edge> edges;
    for (std::size_t k = 0; k < graph_.degree(v); ++k) {
      const std::uint32_t u = graph_.neighbours(v)[k];
      if (!is_gone_[u] && !changed_.contains({v, u})) edges.push_back({v, u, graph_.weights(v)[k]});
    }
    for (auto it = changed_.lower_bound({v, 0}); it != changed_.end() && it->first.first == v;
         ++it) {
      if (!is_gone_[it->first.second] && it->second != 0)
        edges.push_back({v, it->first.second, it->second});
    }
    return edges;
  }

  void list_edges(std::vector<Edge>& edges, WorkLimit work_limit) const {
    auto change = changed_.begin();  // Both come in increasing order.
    graph_.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
      work_limit.count();
      for (; change != changed_.end() && change->first < std::pair(u, v); ++change)
        work_limit.count();
      const bool is_changed = change != changed_.end() && change->first == std::pair(u, v);
      if (!is_gone_[u] && !is_gone_[v] && !is_changed) edges.push_back({u, v, weight});
    });
    for (const auto& [ends, weight] : changed_) {
      work_limit.count();
      const auto [u, v] = ends;
      if (u < v && !is_gone_[u] && !is_gone_[v] && weight != 0) edges.push_back({u, v, weight});
    }
  }

  void remove(std::uint32_t v, const std::vector<Edge>& edges) {
    is_gone_[v] = true;
    for (const Edge& edge : edges) --degrees_[edge.v];
  }

  void add_weight(std::uint32_t a, std::uint32_t b, std::int64_t weight) {
    const std::int64_t before = weight_between(a, b);
    changed_[{a, b}] = changed_[{b, a}] = before + weight;
    for (const std::uint32_t end : {a, b}) {
      if (before == 0) ++degrees_[end];
      if (before + weight == 0) --degrees_[end];
    }
  }

 private:
  [[nodiscard]] std::int64_t weight_between(std::uint32_t a, std::uint32_t b) const {
    const auto found = changed_.find({a, b});
    return found != changed_.end() ? found->second : graph_.weight_between(a, b);
  }

  const Graph& graph_;
  std::vector<bool>& is_gone_;
  std::vector<std::size_t> degrees_;
  // The map goes with its arena, unvisited: freeing millions of nodes would be a long step.
  using Weights = std::pmr::map<std::pair<std::uint32_t, std::uint32_t>, std::int64_t>;
  std::pmr::monotonic_buffer_resource arena_;
  Weights& changed_ = *std::pmr::polymorphic_allocator<>(&arena_).new_object<Weights>();
};

/// The vertices that remain, breadth first, so that neighbours are near in memory. Within blocks
/// they go by degree, so that the kernel's branches repeat. Those that are gone must have no edges.
std::vector<std::uint32_t> kernel_order(const Graph& graph, const std::vector<bool>& is_gone,
                                        WorkLimit work_limit) {
  std::vector<std::uint32_t> order =
      exact::breadth_first_order(graph, 0, exact::kNoVertex, work_limit);
  std::erase_if(order, [&](std::uint32_t v) { return is_gone[v]; });
  constexpr std::ptrdiff_t kBlock = 2048;
  for (auto start = order.begin(); start != order.end();) {
    const auto end = start + std::min(kBlock, order.end() - start);
    work_limit.count(8 * kBlock);
    std::stable_sort(start, end, [&](auto a, auto b) { return graph.degree(a) > graph.degree(b); });
    start = end;
  }
  return order;
}

}  // namespace

LowDegreeReduction::LowDegreeReduction(const Graph& graph, bool removes, WorkLimit work_limit)
    : size_(graph.size()) {
  std::vector<bool> is_gone(size_);
  ShrinkingGraph shrinking(graph, is_gone);
  std::vector<std::uint32_t> candidates;
  for (std::uint32_t v = 0; v < size_ && removes; ++v) {
    if (graph.degree(v) <= 2) candidates.push_back(v);
  }
  while (!candidates.empty()) {
    const std::uint32_t v = candidates.back();
    candidates.pop_back();
    work_limit.count();
    if (is_gone[v] || shrinking.degree(v) > 2) continue;
    const std::vector<Edge> edges = shrinking.edges_at(v);
    work_limit.count(16 * graph.degree(v));
    shrinking.remove(v, edges);
    make_room(removals_, 1, work_limit);
    Removal& removal = removals_.emplace_back(Removal{v, {v, v}, {0, 0}});
    for (std::size_t k = 0; k < edges.size(); ++k) {
      removal.neighbours[k] = candidates.emplace_back(edges[k].v);
      removal.weights[k] = edges[k].weight;
    }
    // What v can gain with its neighbours together is certain. The rest becomes an edge between
    // them.
    const auto [a, b] = removal.weights;
    const std::int64_t together = std::max<std::int64_t>(0, a + b);
    constant_ += together;
    if (edges.size() == 2) shrinking.add_weight(edges[0].v, edges[1].v, std::max(a, b) - together);
  }

  std::vector<Edge> edges;
  reserve_large(edges, graph.edge_count());
  shrinking.list_edges(edges, work_limit);
  originals_ = removals_.empty()
                   ? kernel_order(graph, is_gone, work_limit)
                   : kernel_order(Graph(size_, edges, work_limit.check()), is_gone, work_limit);
  std::vector<std::uint32_t> renamed(size_);
  for (std::uint32_t i = 0; i < originals_.size(); ++i) renamed[originals_[i]] = i;
  for (Edge& edge : edges) {
    work_limit.count();
    edge = {renamed[edge.u], renamed[edge.v], edge.weight};
  }
  core_ = Graph(originals_.size(), edges, work_limit.check());
}

Bits LowDegreeReduction::restrict(const Bits& sides) const {
  Bits core_sides(originals_.size());
  for (std::size_t i = 0; i < originals_.size(); ++i) core_sides.set(i, sides[originals_[i]]);
  return core_sides;
}

Bits LowDegreeReduction::lift(const Bits& core_sides, WorkLimit work_limit) const {
  Bits sides(size_);
  for (std::size_t i = 0; i < originals_.size(); ++i) {
    work_limit.count();
    sides.set(originals_[i], core_sides[i]);
  }
  for (auto removal = removals_.rbegin(); removal != removals_.rend(); ++removal) {
    work_limit.count();
    std::int64_t gain = 0;  // What side 1 cuts more than side 0.
    for (std::size_t k = 0; k < 2; ++k) {
      gain += sides[removal->neighbours[k]] ? -removal->weights[k] : removal->weights[k];
    }
    sides.set(removal->vertex, gain > 0);
  }
  return sides;
}

}  // namespace vlr::population
