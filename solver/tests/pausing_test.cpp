// How often a search can be left, by counts. deadline_bench measures the same in seconds.
#include <gtest/gtest.h>

#include "solver/tests/test_graphs.hpp"
#include "vlr/encoding.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::tests {
namespace {

Host host_with(InterruptCheck interrupt_check) {
  return {std::move(interrupt_check), [](std::size_t count, const auto& work) {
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

TEST(Pausing, EveryPassOfSettingUpChecksForInterruptsInProportionToTheEdges) {
  std::vector<Term> terms;
  for (const Edge& edge : clique(800, 100)) terms.push_back({edge.u, edge.v, edge.weight});
  const std::size_t checks_a_pass = terms.size() / WorkLimit::kWorkPerCheck;
  std::size_t checks = 0;
  const Host host = host_with([&] { ++checks; });
  const Encoding encoding(Model::qubo(terms), host.heartbeat);
  EXPECT_GE(checks, 12 * checks_a_pass);
  for (const Algorithm& algorithm : graph_searches()) {
    for (const Kernel kernel : {Kernel::kScalar, fastest_kernel()}) {
      checks = 0;
      start_hosted_search(host, encoding.graph(), algorithm.name, kOneSeed, {}, kernel)->advance(1);
      const std::size_t passes = algorithm.name == "population"                                ? 40
                                 : algorithm.batch_size(kernel) == 1 && !algorithm.cooperative ? 2
                                                                                               : 6;
      EXPECT_GE(checks, passes * checks_a_pass) << algorithm.name << " " << kernel_name(kernel);
    }
  }
}

TEST(Pausing, StepsShrinkWhereTheGraphIsDense) {
  // On average this graph is sparse: the dense part is a thirtieth of it.
  const Graph graph(60'000, clique(2000, 1));
  for (const Algorithm& algorithm : graph_searches()) {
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

TEST(Pausing, ASweepOfThePopulationChecksForInterruptsOnTheWay) {
  const Graph graph(1000, clique(1000, 1));
  std::size_t checks = 0;
  const auto search = start_hosted_search(host_with([&] { ++checks; }), graph, "population",
                                          kOneSeed, {{"islands", 1}});
  search->advance(1);
  checks = 0;
  search->advance(512 * graph.size());
  EXPECT_GE(checks, 7);
}

TEST(Pausing, ASearchLeftAtAnyCheckTellsTheTruthAndChecksChangeNothing) {
  const std::vector<Edge> edges = random_edges(400, 400'000, 1, 4);
  const Graph graph(400, edges);
  for (const Algorithm& algorithm : graph_searches()) {
    const std::uint64_t budget = algorithm.cooperative ? 16'000'000 : 8000;
    const auto result_if_left_at = [&](std::size_t last_check,
                                       std::size_t& checks) -> std::optional<RunResult> {
      const Host host = host_with([&] {
        if (++checks == last_check) throw std::range_error("left");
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
    ASSERT_GT(all, algorithm.is_scalar ? 3 : 5);
    for (std::size_t last_check = 1; last_check <= all; last_check += 1 + all / 25) {
      std::size_t checks = 0;
      if (const auto result = result_if_left_at(last_check, checks)) {
        EXPECT_EQ(cut_of(edges, result->solution), result->best) << algorithm.name;
      }
      EXPECT_EQ(checks, last_check);
    }
  }
}

}  // namespace vlr::tests
