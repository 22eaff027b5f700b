#include <gtest/gtest.h>
#include <tbb/global_control.h>

#include <atomic>
#include <cmath>

#include "heuristics/graph/population/island.hpp"
#include "solver/tests/test_graphs.hpp"

namespace vlr::population::tests {
namespace {

using namespace vlr::tests;

std::vector<Bits> all_cuts(const Replicas& replicas) {
  PerReplica<std::uint16_t> all;
  std::iota(all.begin(), all.end(), 0);
  return replicas.cuts(all);
}

TemperatureTable uniform(Noise& noise, double temperature) {
  TemperatureTable temperatures;
  temperatures.fill(noise.at(Noise::level_of(temperature)));
  return temperatures;
}

/// It has every degree up to 140. Every third edge has the weight `third`, and the rest 1.
Graph staircase(std::int64_t third) {
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v <= 141; ++v) {
    for (std::uint32_t u = 142 - v; u < v; ++u)
      edges.push_back({u, v, edges.size() % 3 == 0 ? third : 1});
  }
  return {142, edges};
}

/// The best value of the whole graph over all cuts of a part of it.
template <class Lift>
std::int64_t best_lifted(const std::vector<Edge>& edges, std::size_t part_size, Lift lift) {
  std::int64_t best = INT64_MIN;
  for (std::uint64_t word = 0; word < std::uint64_t{1} << part_size; ++word) {
    Bits sides(part_size);
    if (part_size > 0) sides.words()[0] = word;
    best = std::max(best, cut_of(edges, lift(sides)));
  }
  return best;
}

}  // namespace

TEST(Replicas, AColdSweepFlipsExactlyWhatLosesNothing) {
  for (const Graph& graph :
       {random_graph(70, 900, 1, 1), random_graph(70, 900, 200, 2), random_graph(70, 400, 3, 3),
        wheel(700, 3), wheel(5000, 3), staircase(1), staircase(-1)}) {
    const SlicedGraph sliced(graph);
    for (const Kernel kernel : available_kernels()) {
      Random random(1);
      Replicas replicas(kernel);
      replicas.randomise(graph.size(), random);
      const std::vector<Bits> before = all_cuts(replicas);
      replicas.sweep(sliced, 0, TemperatureTable(), random);
      const std::vector<Bits> after = all_cuts(replicas);
      const auto broken = replicas.broken_weights(sliced);
      for (const std::size_t i : {0, 77, 511}) {
        Bits expected = before[i];
        for (std::size_t v = 0; v < graph.size(); ++v) {
          std::int64_t gain = 0;
          for (std::size_t k = 0; k < graph.degree(v); ++k) {
            gain +=
                graph.weights(v)[k] * (expected[graph.neighbours(v)[k]] == expected[v] ? 1 : -1);
          }
          if (gain >= 0) expected.flip(v);
        }
        EXPECT_EQ(after[i], expected) << kernel_name(kernel);
        EXPECT_EQ(broken[i] - broken[0], graph.cut(after[0]) - graph.cut(after[i]));
      }
    }
  }
}

TEST(Replicas, AWarmSweepAcceptsLossesWithBoltzmannsProbability) {
  for (const std::int64_t weight : {1, 2, 5}) {
    const SlicedGraph sliced(Graph(2, std::vector<Edge>{{0, 1, weight}}));
    Random random(1);
    Replicas replicas(fastest_kernel());
    Noise noise(fastest_kernel());
    const TemperatureTable temperatures = uniform(noise, 3);
    double flips = 0;
    for (int trial = 0; trial < 40; ++trial) {
      replicas.fill(std::vector{bits_of("01")});
      replicas.sweep(sliced, 0, temperatures, random);
      for (const Bits& cut : all_cuts(replicas)) flips += cut[0] ? 1 : 0;
    }
    EXPECT_NEAR(flips / (40 * kReplicas), std::exp(static_cast<double>(-weight) / 3), 0.02);
  }
}

TEST(Replicas, AWarmSweepAcceptsWhatTheNoiseAllowsAtEveryDegree) {
  for (std::uint32_t degree = 1; degree < 40; ++degree) {
    std::vector<Edge> star;
    for (std::uint32_t leaf = 1; leaf <= degree; ++leaf) star.push_back({0, leaf, 1});
    const SlicedGraph sliced(Graph(degree + 1, star));
    Random random(degree);
    Replicas replicas(fastest_kernel());
    Noise noise(fastest_kernel());
    const TemperatureTable temperatures = uniform(noise, 8);
    double flips = 0;
    double expected = 0;
    for (int trial = 0; trial < 12; ++trial) {
      Bits start = random.bits(degree + 1);
      for (std::uint32_t leaf = 1; leaf <= degree / 2; ++leaf) start.set(leaf, !start[0]);
      const auto loss = static_cast<double>(2 * Graph(degree + 1, star).cut(start) - degree);
      expected += std::min(1.0, std::exp(-loss / 8)) / 12;
      replicas.fill({&start, 1});
      replicas.sweep(sliced, 0, temperatures, random);
      for (const Bits& cut : all_cuts(replicas)) flips += cut[0] != start[0] ? 1 : 0;
    }
    EXPECT_NEAR(flips / (12 * kReplicas), expected, 0.03) << degree;
  }
}

TEST(Replicas, EachSizeOfVertexHasItsOwnNoise) {
  // Two stars with their edges cut. Their centres are 2 and 6 half octaves above the leaves.
  std::vector<Edge> edges;
  for (std::uint32_t leaf = 2; leaf < 12; ++leaf) edges.push_back({leaf < 4 ? 0U : 1U, leaf, 1});
  const SlicedGraph sliced(Graph(12, edges));
  Noise noise(fastest_kernel());
  TemperatureTable temperatures;
  temperatures[SlicedGraph::kMedianSize + 6] = noise.at(Noise::level_of(8));
  Random random(1);
  Replicas replicas(fastest_kernel());
  replicas.fill(std::vector{bits_of("001111111111")});
  replicas.sweep(sliced, 0, temperatures, random);
  std::array<double, 2> flips{};
  for (const Bits& cut : all_cuts(replicas)) {
    for (const std::size_t centre : {0, 1}) flips[centre] += cut[centre] ? 1.0 / kReplicas : 0;
  }
  EXPECT_EQ(flips[0], 0);
  EXPECT_NEAR(flips[1], std::exp(-1.0), 0.07);
}

TEST(Replicas, AreFilledWithTheCutsInTurn) {
  Random random(1);
  const std::vector<Bits> cuts = {random.bits(130), random.bits(130), random.bits(130)};
  Replicas replicas(fastest_kernel());
  replicas.fill(cuts);
  const std::vector<Bits> found = all_cuts(replicas);
  for (std::size_t i = 0; i < kReplicas; ++i) ASSERT_EQ(found[i], cuts[i % 3]);
}

TEST(Noise, FindsTheNearestLevel) {
  for (double temperature = 1e-3; temperature < 1e9; temperature *= 1.37) {
    const int level = Noise::level_of(temperature);
    EXPECT_EQ(level, std::lround(Noise::kLevelsPerOctave * std::log2(temperature)));
    EXPECT_NEAR(Noise::temperature_of(level) / std::exp2(level / 32.0), 1, 1e-12);
  }
}

TEST(Schedule, GivesMostWorkToTheKindThatFindsMore) {
  const auto quick_share = [](std::int64_t quick_lead) {
    Schedule schedule(1000, 2000);
    std::uint64_t all = 0;
    double quick = 0;
    while (all < 1'000'000) {
      const bool is_quick = schedule.kind() == Schedule::Kind::kQuick;
      quick += is_quick ? static_cast<double>(schedule.sweeps()) : 0;
      schedule.note(is_quick ? quick_lead : 0);
      schedule.advance(all += schedule.sweeps(), true);
    }
    return quick / static_cast<double>(all);
  };
  EXPECT_NEAR(quick_share(1), 0.92, 0.03);
  EXPECT_NEAR(quick_share(0), 0.5, 0.03);
  EXPECT_NEAR(quick_share(-1), 0.08, 0.03);
}

TEST(Replicas, CopyingMovesWholeCuts) {
  Random random(1);
  Replicas replicas(fastest_kernel());
  replicas.randomise(100, random);
  const std::vector<Bits> before = all_cuts(replicas);
  PerReplica<std::uint16_t> parents;
  for (std::size_t i = 0; i < kReplicas; ++i) parents[i] = static_cast<std::uint16_t>(i % 100);
  replicas.copy_from(parents);
  const std::vector<Bits> after = all_cuts(replicas);
  for (std::size_t i = 0; i < kReplicas; ++i) ASSERT_EQ(after[i], before[i % 100]);
}

TEST(Elimination, KeepsTheOptimum) {
  std::size_t removed = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const std::vector<Edge> edges = random_edges(11, 20 + 2 * seed, seed % 2 == 0 ? 1 : 9, seed);
    const LowDegreeReduction reduction(Graph(11, edges), true);
    removed += 11 - reduction.core().size();
    EXPECT_EQ(best_lifted(edges, reduction.core().size(),
                          [&](const Bits& b) { return reduction.lift(b, {}); }),
              optimum_by_enumeration(11, edges));
    // Every cut of the core must stand the same distance below its lifted value.
    const Bits some = Random(seed).bits(reduction.core().size());
    EXPECT_EQ(cut_of(edges, reduction.lift(some, {})) - reduction.core().cut(some),
              reduction.constant());
    EXPECT_EQ(reduction.restrict(reduction.lift(some, {})), some);
  }
  EXPECT_GT(removed, 100);
}

TEST(Recombination, NeverDoesWorseThanAParent) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const std::vector<Edge> edges = random_edges(10, 40, 9, seed);
    const Graph graph(10, edges);
    Random random(seed);
    const std::vector<Bits> parents = {random.bits(10), random.bits(10), random.bits(10)};
    const Contraction contraction(graph, parents);
    const Bits flipped = random.bits(contraction.core().size());
    EXPECT_EQ(cut_of(edges, contraction.lift(flipped, {})),
              cut_of(edges, parents[0]) + contraction.core().cut(flipped));
    EXPECT_EQ(contraction.constant(), cut_of(edges, parents[0]));
    EXPECT_EQ(contraction.restrict(contraction.lift(flipped, {})), flipped);
    const std::int64_t best =
        best_lifted(edges, flipped.size(), [&](const Bits& b) { return contraction.lift(b, {}); });
    for (const Bits& parent : parents) {
      EXPECT_GE(best, cut_of(edges, parent));
      Bits child = parents[0];
      const std::int64_t gain = take_better_pieces(graph, child, parent);
      EXPECT_EQ(cut_of(edges, child), cut_of(edges, parents[0]) + gain);
      EXPECT_GE(cut_of(edges, child), std::max(cut_of(edges, parent), cut_of(edges, parents[0])));
    }
  }
}

TEST(SolutionPool, PutsTheLaterOfEqualsFirstIfAsked) {
  SolutionPool elite(2);
  elite.offer_first({5, bits_of("00000001")});
  elite.offer_first({5, bits_of("11111110")});  // Its mirror image.
  ASSERT_EQ(elite.assignments().size(), 1);
  elite.offer_first({5, bits_of("00001111")});
  elite.offer_first({5, bits_of("00001110")});
  elite.offer_first({4, bits_of("00101110")});
  ASSERT_EQ(elite.assignments().size(), 2);
  EXPECT_EQ(elite.assignments()[0].bits, bits_of("00001110"));
  EXPECT_EQ(elite.assignments()[1].bits, bits_of("00001111"));
}

TEST(Population, ResumesExactlyFromEveryKindOfGeneration) {
  const Graph graph = random_graph(60, 500, 1, 2);
  const Landscape landscape(graph, {});
  const auto fresh = [&] {
    return std::make_unique<Island>(landscape, Settings(), fastest_kernel(), 1);
  };
  const auto state_of = [](Island& island) {
    std::string bytes;
    Serialiser serialiser([&](std::string_view piece) { bytes += piece; });
    island.transfer(serialiser);
    return bytes;
  };
  // Long enough to pass the warm-up, and then to breed and restart.
  constexpr std::uint64_t kBudget = kReplicas * 60 * 30'000;
  const auto whole = fresh();
  whole->advance(kBudget, [] { return false; });
  auto resumed = fresh();
  for (std::uint64_t part = 1; part <= 40; ++part) {
    resumed->advance(kBudget / 40 * part, [] { return false; });
    const std::string bytes = state_of(*resumed);
    resumed = fresh();
    Serialiser serialiser{std::string_view(bytes)};
    resumed->transfer(serialiser);
  }
  EXPECT_TRUE(state_of(*resumed) == state_of(*whole));
}

TEST(Population, GivesTheSameResultWhateverTheThreadsPausesAndCheckpoints) {
  const Graph graph = random_graph(400, 3000, 1, 1);
  const std::vector<std::uint64_t> seed = {1};
  constexpr std::uint64_t kBudget = 150'000'001;
  const auto unbroken = [&](std::uint64_t budget) {
    return results_at(graph, "population", {}, fastest_kernel(), 1, {budget})[0];
  };
  const auto whole = start_search(graph, "population", seed);
  whole->advance(kBudget);

  const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
  auto search = start_search(graph, "population", seed);
  std::atomic<int> asked = 0;
  for (int lap = 0; search->evaluations() < kBudget; ++lap) {
    search->advance(kBudget, [&] { return ++asked % 37 == 0; });
    if (lap % 3 == 0) {
      ASSERT_EQ(search->result(0), unbroken(search->evaluations()));
    }
    const std::string bytes = saved_state(*search);
    search = start_search(graph, "population", seed);
    Serialiser serialiser{std::string_view(bytes)};
    search->transfer(serialiser);
  }
  EXPECT_EQ(search->result(0), whole->result(0));
  EXPECT_TRUE(saved_state(*search) == saved_state(*whole));
}

}  // namespace vlr::population::tests
