#include "heuristics/graph/population/contraction.hpp"

#include <bit>
#include <cassert>

#include "model/quadratic/crossover.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::population {

Contraction::Contraction(const Graph& graph, std::span<const Bits> parents, WorkLimit work_limit)
    : base_(parents[0]) {
  assert(parents.size() <= 64);
  std::vector<std::uint64_t> departures;  // The parents that differ from the first.
  assign_zeros(departures, graph.size(), work_limit);
  for (std::size_t k = 1; k < parents.size(); ++k) {
    work_limit.count(graph.size());
    const Bits differs = difference(parents[k], base_);
    for (std::size_t word = 0; word < differs.words().size(); ++word) {
      for (std::uint64_t rest = differs.words()[word]; rest != 0; rest &= rest - 1)
        departures[64 * word + std::countr_zero(rest)] |= std::uint64_t{1} << k;
    }
  }
  constexpr std::uint32_t kNone = ~std::uint32_t{0};
  cluster_of_.assign(graph.size(), kNone);
  std::uint32_t count = 0;
  std::vector<std::uint32_t> frontier;
  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (cluster_of_[root] != kNone) continue;
    cluster_of_[root] = count;
    for (frontier.push_back(root); !frontier.empty();) {
      const std::uint32_t v = frontier.back();
      frontier.pop_back();
      work_limit.count(graph, v);
      for (const std::uint32_t u : graph.neighbours(v)) {
        if (cluster_of_[u] != kNone || departures[u] != departures[v]) continue;
        cluster_of_[u] = count;
        frontier.push_back(u);
      }
    }
    ++count;
  }
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    make_room(edges, graph.degree(v), work_limit);
    const bool side = base_[v];
    const std::uint32_t cluster = cluster_of_[v];
    const std::int64_t* weights = graph.weights(v).data();
    std::int64_t cut = 0;
    for (const std::uint32_t u : graph.neighbours(v)) {
      if (u > v) break;
      const std::int64_t weight = *weights++;
      const std::int64_t is_cut = base_[u] != side ? 1 : 0;
      cut += weight * is_cut;
      if (cluster_of_[u] != cluster)
        edges.push_back({cluster_of_[u], cluster, weight * (1 - 2 * is_cut)});
    }
    constant_ += cut;
  }
  clusters_ = Graph(count, edges, work_limit.check());
}

Bits Contraction::lift(const Bits& flipped, WorkLimit /*work_limit*/) const {
  Bits sides = base_;
  for (std::size_t v = 0; v < sides.size(); ++v) {
    if (flipped[cluster_of_[v]]) sides.flip(v);
  }
  return sides;
}

Bits Contraction::restrict(const Bits& sides) const {
  Bits flipped(clusters_.size());
  for (std::size_t v = 0; v < sides.size(); ++v) flipped.set(cluster_of_[v], sides[v] != base_[v]);
  return flipped;
}

}  // namespace vlr::population
