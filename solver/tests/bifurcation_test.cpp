#include <gtest/gtest.h>

#include <numeric>

#include "heuristics/graph/bifurcation/sign_matrix.hpp"
#include "solver/tests/test_graphs.hpp"

namespace vlr::gains::tests {

using namespace vlr::tests;

TEST(SignMatrix, HasTheRecountedGainsAndValueAfterAnyNumberOfFlips) {
  for (const auto& [size, has_gaps, has_hub] : {std::tuple(9U, false, false),
                                                {256U, true, false},
                                                {300U, false, true},
                                                {70U, true, true}}) {
    std::vector<Edge> edges = dense_signs(size, has_gaps, 3, size);
    for (std::uint32_t v = 0; has_hub && v < size; ++v)
      edges.push_back({v, size, v % 2 == 0 ? 1'000'000'007LL * v : -31});
    if (has_hub) edges.push_back({0, size, 1'000'000'007LL * size});
    const Graph graph(size + (has_hub ? 1 : 0), edges);
    const Couplings couplings(graph, {});
    ASSERT_TRUE(SignMatrix::suits(couplings) && couplings.has_hub() == has_hub) << size;
    for (const Kernel kernel : available_kernels()) {
      SignMatrix matrix(couplings, kernel, {});
      Random random(1);
      for (const std::uint32_t count : {1U, 7U, size, 8U, size - 1}) {
        std::vector<std::uint32_t> flips(count);
        std::iota(flips.begin(), flips.end(), random.below(size - count + 1));
        matrix.flip(flips);
        ASSERT_EQ(matrix.value(), cut_of(edges, matrix.sides())) << size << " " << count;
        for (std::size_t v = 0; v < size; ++v)
          ASSERT_EQ(matrix.gain(v), graph.gain(matrix.sides(), v));
      }
    }
  }
}

TEST(SignMatrix, DoesNotSuitAGraphWithOneOtherWeight) {
  std::vector<Edge> edges = dense_signs(40, false, 1, 1);
  edges[17].weight = 2;
  EXPECT_FALSE(SignMatrix::suits(Couplings(Graph(40, edges), {})));
}

TEST(Bifurcation, FindsTheEnumeratedOptimumOnEveryKernelAlike) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const std::vector<Edge> edges = dense_signs(13, seed % 2 == 0, 1, seed);
    const auto run = [&](Kernel kernel) {
      return results_at(Graph(13, edges), "dsb", {}, kernel, 1, {5'000'000})[0];
    };
    const RunResult expected = run(Kernel::kScalar);
    EXPECT_EQ(expected.best, optimum_by_enumeration(13, edges));
    for (const Kernel kernel : available_kernels()) EXPECT_EQ(run(kernel), expected);
  }
}

TEST(Bifurcation, ComesNearParisisEnergyOnASpinGlass) {
  // The ground state has -0.763 n^1.5, less 0.7 n^(-2/3) of that scale. A descent gets -0.68.
  constexpr std::uint32_t kSize = 400;
  const std::vector<Edge> edges = dense_signs(kSize, false, 1, 4);
  const RunResult result =
      results_at(Graph(kSize, edges), "dsb", {}, fastest_kernel(), 1, {40'000'000})[0];
  std::int64_t energy = -2 * cut_of(edges, result.solution);
  for (const Edge& edge : edges) energy += edge.weight;
  EXPECT_NEAR(static_cast<double>(energy) / 8000, -0.75, 0.02);
}

}  // namespace vlr::gains::tests
