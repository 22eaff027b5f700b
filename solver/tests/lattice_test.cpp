// The matchings on a torus, against enumeration and elimination.
#include "exact/structure/lattice.hpp"

#include <gtest/gtest.h>

#include "exact/structure/lattice_faces.hpp"
#include "solver/tests/structured_graphs.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

enum class Tiling { kSquare, kTriangular, kHoneycomb };
constexpr std::array kTilings = {Tiling::kSquare, Tiling::kTriangular, Tiling::kHoneycomb};

/// A honeycomb's sides must be even. All weights are above 0.
std::vector<Edge> torus_edges(Tiling tiling, std::uint32_t width, std::uint32_t height,
                              std::uint64_t seed) {
  Random random(seed);
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v < width * height; ++v) {
    const auto beside = [&](std::uint32_t right, std::uint32_t down) {
      return (v / width + down) % height * width + (v + right) % width;
    };
    edges.push_back({v, beside(1, 0)});
    if (tiling != Tiling::kHoneycomb || (v % width + v / width) % 2 == 0)
      edges.push_back({v, beside(0, 1)});
    if (tiling == Tiling::kTriangular) edges.push_back({v, beside(1, 1)});
  }
  for (Edge& edge : edges) edge.weight = drawn_size(random, seed);
  return edges;
}

/// By the seed: nothing, an edge less, an edge more, or a field at one vertex, to the vertex
/// `size`.
std::vector<Edge> with_a_flaw(std::vector<Edge> edges, std::uint32_t size, std::uint64_t seed) {
  const Edge first = edges[0];
  if (seed % 4 == 1) edges.erase(edges.begin());
  if (seed % 4 == 2) edges.push_back({0, size / 2 + 2, first.weight});
  edges.push_back({size / 3, size, seed % 4 == 3 ? 3 * first.weight : first.weight});
  return edges;
}

/// Every bound on the way must hold, and every cut must be worth what it is said to be.
exact::LatticeResult checked_result(const Graph& graph, std::int64_t optimum) {
  WorkLimit work_limit;
  exact::LatticeResult last;
  const auto lattice = exact::lattice_of(graph, work_limit);
  if (!lattice) return last;
  exact::solve_lattice(graph, *lattice, work_limit, [&](const exact::LatticeResult& result) {
    last = result;
    EXPECT_GE(result.bound, optimum);
    EXPECT_TRUE(result.best.value == INT64_MIN || graph.cut(result.best.bits) == result.best.value);
  });
  return last;
}

}  // namespace

TEST(Lattice, FindsTheFacesOfEachTilingUnderAnyNumbering) {
  WorkLimit work_limit;
  for (const Tiling tiling : kTilings) {
    const Graph graph(120, disguised(torus_edges(tiling, 10, 12, 0), 120, 1));
    const auto lattice = exact::lattice_of(graph, work_limit);
    if (!lattice) FAIL();
    EXPECT_EQ(lattice->faces.size(), graph.edge_count() - graph.size());  // By Euler's formula.
    EXPECT_EQ(winding_cycles(*lattice, lattice->forest(7, {}, work_limit), work_limit).size(), 2);
  }
  EXPECT_FALSE(exact::lattice_of(random_graph(500, 2000, 1, 1), work_limit));
}

TEST(Lattice, NoBoundIsBelowTheOptimumAlsoWithAFlaw) {
  std::size_t proved = 0;
  for (std::uint64_t seed = 0; seed < 180; ++seed) {
    SCOPED_TRACE(seed);
    const Tiling tiling = kTilings[seed / 3 % 3];
    const bool is_tiny = seed % 5 == 0 && tiling != Tiling::kHoneycomb;
    const std::uint32_t width = is_tiny ? 3 : tiling == Tiling::kHoneycomb ? 8 : 5;
    const std::uint32_t size = width * (is_tiny                        ? 4
                                        : tiling == Tiling::kHoneycomb ? 8
                                                                       : 8 + seed % 5);
    std::vector<Edge> edges = torus_edges(tiling, width, size / width, seed);
    if (seed % 7 > 0) edges = with_random_signs(edges, seed);
    edges = disguised(is_tiny ? edges : with_a_flaw(edges, size, seed), size, seed);
    const Graph graph(size + 1, edges);
    const std::int64_t optimum =
        is_tiny ? optimum_by_enumeration(size, edges) : eliminated_optimum(graph);
    const exact::LatticeResult result = checked_result(graph, optimum);
    proved += result.best.value == result.bound ? 1 : 0;
  }
  EXPECT_GT(proved, 80);
}

TEST(Lattice, ProvesThatEachOddRingOfAnAntiferromagnetLosesAnEdge) {
  const Graph graph(31 * 35, torus_edges(Tiling::kSquare, 31, 35, 0));
  const std::int64_t optimum = 2 * 31 * 35 - 31 - 35;
  const exact::LatticeResult result = checked_result(graph, optimum);
  EXPECT_EQ(result.bound, optimum);
  EXPECT_EQ(result.best.value, optimum);
}

TEST(Lattice, AutoAndTheBoundProveWideSpinGlasses) {
  for (std::uint64_t seed = 0; seed < 12; seed += 3) {
    const Model model = cut_model(disguised(
        with_random_signs(torus_edges(Tiling::kSquare, 36, 36, seed), seed), 36 * 36, seed));
    const Answer answer = solve(model, {.evaluations = 1ULL << 34});
    const Bound bound = vlr::bound(model);
    EXPECT_EQ(bound.method, "matching") << seed;
    EXPECT_LE(bound.gap_to(answer.exact_value), 2) << seed;
    EXPECT_EQ(answer.proof, bound.is_met_by(answer.exact_value) ? "matching" : "") << seed;
  }
}

}  // namespace vlr::tests
