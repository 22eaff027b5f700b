// Every vector kernel that this processor has must give the scalar reference's bits.
#include "vlr/kernel.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "solver/tests/test_graphs.hpp"
#include "vlr/max_cut.hpp"
#include "vlr/reference.hpp"

namespace vlr::tests {
namespace {

/// The stops fall in mid-sweep, at odd counts, and on either side of a sweep's end.
void expect_same_on_all_kernels(const Graph& graph, std::uint64_t budget,
                                const Parameters& climb = {},
                                std::initializer_list<std::size_t> run_counts = {7, 50}) {
  const std::uint64_t n = graph.size();
  const std::vector<std::uint64_t> stops = {1, n + 1, 2 * n + 1, 3 * n, budget / 3 | 1, budget};
  for (const char* algorithm : {"vlr", "vlh", "sa"}) {
    const Parameters parameters = algorithm == std::string_view("sa") ? Parameters() : climb;
    const auto expected =
        results_at(graph, algorithm, parameters, Kernel::kScalar, std::max(run_counts), stops);
    for (const Kernel kernel : available_kernels()) {
      for (const std::size_t runs : run_counts) {
        if (kernel == Kernel::kScalar) continue;
        const auto found = results_at(graph, algorithm, parameters, kernel, runs, stops);
        EXPECT_TRUE(std::equal(found.begin(), found.end(), expected.begin()))
            << algorithm << " on " << kernel_name(kernel) << " with " << runs << " runs";
      }
    }
  }
}

/// Folds results into one number.
std::uint64_t fingerprint(const std::vector<RunResult>& results) {
  std::uint64_t state = 0;
  for (const RunResult& result : results) {
    for (const std::uint64_t part :
         {static_cast<std::uint64_t>(result.best), result.evaluations_to_best, result.climbs,
          result.revisits, result.solution.words()[0]}) {
      state ^= part;
      state = split_mix(state);
    }
  }
  return state;
}

}  // namespace

TEST(Kernels, AgreeForAnyNumberOfRuns) {
  expect_same_on_all_kernels(random_graph(70, 600, 1, 1), 20'003, {},
                             {1, 7, 9, 17, 25, 33, 41, 50, 57, 70});
}

TEST(Kernels, AgreeWhereTheSlackOrACountOutgrowsItsField) {
  // Counts of 4 bits fill at 16 neighbours and bytes at 128, and the slack is in bytes up to 126.
  for (const std::uint32_t n : {13, 17, 100, 128, 131}) {
    std::vector<Edge> edges;
    for (std::uint32_t v = 0; v < n; ++v) {
      for (std::uint32_t u = 0; u < v; ++u) edges.push_back({u, v, n % 2 == 0 || u > 1 ? -1 : 1});
    }
    for (const double d : {60, 127, 250}) {
      SCOPED_TRACE(testing::Message() << n << " vertices, d of " << d);
      expect_same_on_all_kernels(Graph(n, edges), 40 * std::uint64_t{n} + 4'000,
                                 {{"d_factor", d / std::sqrt(n)}}, {50});
    }
  }
}

TEST(Kernels, AgreeWhereverAHubInterruptsARunOfVisits) {
  // Draws are made in pairs and sixteen at a time, so hubs come at every place among them.
  for (const std::uint32_t gap : {1, 2, 17, 35}) {
    SCOPED_TRACE(gap);
    std::vector<Edge> edges;
    for (std::uint32_t v = 0; v < 201; ++v) {
      if (v == 60 || v == 60 + gap) continue;
      edges.push_back({60, v, v % 3 == 0 ? -1 : 1});
      edges.push_back({60 + gap, v, v % 2 == 0 ? -1 : 1});
      if (v > 100) edges.push_back({v - 1, v, v % 5 == 0 ? -1 : 1});
    }
    expect_same_on_all_kernels(Graph(201, edges), 12'000, {}, {50});
  }
}

TEST(Kernels, AgreeOnHubsThatOverflowAByte) {
  expect_same_on_all_kernels(wheel(128, 0), 20'000);
  expect_same_on_all_kernels(wheel(129, 128), 20'000);
  expect_same_on_all_kernels(wheel(600, 300), 100'000, {}, {7});
}

TEST(Kernels, AgreeOnAHubThatOverflowsSixteenBits) {
  expect_same_on_all_kernels(wheel(34'000, 20'000), 400'000, {}, {2});
}

TEST(Kernels, AgreeWithIsolatedVertices) {
  expect_same_on_all_kernels(Graph(40, random_edges(20, 40, 1, 2)), 5'000);
}

TEST(Kernels, AgreeOnGraphsOfOneAndTwoVertices) {
  expect_same_on_all_kernels(Graph(1, {}), 1'000);
  expect_same_on_all_kernels(Graph(2, std::vector<Edge>{{0, 1, 1}}), 1'000);
  expect_same_on_all_kernels(Graph(2, std::vector<Edge>{{0, 1, -7}}), 1'000);
}

TEST(Kernels, AgreeWithAFullList) {
  const Graph graph = random_graph(24, 150, 1, 3);
  const auto run = [&](double size) {
    return results_at(graph, "vlr", {{"list_size", size}}, Kernel::kScalar, 1, {20'000})[0];
  };
  ASSERT_NE(run(3).revisits, run(1000).revisits) << "the list must fill for this test to count";
  expect_same_on_all_kernels(graph, 20'000, {{"list_size", 3}});
}

TEST(Kernels, AgreeWithAnEscapeCountPastSixteenBits) {
  const Graph graph = random_graph(4, 20, 1, 4);
  Reference<MaxCut> run(MaxCut(graph), 1, {.d_factor = 33'000});
  run.vlr_main(400);
  ASSERT_LT(run.state().threshold, -(1 << 16)) << "the slack must be wide for this test to count";
  expect_same_on_all_kernels(graph, 280'000, {{"d_factor", 33'000}},
                             {3});  // Down to 0, and up again.
  expect_same_on_all_kernels(graph, 3'000, {{"escape_growth", 16}});
}

TEST(Kernels, AgreeForWeightsOfEveryWidth) {
  for (const std::int64_t most : {3LL, 60LL, 100'000LL, 1LL << 27, 1LL << 52}) {
    SCOPED_TRACE(most);
    expect_same_on_all_kernels(random_graph(40, 300, most, 5), 8'000);
  }
}

TEST(Kernels, AgreeWhereWeightedGainsFitSixteenBitsAndTheSlackComesAndGoes) {
  for (const std::int64_t most : {100, 2'000, 5'000}) {
    std::vector<Edge> edges = random_edges(300, 900, most, 8);
    for (std::uint32_t v = 0; v < 299; ++v) {
      if (v % 7 < 3) edges.push_back({v, v + 1, most / (v % 2 == 0 ? 2 : -3)});
      if (most == 2'000) edges.push_back({150, v, 300});
    }
    for (const double d : {0.3, 30.0}) {
      SCOPED_TRACE(testing::Message() << "weights up to " << most << ", d of " << d);
      expect_same_on_all_kernels(Graph(300, edges), 40'000, {{"d_factor", d}}, {7, 34});
    }
  }
}

TEST(Kernels, AgreeWhenOneWeightDwarfsTheRest) {
  std::vector<Edge> edges = random_edges(40, 300, 2, 6);
  edges[20].weight = kMaxTotalWeight / 2;
  expect_same_on_all_kernels(Graph(40, edges), 8'000);
}

// Not an independent check, but what ties processors and releases together: these numbers were
// recorded from the scalar reference on x86-64, and stored results depend on them. The runs are
// short enough for every kernel, and for an emulator. fingerprint_test.cpp has long ones, on one
// kernel.
TEST(Kernels, GiveTheSameBitsOnEveryProcessor) {
  const std::map<std::pair<std::string_view, std::uint32_t>, std::uint64_t> recorded = {
      {{"vlr", 1}, 3593141793531560511U},         {{"vlh", 1}, 6391334103130771491U},
      {{"sa", 1}, 17890499384637775145U},         {{"vlr-adaptive", 1}, 3593141793531560511U},
      {{"population", 4}, 16382750828879541349U}, {{"anneal", 2}, 3357395364756516412U},
      {{"dsb", 1}, 15887660488164018329U},        {{"auto", 6}, 12644439182220943300U},
      {{"fast-ea", 1}, 16269048814290745275U},    {{"ddts", 1}, 6279775478418555615U},
      {{"circut", 1}, 17228349432078224342U},     {{"gw", 1}, 16265948666935823301U},
      {{"scatter", 1}, 11782067124368824422U},    {{"sdp-memetic", 1}, 2969699534201897788U},
      {{"tabu", 2}, 12506133350607984669U},       {{"compound", 1}, 16617320681996202284U},

      {{"vlr-scaled", 1}, 3715829975347736354U},  {{"ea", 1}, 12083843279387575866U},
  };
  for (const Kernel kernel : available_kernels()) {
    for (const Algorithm& algorithm : graph_searches()) {
      std::vector<RunResult> all;
      for (const std::int64_t most : {1LL, 1LL << 20, 1LL << 40}) {
        const auto some = results_at(random_graph(150, 1500, most, 7), algorithm.name, {}, kernel,
                                     algorithm.cooperative ? 1 : 9,
                                     {algorithm.cooperative ? 30'000'000U : 30'000U});
        all.insert(all.end(), some.begin(), some.end());
      }
      const auto found = recorded.find({algorithm.name, algorithm.revision});
      EXPECT_EQ(fingerprint(all), found == recorded.end() ? 0 : found->second)
          << algorithm.name << " " << kernel_name(kernel);
    }
  }
}

TEST(Kernels, LogTheLastImprovementOfEverySweep) {
  const Graph graph = random_graph(70, 600, 5, 8);
  const std::vector<std::uint64_t> seed = {1};
  for (const char* algorithm : {"vlr", "vlh", "sa"}) {
    const auto stepped = start_search(graph, algorithm, seed, {}, Kernel::kScalar);
    std::vector<Improvement> expected = {{0, stepped->best(0)}};
    for (std::uint64_t sweep = 1; sweep <= 300; ++sweep) {
      stepped->advance(70 * sweep);
      const RunResult result = stepped->result(0);
      if (result.best > expected.back().best)
        expected.push_back({result.evaluations_to_best, result.best});
    }
    for (const Kernel kernel : available_kernels()) {
      const auto search = start_search(graph, algorithm, seed, {}, kernel);
      for (const std::uint64_t stop : {11, 100, 21'000}) search->advance(stop);
      EXPECT_EQ(search->improvements(0), expected) << algorithm << " " << kernel_name(kernel);
    }
  }
}

TEST(ImprovementLog, StaysBoundedAndDelaysNoValueByMuch) {
  ImprovementLog log;
  for (std::int64_t k = 0; k <= 20'000; ++k) log.note({static_cast<std::uint64_t>(k), k}, 1);
  const std::vector<Improvement>& entries = log.entries();
  EXPECT_EQ(entries.size(), ImprovementLog::kCapacity);
  EXPECT_EQ(entries.back().best, 20'000);
  for (std::size_t k = 1; k < entries.size(); ++k)
    EXPECT_LE(100 * entries[k].evaluations, 103 * (entries[k - 1].evaluations + 1));
}

TEST(Kernels, ContinueEachOthersSavedState) {
  const Graph graph = wheel(150, 40);
  const std::vector<std::uint64_t> seed = {1};
  for (const char* algorithm : {"vlr", "vlh", "vlr-adaptive", "sa"}) {
    const RunResult unbroken = results_at(graph, algorithm, {}, Kernel::kScalar, 1, {90'000})[0];
    auto search = start_search(graph, algorithm, seed, {}, fastest_kernel());
    std::uint64_t reached = 0;
    for (int lap = 0; lap < 2; ++lap) {
      for (const Kernel kernel : available_kernels()) {
        search->advance(reached += 10'001);
        const std::string bytes = saved_state(*search);
        search = start_search(graph, algorithm, seed, {}, kernel);
        Serialiser serialiser{std::string_view(bytes)};
        search->transfer(serialiser);
      }
    }
    search->advance(90'000);
    EXPECT_EQ(search->result(0), unbroken) << algorithm;
  }
}

}  // namespace vlr::tests
