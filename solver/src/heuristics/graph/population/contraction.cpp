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
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count();
    constant_ += weight * static_cast<int>(base_[u] != base_[v]);
    if (cluster_of_[u] == cluster_of_[v]) return;
    make_room(edges, 1, work_limit);
    edges.push_back({cluster_of_[u], cluster_of_[v], base_[u] == base_[v] ? weight : -weight});
  });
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
