#include <gtest/gtest.h>

#include <cmath>

#include "heuristics/graph/gains/gain_buckets.hpp"
#include "paper/rivals/angles.hpp"
#include "paper/rivals/mating.hpp"
#include "solver/tests/test_graphs.hpp"

namespace vlr::gains::tests {
namespace {

using namespace vlr::tests;

constexpr std::array<const char*, 5> kRivals = {"ddts", "circut", "gw", "scatter", "sdp-memetic"};

/// Random edges that a hidden cut satisfies: it has every positive one, and no negative one.
std::vector<Edge> planted_edges(std::uint32_t size) {
  std::vector<Edge> edges = random_edges(size, 12 * size, 3, 5);
  const Bits hidden = Random(6).bits(size);
  for (Edge& edge : edges)
    edge.weight = std::abs(edge.weight) * (hidden[edge.u] != hidden[edge.v] ? 1 : -1);
  return edges;
}

}  // namespace

TEST(Rivals, FindAPlantedCut) {
  const std::vector<Edge> edges = planted_edges(300);
  for (const char* rival : kRivals) {
    EXPECT_EQ(results_at(Graph(300, edges), rival, {}, fastest_kernel(), 1, {30'000'000})[0].best,
              cut_of(edges, Random(6).bits(300)))
        << rival;
  }
}

TEST(Rivals, CopeWithTheSmallestGraphsAndAHub) {
  const std::vector<std::pair<Graph, std::int64_t>> cases = {
      {Graph(1, {}), 0},
      {Graph(70, {}), 0},
      {Graph(2, std::vector<Edge>{{0, 1, 5}}), 5},
      {Graph(6,
             std::vector<Edge>{{0, 2, 9}, {1, 2, 9}, {3, 2, -9}, {4, 2, 9}, {5, 2, 9}, {0, 1, 1}}),
       36}};
  for (const char* rival : kRivals) {
    for (const auto& [graph, optimum] : cases) {
      EXPECT_EQ(results_at(graph, rival, {}, fastest_kernel(), 1, {1'000'000})[0].best, optimum)
          << rival;
    }
  }
}

TEST(Rivals, GwKeepsItsGuarantee) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    std::vector<Edge> edges = random_edges(13, 120, 50, seed);
    for (Edge& edge : edges) edge.weight = std::abs(edge.weight);
    EXPECT_GE(
        1000 * results_at(Graph(13, edges), "gw", {}, fastest_kernel(), 1, {1'000'000})[0].best,
        878 * optimum_by_enumeration(13, edges));
  }
}

TEST(Rivals, CircutEndsWhereNoVertexAndNoEdgeGains) {
  const std::vector<Edge> edges = random_edges(100, 900, 20, 2);
  const RunResult result =
      results_at(Graph(100, edges), "circut", {}, fastest_kernel(), 1, {5'000'000})[0];
  for (const Edge& edge : edges) {
    Bits sides = result.solution;
    for (const std::uint32_t v : {edge.u, edge.v, edge.u}) {
      sides.flip(v);
      EXPECT_LE(cut_of(edges, sides), result.best);
    }
  }
}

TEST(Rivals, GoOnFromAStart) {
  const Graph graph = random_graph(400, 5000, 1, 3);
  const RunResult good = results_at(graph, "sa", {}, fastest_kernel(), 1, {400'000})[0];
  for (const char* rival : {"ddts", "scatter", "sdp-memetic"}) {
    const auto search = start_search(graph, rival, std::vector<std::uint64_t>{1});
    search->offer(good.solution);
    search->advance(500'000);
    EXPECT_GE(search->best(0), good.best) << rival;
  }
}

TEST(Angles, OfAFiveRingSettleOnThePentagram) {
  const Graph graph(5, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});
  Angles angles(graph, {});
  SplitMix random{1};
  angles.start(bits_of("01010"), 0.2, random);
  while (angles.descend()) continue;
  // Every line through a pentagram cuts four of its five edges.
  Angles::Turn turn = angles.turn_from(0);
  for (const std::uint32_t v : turn.order) {
    EXPECT_EQ(graph.cut(turn.sides), 4);
    turn.sides.flip(v);
  }
}

TEST(Mating, KeepsWhatParentsShareEvenInAMirrorImage) {
  SplitMix random{1};
  const Bits a = bits_of("0000011111");
  EXPECT_EQ(difference(a, bits_of("1111100011")), bits_of("0000000011"));
  EXPECT_EQ(uniform_child(a, bits_of("1111100011"), random).to_string().substr(0, 8), "00000111");
  const std::vector<Assignment> members = {{5, a}, {3, bits_of("0101010101")}};
  EXPECT_EQ(place_among(members, {4, bits_of("0000011110")}, 1), 2);
  EXPECT_EQ(place_among(members, {6, bits_of("0000011110")}, 1), 0);
  EXPECT_EQ(place_among(members, {4, bits_of("0011001100")}, 1), 1);
}

TEST(GainBuckets, ChoosesAsAPassOverAllKeysDoes) {
  for (const Graph& graph : {random_graph(700, 5000, 3, 4), wheel(600, 7)}) {
    const Couplings couplings(graph, {});
    ASSERT_TRUE(GainBuckets::suits(couplings));
    GainBuckets::Table table(couplings, Kernel::kScalar, {});
    GainBuckets buckets(couplings, {});
    buckets.fill(table, {});
    SplitMix random{2};
    for (int step = 0; step < 2000; ++step) {
      const std::uint32_t draw = random.draw();
      const auto to_aspire = static_cast<std::int64_t>(random.below(6));
      std::pair<std::int64_t, std::size_t> best = {INT64_MIN, 0};
      for (std::size_t k = 0, v = table.pick(draw); k < graph.size();
           ++k, v = (v + 1) % graph.size()) {
        if (v == couplings.hub || (!table.is_free(v) && table.gain(v) <= to_aspire)) continue;
        const std::int64_t score = 2 * table.gain(v) + (table.is_free(v) ? 1 : 0);
        if (score > best.first) best = {score, v};
      }
      ASSERT_EQ(buckets.choose(table, to_aspire, draw), best.second) << step;
      random.below(3) == 0 ? table.unlock(best.second) : table.lock(best.second);
      buckets.flip(table, static_cast<std::uint32_t>(best.second));
      const auto other = static_cast<std::uint32_t>(8 + random.below(graph.size() - 8));
      table.unlock(other);
      buckets.update(other, table.keys()[other]);
    }
  }
}

}  // namespace vlr::gains::tests
