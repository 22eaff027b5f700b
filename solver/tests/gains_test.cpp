#include <gtest/gtest.h>

#include <atomic>
#include <set>

#include "heuristics/graph/annealing/ejection_chains.hpp"
#include "heuristics/graph/tabu/tabu_search.hpp"
#include "search/scheduler.hpp"
#include "solver/tests/test_graphs.hpp"

namespace vlr::gains::tests {
namespace {

using namespace vlr::tests;

constexpr std::array kNewSearches = {"tabu",   "anneal", "compound", "auto",        "ddts",
                                     "circut", "gw",     "scatter",  "sdp-memetic", "dsb"};

std::int64_t recounted_gain(const Graph& graph, Bits sides, std::size_t v) {
  const std::int64_t before = graph.cut(sides);
  sides.flip(v);
  return graph.cut(sides) - before;
}

/// Dense and sparse, with weights of every width, and with and without a hub.
std::vector<Graph> graphs_of_every_layout() {
  std::vector<Graph> graphs = {wheel(600, 7)};
  for (const std::int64_t most : {127LL, 30'000LL, 1LL << 22, 1LL << 30, 1LL << 45}) {
    graphs.push_back(random_graph(45, 2000, most, 1));
    graphs.push_back(random_graph(200, 700, most, 2));
  }
  std::vector<Edge> edges = random_edges(40, 1500, 100, 3);
  for (Edge& edge : edges) edge.weight *= 4;
  for (std::uint32_t v = 0; v < 40; ++v) edges.push_back({v, 40, 3001 - 150 * std::int64_t{v}});
  graphs.emplace_back(41, edges);
  return graphs;
}

template <class Key>
void expect_true_gains(const Couplings& couplings, Kernel kernel) {
  const Graph& graph = couplings.graph;
  SplitMix random{1};
  TabuSearch<Key> search(couplings, kernel, {});
  search.begin(Random(2).bits(graph.size()), {3, 4});
  std::vector<int> flipped_at(graph.size(), -100);
  for (int step = 0; step < 60; ++step) {
    const Bits sides = search.table.sides();
    const std::int64_t best = search.best.value;
    std::int64_t best_free = INT64_MIN;
    for (std::size_t v = 0; v < graph.size() && step % 10 == 0; ++v) {
      if (v == couplings.hub) continue;
      ASSERT_EQ(search.table.gain(v), recounted_gain(graph, sides, v));
      if (step - flipped_at[v] > 7)
        best_free = std::max<std::int64_t>(best_free, search.table.gain(v));
    }
    const std::size_t v = search.step(random);
    EXPECT_GE(recounted_gain(graph, sides, v), best_free);
    EXPECT_TRUE(step - flipped_at[v] > 3 || search.table.value() > best);
    flipped_at[v] = step;
  }
  GainTable<Key> table(couplings, kernel, {});
  table.move_to(search.best.bits);
  EjectionChains<Key> chains({{"picks", 8}, {"patience", 3}});
  chains.advance(table, {static_cast<double>(graph.typical_weight()), 1'000'000, nullptr}, random,
                 [] {});
  ASSERT_EQ(table.value(), graph.cut(table.sides()));
  for (std::size_t v = 0; v < graph.size(); v += 3) {
    EXPECT_TRUE(v == couplings.hub ||
                (table.is_free(v) && table.gain(v) == recounted_gain(graph, table.sides(), v)));
  }
}

}  // namespace

TEST(GainTable, StaysTrueThroughTabuStepsAndUndoneMovesInEveryLayout) {
  std::set<std::tuple<bool, bool, std::size_t>> layouts;
  for (const Graph& graph : graphs_of_every_layout()) {
    const Couplings couplings(graph, {});
    layouts.emplace(couplings.is_dense(), couplings.is_wide,
                    couplings.is_dense() ? couplings.weight_bytes : 0);
    for (const Kernel kernel : available_kernels()) {
      couplings.is_wide ? expect_true_gains<std::int64_t>(couplings, kernel)
                        : expect_true_gains<std::int32_t>(couplings, kernel);
    }
  }
  EXPECT_EQ(layouts.size(), 7);
}

TEST(NewSearches, DependOnNeitherPausesNorSavingNorTheKernel) {
  const std::vector<Edge> edges = random_edges(120, 1500, 50, 9);
  const Graph graph(120, edges);
  const std::vector<std::uint64_t> seed = {1};
  constexpr std::uint64_t kBudget = 150'000'000;
  for (const char* algorithm : kNewSearches) {
    const auto unbroken = start_search(graph, algorithm, seed);
    unbroken->advance(kBudget);
    EXPECT_EQ(cut_of(edges, unbroken->result(0).solution), unbroken->best(0));
    auto search = start_search(graph, algorithm, seed);
    std::atomic<int> asked = 0;
    for (std::size_t lap = 0; search->evaluations() < kBudget; ++lap) {
      search->advance(std::min(kBudget, search->evaluations() + 9'999'991),
                      [&] { return ++asked % 5 == 0; });
      const std::string bytes = saved_state(*search);
      search = start_search(graph, algorithm, seed, {},
                            available_kernels()[lap % available_kernels().size()]);
      Serialiser serialiser{std::string_view(bytes)};
      search->transfer(serialiser);
    }
    EXPECT_EQ(search->result(0), unbroken->result(0)) << algorithm;
    EXPECT_EQ(search->improvements(0), unbroken->improvements(0)) << algorithm;
  }
}

TEST(Scheduler, GivesNothingToAMethodBeforeItsDelayAndThenItsFirstScore) {
  Scheduler scheduler;
  scheduler.add({0.03, 0.25, 100});
  scheduler.add({0.03});
  for (std::int64_t slice = 0; slice < 600; ++slice) {
    const std::size_t method = scheduler.next(1);
    scheduler.note(method, 1, method == 0 ? INT64_MIN : slice);
    ASSERT_TRUE(slice >= 100 || method == 1);
  }
  EXPECT_NEAR(scheduler.ticks(0), 100, 1);
}

TEST(Scheduler, GivesMostTimeSlicesToWhoeverIsQuickerAndNoticesALateStarter) {
  Scheduler scheduler;
  scheduler.add({0.03});
  scheduler.add({0.03});
  // The second gets nowhere for 20 slices, and then gains at five times the rate.
  const auto give_slices = [&](int slices) {
    int of_second = 0;
    for (int slice = 0; slice < slices; ++slice) {
      const std::size_t method = scheduler.next(1);
      const auto work = static_cast<std::int64_t>(scheduler.ticks(method)) + 1;
      scheduler.note(method, 1, method == 0 ? work : std::max<std::int64_t>(0, 5 * (work - 20)));
      of_second += static_cast<int>(method);
    }
    return of_second;
  };
  EXPECT_LT(give_slices(200), 20);
  give_slices(2000);
  EXPECT_GT(give_slices(200), 180);
}

}  // namespace vlr::gains::tests
