#pragma once

#include <gtest/gtest.h>

#include "exact/structure/bucket_elimination.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/model.hpp"

namespace vlr::tests {

using Rule = exact::EliminationTree::Rule;

/// By the seed, full of ties, or as wide as scaled real weights are.
inline std::int64_t drawn_size(Random& random, std::uint64_t seed) {
  const std::array<std::uint64_t, 3> most = {1, 5, std::uint64_t{1} << 44};
  return static_cast<std::int64_t>(1 + random.below(most[seed % 3]));
}

/// A grid with a diagonal in some cells, less a few edges. Its weights are all below 0.
inline std::vector<Edge> planar_edges(std::uint32_t width, std::uint32_t height,
                                      std::uint64_t seed) {
  Random random(seed);
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v < width * height; ++v) {
    const bool has_right = v % width + 1 < width;
    const bool has_below = v + width < width * height;
    if (has_right) edges.push_back({v, v + 1});
    if (has_below && (v % width == 0 || random.below(6) > 0)) edges.push_back({v, v + width});
    if (has_right && has_below && random.below(3) == 0) edges.push_back({v, v + width + 1});
  }
  for (Edge& edge : edges) edge.weight = -drawn_size(random, seed);
  return edges;
}

inline std::vector<Edge> with_random_signs(std::vector<Edge> edges, std::uint64_t seed) {
  Random random(~seed);
  for (Edge& edge : edges) edge.weight *= random.below(2) == 0 ? 1 : -1;
  return edges;
}

/// To the vertex `size`, of either sign.
inline std::vector<Edge> with_fields(std::vector<Edge> edges, std::uint32_t size,
                                     std::uint64_t seed) {
  Random random(seed + 7);
  for (std::uint32_t v = 0; v < size; ++v)
    edges.push_back({v, size, drawn_size(random, seed) * (random.below(2) == 0 ? 1 : -1)});
  return edges;
}

/// With some of the first `size` vertices turned over, and all of those renumbered.
inline std::vector<Edge> disguised(std::vector<Edge> edges, std::uint32_t size,
                                   std::uint64_t seed) {
  Random random(seed + 11);
  std::vector<std::uint32_t> names(size + 1);
  std::iota(names.begin(), names.end(), 0);
  for (std::uint32_t k = 1; k < size; ++k) std::swap(names[k], names[random.below(k + 1)]);
  const Bits turns = random.bits(size + 1);
  for (auto& [u, v, weight] : edges) {
    weight *= turns[u] != turns[v] ? -1 : 1;
    std::tie(u, v) = std::pair(names[u], names[v]);
  }
  return edges;
}

inline Model cut_model(const std::vector<Edge>& edges, double factor = 1) {
  std::vector<Term> terms;
  for (const Edge& edge : edges)
    terms.push_back({edge.u, edge.v, factor * static_cast<double>(edge.weight)});
  return Model::max_cut(terms);
}

inline std::int64_t eliminated_optimum(const Graph& graph, Rule rule = Rule::kMinFill) {
  WorkLimit work_limit;
  const exact::EliminationTree tree(graph, 0, rule, work_limit);
  const auto plan = exact::BucketElimination::plan(tree, HUGE_VAL, work_limit);
  const exact::BucketElimination all(graph, 0, tree, plan, work_limit);
  EXPECT_EQ(all.core().size(), 1);
  EXPECT_EQ(graph.cut(all.lift(Bits(1), {})), all.constant());
  return all.constant();
}

}  // namespace vlr::tests
