// The exact methods for structured graphs, against enumeration and against each other.
#include "exact/structure/structure.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "core/threads/coroutine.hpp"
#include "exact/structure/planar.hpp"
#include "exact/structure/roof_duality.hpp"
#include "solver/tests/structured_graphs.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {

TEST(Structure, EachMethodGivesTheEnumeratedOptimumAndRefusesWhatJustMissesItsKind) {
  WorkLimit work_limit;
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    const std::uint32_t size = 3 * (2 + seed % 2);
    const std::vector<Edge> ferromagnet = planar_edges(3, size / 3, seed);
    const std::vector<Edge> balanced = disguised(ferromagnet, size, seed);
    const auto colouring =
        exact::satisfying_colouring({size, balanced}, exact::kNoVertex, work_limit);
    EXPECT_EQ(cut_of(balanced, colouring.value_or(exact::Colouring{Bits(size)}).sides),
              optimum_by_enumeration(size, balanced));

    const std::vector<Edge> submodular =
        disguised(with_fields(ferromagnet, size, seed), size, seed);
    const Graph graph(size + 1, submodular);
    const auto without_root = exact::satisfying_colouring(graph, size, work_limit);
    if (!without_root) FAIL() << seed;
    EXPECT_EQ(graph.cut(exact::submodular_optimum(graph, size, *without_root, work_limit)),
              optimum_by_enumeration(size + 1, submodular));

    const std::vector<Edge> glass = disguised(with_random_signs(ferromagnet, seed), size, seed);
    ASSERT_TRUE(exact::may_be_planar({size, glass}, work_limit)) << seed;
    EXPECT_EQ(cut_of(glass, exact::planar_optimum({size, glass}, work_limit)),
              optimum_by_enumeration(size, glass));

    const std::vector<Edge> any = random_edges(11, 10 + seed, seed % 2 == 0 ? 2 : 1 << 30, seed);
    EXPECT_EQ(eliminated_optimum({11, any}, static_cast<Rule>(seed / 3 % 3)),
              optimum_by_enumeration(11, any));
  }
  const std::vector<Edge> triangle = {{0, 1, -1}, {1, 2, -1}, {0, 2, 1}};
  EXPECT_FALSE(exact::satisfying_colouring({3, triangle}, exact::kNoVertex, work_limit));
  std::vector<Edge> utilities;
  for (std::uint32_t k = 0; k < 9; ++k) utilities.push_back({k / 3, 3 + k % 3});
  EXPECT_FALSE(exact::may_be_planar({6, utilities}, work_limit));
  EXPECT_EQ(exact::planar_optimum({6, utilities}, work_limit).size(), 0);
}

TEST(Structure, TheRoofBoundsEveryCutAndWhatItFixesMakesNoneWorse) {
  WorkLimit work_limit;
  std::size_t fixed = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const auto most = static_cast<std::int64_t>(1 + seed % 3);
    const Graph graph(9, with_fields(random_edges(8, 10 + seed % 30, most, seed), 8, seed));
    const exact::Roof roof = exact::roof_duality(graph, 8, work_limit);
    const std::uint64_t mask = roof.is_fixed.words()[0];
    fixed += static_cast<std::size_t>(std::popcount(mask));
    Bits sides(9);
    Bits mended(9);
    for (std::uint64_t word = 0; word < 256; ++word) {
      sides.words()[0] = word;
      mended.words()[0] = (word & ~mask) | (roof.sides.words()[0] & mask);
      ASSERT_GE(graph.cut(mended), graph.cut(sides)) << seed;
      ASSERT_LE(graph.cut(sides), exact::positive_weight(graph, work_limit) - roof.least_loss);
    }
  }
  EXPECT_GT(fixed, 600);
}

TEST(Structure, RemovingWhatIsNarrowKeepsTheValueOfEveryBestCompletion) {
  WorkLimit work_limit;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const std::vector<Edge> edges = random_edges(13, 50 + seed, 4, seed);
    const Graph graph(13, edges);
    const exact::EliminationTree tree(graph, 3, Rule::kMinDegree, work_limit);
    const auto plan = exact::BucketElimination::plan(tree, 4, work_limit);
    const exact::BucketElimination rest(graph, 3, tree, plan, work_limit);
    const Bits sides = Random(seed).bits(13);
    const Assignment lifted = lift_assignment(rest, restrict_assignment(rest, sides, {}), {});
    EXPECT_EQ(graph.cut(lifted.bits), lifted.value) << seed;
    EXPECT_GE(lifted.value, graph.cut(sides)) << seed;
    EXPECT_EQ(eliminated_optimum(rest.core()) + rest.constant(), optimum_by_enumeration(13, edges));
  }
}

// Too large to enumerate, so elimination alone is the judge, which is checked above.
TEST(Structure, AutoProvesOnlyTrueOptimaAlsoWithAFrustratedEdgeACrossingOrAField) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    constexpr std::uint32_t kSize = 7 * 16;
    std::vector<Edge> edges = planar_edges(7, 16, seed);
    if (seed % 4 == 1) edges = with_fields(edges, kSize, seed);
    if (seed % 4 >= 2) edges = with_random_signs(edges, seed);
    if (seed >= 12) edges.push_back({30, seed % 4 == 3 ? kSize : 75, -edges[0].weight});
    if (seed >= 12 && seed % 4 == 3) edges.push_back({80, kSize, edges[0].weight});
    edges = disguised(edges, kSize, seed);
    const double factor = seed % 5 == 0 ? 0.1 / 3 : 1;
    const Model model = cut_model(edges, factor);
    const double optimum = factor * static_cast<double>(eliminated_optimum({kSize + 1, edges}));
    const Answer answer = solve(model, {.evaluations = 1'000'000'000});
    EXPECT_NEAR(answer.value, optimum, 1e-13 * optimum) << seed;
    EXPECT_EQ(answer.stop_reason, StopReason::kOptimal) << seed;
    EXPECT_NEAR(bound(model).value, optimum, 1e-12 * optimum) << seed;
  }
}

TEST(Structure, AnAnswerAndABoundNameTheMethodOfEachKind) {
  constexpr std::uint32_t kSize = 50 * 50;
  const std::vector<Edge> grid = planar_edges(50, 50, 0);
  const std::vector<std::pair<std::vector<Edge>, std::string>> cases = {
      {grid, "colouring"},
      {with_fields(grid, kSize, 0), "min-cut"},
      {with_random_signs(grid, 0), "matching"},
      {with_fields(with_random_signs(planar_edges(10, 250, 0), 0), kSize, 0), "elimination"}};
  for (const auto& [edges, method] : cases) {
    const Model model = cut_model(disguised(edges, kSize, 0));
    const Answer answer = solve(model, {.evaluations = 100'000'000'000});
    EXPECT_EQ(answer.proof, method);
    const Bound found = bound(model);
    EXPECT_EQ(found.method, method);
    EXPECT_EQ(found.value, answer.value);
  }
}

TEST(Structure, ASearchThatIsPausedAndSavedWithinAMatchingEndsTheSame) {
  const Graph graph(900, with_random_signs(planar_edges(30, 30, 1), 1));
  const std::array<std::uint64_t, 1> seeds = {3};
  const auto whole = start_search(graph, "auto", seeds, {{"islands", 1}});
  whole->advance(10'000'000'000);
  ASSERT_EQ(whole->prover(), "matching");
  auto paused = start_search(graph, "auto", seeds, {{"islands", 1}});
  for (int asked = 0; !paused->is_optimal() && paused->evaluations() < 5'000'000'000;) {
    const std::uint64_t stop = paused->evaluations() + paused->evaluations() / 2 + 1'000'003;
    while (paused->evaluations() < stop) paused->advance(stop, [&] { return ++asked % 7 == 0; });
    std::string bytes;
    Serialiser saving([&](std::string_view piece) { bytes += piece; });
    paused->transfer(saving);
    paused = start_search(graph, "auto", seeds, {{"islands", 1}});
    Serialiser loading{std::string_view(bytes)};
    paused->transfer(loading);
  }
  paused->advance(10'000'000'000);
  EXPECT_EQ(paused->result(0), whole->result(0));
}

TEST(Coroutine, PausesAtEachCheckUnwindsWhenDroppedAndPassesOnWhatIsThrown) {
  const auto token = std::make_shared<int>(0);
  const auto work = [&](WorkLimit work_limit) {
    const std::shared_ptr<int> held(token, token.get());
    for (*held = 1; *held < 3; ++*held) work_limit.count(WorkLimit::kWorkPerCheck);
    throw std::range_error("done");
  };
  {
    Coroutine dropped(work);
    dropped.resume();
    EXPECT_EQ(std::pair(*token, token.use_count()), std::pair(1, 2L));
  }
  EXPECT_EQ(std::pair(*token, token.use_count()), std::pair(1, 1L));
  Coroutine ended(work);
  ended.resume();
  std::thread([&] { ended.resume(); }).join();
  EXPECT_THROW(ended.resume(), std::range_error);
  EXPECT_TRUE(ended.is_done());
}

}  // namespace vlr::tests
