// How often a search can be left, by counts. deadline_bench measures the same in seconds.
#include <gtest/gtest.h>

#include "solver/tests/test_graphs.hpp"
#include "vlr/encoding.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::tests {
namespace {

Host host_with(Heartbeat heartbeat) {
  return {std::move(heartbeat), [](std::size_t count, const auto& work) {
            for (std::size_t i = 0; i < count; ++i) work(i);
          }};
}

std::vector<Edge> clique(std::uint32_t size, std::uint32_t most_weight) {
  std::vector<Edge> edges;
  for (std::uint32_t u = 0; u < size; ++u) {
    for (std::uint32_t v = u + 1; v < size; ++v) edges.push_back({u, v, 1 + u * v % most_weight});
  }
  return edges;
}

const std::vector<std::uint64_t> kOneSeed = {1};

}  // namespace

TEST(Pausing, EveryPassOfSettingUpBeatsInProportionToTheEdges) {
  std::vector<Term> terms;
  for (const Edge& edge : clique(800, 100)) terms.push_back({edge.u, edge.v, edge.weight});
  const std::size_t beats_a_pass = terms.size() / Pulse::kWorkABeat;
  std::size_t beats = 0;
  const Host host = host_with([&] { ++beats; });
  const Encoding encoding(Model::qubo(terms), host.heartbeat);
  EXPECT_GE(beats, 12 * beats_a_pass);
  for (const Algorithm& algorithm : algorithms()) {
    for (const Kernel kernel : {Kernel::kScalar, fastest_kernel()}) {
      beats = 0;
      start_hosted_search(host, encoding.graph(), algorithm.name, kOneSeed, {}, kernel)->advance(1);
      const std::size_t passes = algorithm.name == "population"                        ? 40
                                 : kernel == Kernel::kScalar && !algorithm.cooperative ? 2
                                                                                       : 6;
      EXPECT_GE(beats, passes * beats_a_pass) << algorithm.name << " " << kernel_name(kernel);
    }
  }
}

TEST(Pausing, StepsShrinkWhereTheGraphIsDense) {
  // On average this graph is sparse: the dense part is a thirtieth of it.
  const Graph graph(60'000, clique(2000, 1));
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.cooperative) continue;
    for (const Kernel kernel : {Kernel::kScalar, fastest_kernel()}) {
      const auto search = start_search(graph, algorithm.name, kOneSeed, {}, kernel);
      int asked = 0;
      search->advance(1'000'000, [&] { return ++asked == 2; });
      EXPECT_GT(search->evaluations(), 0);
      EXPECT_LE(search->evaluations() * graph.degree(0), 2'500'000) << algorithm.name;
    }
  }
}

TEST(Pausing, ASweepOfThePopulationBeatsOnTheWay) {
  const Graph graph(1000, clique(1000, 1));
  std::size_t beats = 0;
  const auto search = start_hosted_search(host_with([&] { ++beats; }), graph, "population",
                                          kOneSeed, {{"islands", 1}});
  search->advance(1);
  beats = 0;
  search->advance(512 * graph.size());
  EXPECT_GE(beats, 7);
}

TEST(Pausing, ASearchLeftAtAnyBeatTellsTheTruthAndBeatsChangeNothing) {
  const std::vector<Edge> edges = random_edges(400, 400'000, 1, 4);
  const Graph graph(400, edges);
  for (const Algorithm& algorithm : algorithms()) {
    const std::uint64_t budget = algorithm.cooperative ? 16'000'000 : 8000;
    const auto result_if_left_at = [&](std::size_t last_beat,
                                       std::size_t& beats) -> std::optional<RunResult> {
      const Host host = host_with([&] {
        if (++beats == last_beat) throw std::range_error("left");
      });
      std::unique_ptr<Search> search;
      try {
        search = start_hosted_search(host, graph, algorithm.name, kOneSeed);
        search->advance(budget);
      } catch (const std::range_error&) {
        if (!search) return std::nullopt;
      }
      return search->result(0);
    };
    std::size_t all = 0;
    EXPECT_EQ(result_if_left_at(0, all),
              results_at(graph, algorithm.name, {}, fastest_kernel(), 1, {budget})[0]);
    ASSERT_GT(all, 5);
    for (std::size_t last_beat = 1; last_beat <= all; last_beat += 1 + all / 25) {
      std::size_t beats = 0;
      if (const auto result = result_if_left_at(last_beat, beats)) {
        EXPECT_EQ(cut_of(edges, result->solution), result->best) << algorithm.name;
      }
      EXPECT_EQ(beats, last_beat);
    }
  }
}

}  // namespace vlr::tests
