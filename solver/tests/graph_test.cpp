#include "vlr/graph.hpp"

#include <gtest/gtest.h>

#include "solver/tests/test_graphs.hpp"
#include "vlr/max_cut.hpp"

namespace vlr::tests {

TEST(Graph, RepeatedEdgesAddUpAndLoopsAndZerosGo) {
  const Graph graph(3, std::vector<Edge>{{0, 1, 2}, {1, 0, 3}, {2, 2, 9}, {1, 2, 4}, {2, 1, -4}});
  EXPECT_EQ(graph.edge_count(), 1);
  EXPECT_EQ(graph.cut(bits_of("101")), 5);
  EXPECT_EQ(graph.typical_weight(), 5);
}

TEST(Graph, RefusesEndsOutOfRangeAndWeightsThatCouldOverflow) {
  EXPECT_THROW(Graph(2, std::vector<Edge>{{0, 2, 1}}), std::invalid_argument);
  EXPECT_THROW(Graph(3, std::vector<Edge>{{0, 1, kMaxTotalWeight}, {1, 2, -1}}),
               std::invalid_argument);
}

TEST(MaxCut, IncrementalGainsMatchRecomputedCuts) {
  const std::vector<Edge> edges = random_edges(30, 200, 50, 1);
  const Graph graph(30, edges);
  MaxCut problem(graph);
  Bits sides(30);
  Random random(2);
  for (int step = 0; step < 300; ++step) {
    const std::size_t v = random.below(30);
    const std::int64_t predicted = problem.value() + problem.gain(v);
    problem.flip(v);
    sides.flip(v);
    ASSERT_EQ(predicted, cut_of(edges, sides));
    ASSERT_EQ(problem.value(), predicted);
  }
}

}  // namespace vlr::tests
