#include "vlr/reference.hpp"

#include <gtest/gtest.h>

#include "solver/tests/test_graphs.hpp"

namespace vlr::tests {
namespace {

int accepting_draws(std::int64_t slack, std::int64_t gain) {
  int count = 0;
  for (int draw = 0; draw < 1 << 16; ++draw) {
    count += accepts(slack, gain, static_cast<std::uint16_t>(draw)) ? 1 : 0;
  }
  return count;
}

/// Every solution is worth 0, so nothing is ever accepted at a slack of 0.
struct Flat {
  [[nodiscard]] static std::size_t size() { return 4; }
  [[nodiscard]] static std::int64_t value() { return 0; }
  [[nodiscard]] static std::int64_t gain(std::size_t /*i*/) { return 0; }
  void flip(std::size_t /*i*/) {}
};

}  // namespace

TEST(Acceptance, HasThePapersProbability) {
  EXPECT_EQ(accepting_draws(5, 0), 32768);   // 5 / 10
  EXPECT_EQ(accepting_draws(1, 2), 49152);   // 3 / 4
  EXPECT_EQ(accepting_draws(3, -2), 16384);  // 1 / 4
  EXPECT_EQ(accepting_draws(2, -1), 21846);  // 1 / 3, rounded up
  EXPECT_EQ(accepting_draws(0, 1), 65536);   // 1 / 1
  EXPECT_EQ(accepting_draws(-4, 5), 65536);  // h(x) is 0, not -4
  EXPECT_EQ(accepting_draws(2, -2), 0);
  EXPECT_EQ(accepting_draws(0, 0), 0);
  EXPECT_EQ(accepting_draws(-4, 3), 0);
  EXPECT_EQ(accepting_draws(std::int64_t{3} << 59, -(std::int64_t{2} << 59)), 16384);
}

TEST(Reference, VlrFollowsAHandWorkedClimb) {
  Reference<Flat> run(Flat(), 1);  // d = 2
  EXPECT_EQ(run.vlr_main(3).climbs, 0);
  EXPECT_EQ(run.vlr_main(4).climbs, 1);  // Stuck at once: tau goes from 0 to 1, and then to 1 - 2.
  EXPECT_EQ(run.state().threshold, -1);
  EXPECT_EQ(run.vlr_main(8).climbs, 1);  // A sweep with slack 1.
  EXPECT_EQ(run.state().threshold, 0);
  EXPECT_EQ(run.vlr_main(12).revisits, 1);  // Stuck again, and y has not moved: 1 - 4.
  EXPECT_EQ(run.state().threshold, -3);
}

TEST(Reference, VlhEndsAClimbAtEveryLocalOptimum) {
  Reference<Flat> run(Flat(), 1);
  EXPECT_EQ(run.vlh_main(40).climbs, 10);
}

TEST(Algorithms, FindTheOptimaOfSmallGraphs) {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    const std::uint32_t size = 3 + seed;
    const std::vector<Edge> edges =
        random_edges(size, std::size_t{8} * size, seed % 2 == 0 ? 1 : 1000, seed);
    const std::int64_t optimum = optimum_by_enumeration(size, edges);
    for (const Algorithm& algorithm : graph_searches()) {
      if (algorithm.name == "gw") continue;  // It promises only a share of the optimum.
      const RunResult result =
          results_at(Graph(size, edges), algorithm.name, {}, fastest_kernel(), 1,
                     {algorithm.name == "anneal" ? 30'000'000U
                      : algorithm.cooperative    ? 3'000'000U
                                                 : 200'000U})[0];
      EXPECT_EQ(result.best, optimum) << algorithm.name << " on graph " << seed;
      EXPECT_EQ(cut_of(edges, result.solution), result.best);
    }
  }
}

TEST(Algorithms, MultiplyingAllWeightsChangesNothingButTheValues) {
  std::vector<Edge> edges = random_edges(60, 500, 1, 3);
  const RunResult plain = results_at(Graph(60, edges), "vlr", {}, fastest_kernel(), 1, {50'000})[0];
  for (Edge& edge : edges) edge.weight *= 1000;
  RunResult scaled = results_at(Graph(60, edges), "vlr", {}, fastest_kernel(), 1, {50'000})[0];
  scaled.best /= 1000;
  EXPECT_EQ(scaled, plain);
}

TEST(Algorithms, RefuseUnknownNamesAndValuesOutOfBounds) {
  const Graph graph = wheel(5, 0);
  const std::vector<std::uint64_t> seed = {1};
  EXPECT_THROW(start_search(graph, "vrl", seed), std::invalid_argument);
  EXPECT_THROW(start_search(graph, "vlr", seed, {{"d", 1}}), std::invalid_argument);
  EXPECT_THROW(start_search(graph, "vlr", seed, {{"list_size", 1.5}}), std::invalid_argument);
  EXPECT_THROW(start_search(graph, "vlr", {}), std::invalid_argument);
}

}  // namespace vlr::tests
