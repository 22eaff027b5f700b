#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "solver/tests/test_graphs.hpp"
#include "solver/tests/toy_problem.hpp"
#include "vlr/black_box.hpp"
#include "vlr/max_cut.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

/// Of all its solutions, best first.
std::vector<Number> all_values(const AnyProblem& problem) {
  std::vector<Number> values;
  Bits x(problem.variables());
  for (x.words()[0] = 0; x.words()[0] < 1U << x.size(); ++x.words()[0])
    values.push_back(problem.value(x));
  std::sort(values.begin(), values.end());
  if (problem.sense() == Sense::kMaximize) std::reverse(values.begin(), values.end());
  return values;
}

/// A graph that does not say that it is one.
struct HiddenGraph final : SearchSpace {
  explicit HiddenGraph(const Graph& graph)
      : graph(graph), stand_in(graph.size(), Sense::kMaximize, 1) {}
  [[nodiscard]] const AnyProblem& problem() const override { return stand_in; }
  [[nodiscard]] FlipState new_state() const override { return FlipState::of(MaxCut(graph)); }
  [[nodiscard]] std::int64_t unit() const override { return graph.typical_weight(); }
  const Graph& graph;
  OddTriples stand_in;
};

}  // namespace

TEST(AnyProblem, IsSolvedToItsEnumeratedOptimumInEitherSense) {
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.needs != Needs::kGainsAndFlips || algorithm.cooperative) continue;
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      const OddTriples problem(10, seed % 2 == 0 ? Sense::kMaximize : Sense::kMinimize, seed);
      const Answer answer = solve_problem(
          problem, {.evaluations = 2000, .algorithm = std::string(algorithm.name), .runs = 12});
      EXPECT_EQ(answer.exact_value, all_values(problem)[0]) << algorithm.name << " " << seed;
      EXPECT_EQ(answer.exact_value, problem.value(answer.solution));
      EXPECT_FALSE(answer.is_optimal());
    }
  }
}

TEST(AnyProblem, ASolutionAndItsComplementAreTwo) {
  const OddTriples problem(4, Sense::kMinimize, 3);
  const Answer answer = solve_problem(
      problem, {.evaluations = 100, .algorithm = "vlr", .starts = {Bits(4)}, .solutions = 20});
  std::vector<Number> values;
  std::set<std::string> distinct;
  for (const Solution& found : answer.solutions) {
    values.push_back(found.value);
    distinct.insert(found.solution.to_string());
  }
  EXPECT_EQ(values, all_values(problem));
  EXPECT_EQ(distinct.size(), 16);
}

TEST(AnyProblem, AProofByEnumerationListsTheBestOfAll) {
  const OddTriples problem(11, Sense::kMaximize, 2);
  const BlackBox box([&](const Bits& x) { return to_double(problem.value(x)); }, 11,
                     Sense::kMaximize);
  std::vector<Number> best = all_values(problem);
  best.resize(12);
  for (const AnyProblem* form : std::array<const AnyProblem*, 2>{&problem, &box}) {
    std::vector<Number> values;
    for (const Solution& found : solve_problem(*form, {.solutions = 12}).solutions)
      values.push_back(found.value);
    EXPECT_EQ(values, best);
  }
}

TEST(AnyProblem, WithoutVariablesSpendsItsBudgetAtOnce) {
  const Answer answer = solve_problem(OddTriples(0, Sense::kMaximize, 1),
                                      {.evaluations = kMaxEvaluations, .algorithm = "vlh"});
  EXPECT_EQ(answer.stop_reason, StopReason::kEvaluations);
}

TEST(AnyProblem, AMismatchIsRefusedWithTheAlgorithmsThatFit) {
  const OddTriples problem(10, Sense::kMaximize, 1);
  const auto refusal = [](const char* words) {
    return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words));
  };
  EXPECT_THAT(
      [&] { solve_problem(problem, {.algorithm = "population"}); },
      refusal("population needs a quadratic problem; this one can be searched by vlr, vlh"));
  EXPECT_THAT([&] { solve_problem(problem, {.algorithm = "vlr", .bound = true}); },
              refusal("a bound needs a quadratic problem"));
}

TEST(AnyProblem, GainsAndFlipsAloneGiveTheBitsOfTheGraphAcrossACheckpoint) {
  const Graph graph = random_graph(50, 200, 7, 1);
  const HiddenGraph space(graph);
  const std::array<std::uint64_t, 1> seeds = {5};
  for (const Algorithm& algorithm : algorithms()) {
    // Annealing takes its temperatures from a graph's weights, if it has them.
    if (algorithm.needs != Needs::kGainsAndFlips || algorithm.cooperative || algorithm.name == "sa")
      continue;
    const auto start = [&] {
      return start_search_in(space, {}, algorithm.name, seeds, {}, fastest_kernel());
    };
    const auto first = start();
    first->advance(12'345);
    std::string bytes;
    Serialiser saving([&](std::string_view piece) { bytes += piece; });
    first->transfer(saving);
    const auto second = start();
    Serialiser loading{std::string_view(bytes)};
    second->transfer(loading);
    second->advance(50'000);
    const auto fast = start_search(graph, algorithm.name, seeds);
    fast->advance(50'000);
    EXPECT_EQ(second->result(0), fast->result(0)) << algorithm.name;
  }
}

TEST(Algorithms, SayTrulyWhatTheyCanDo) {
  const Model triangle = Model::max_cut({{0, 1, 2}, {1, 2, 3}, {0, 2, 4}});
  for (const Algorithm& algorithm : graph_algorithms()) {
    EXPECT_EQ(algorithm.cooperative, algorithm.resolve({}).contains("islands")) << algorithm.name;
    EXPECT_EQ(algorithm.proves,
              solve(triangle, {.evaluations = algorithm.proves ? 10'000'000 : 10'000,
                               .algorithm = std::string(algorithm.name)})
                  .is_optimal())
        << algorithm.name;
  }
}

TEST(WorkProfile, CountsWhatPresolveRemovedAndSharesOutAllTheWork) {
  std::vector<Term> terms;
  for (const Edge& edge : random_edges(300, 3000, 1, 1))
    terms.push_back({edge.u, edge.v, edge.weight});
  for (std::uint32_t leaf = 300; leaf < 340; ++leaf) terms.push_back({leaf - 300, leaf, 3});
  const Answer answer = solve(Model::max_cut(terms, 7), {.evaluations = 200'000'000});
  EXPECT_EQ(answer.profile.vertices, 340);
  EXPECT_EQ(answer.profile.removed_vertices, 40);
  EXPECT_EQ(answer.profile.removed_edges, 40);
  double shares = 0;
  Number best = 0;
  for (const WorkProfile::Method& method : answer.profile.methods) {
    shares += method.share;
    best = std::max(best, method.best.value_or(0));
  }
  EXPECT_GE(answer.profile.methods.size(), 5);
  EXPECT_NEAR(shares, 1, 1e-12);
  EXPECT_EQ(best, answer.exact_value);
}

}  // namespace vlr::tests
