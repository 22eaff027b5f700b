// The default solver on small models, against enumeration of the model's own terms.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "exact/presolve.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

/// Small terms, and squared sums with a penalty.
Model penalised_model(Random& random, std::uint32_t size, std::int64_t penalty,
                      Objective objective) {
  std::vector<Term> terms;
  const auto variable = [&] { return static_cast<std::uint32_t>(random.below(size)); };
  for (std::size_t k = random.below(3 * size); k > 0; --k) {
    terms.push_back({variable(), variable(), static_cast<std::int64_t>(random.below(19)) - 9});
  }
  for (std::size_t rule = random.below(4); rule > 0; --rule) {
    std::vector<std::pair<std::uint32_t, std::int64_t>> factors(2 + random.below(size));
    for (auto& factor : factors) factor = {variable(), 1 + random.below(3)};
    const auto total = static_cast<std::int64_t>(random.below(factors.size()));
    for (const auto& [i, a] : factors) {
      terms.push_back({i, i, -2 * penalty * total * a});
      for (const auto& [j, b] : factors) terms.push_back({i, j, penalty * a * b});
    }
  }
  return Model(objective, terms, 7, size);
}

/// Of every solution, best first. A cut and its mirror image count once.
std::vector<Number> all_values(const Model& model) {
  std::vector<Number> values;
  Bits solution(model.variables());
  const std::size_t free = model.variables() - (model.objective() == Objective::kCut ? 1 : 0);
  for (std::uint64_t word = 0; word < std::uint64_t{1} << free; ++word) {
    solution.words()[0] = word;
    values.push_back(model.value(solution));
  }
  std::sort(values.begin(), values.end());
  if (model.sense() == Sense::kMaximize) std::reverse(values.begin(), values.end());
  return values;
}

}  // namespace

TEST(Exact, SmallModelsWithAnyPenaltyGetTheirOptimumWithAProof) {
  Random random(13);
  for (std::int64_t penalty = 10; penalty <= 1'000'000'000; penalty *= 10) {
    for (std::uint32_t size = 1; size <= 13; ++size) {
      const Model model =
          penalised_model(random, size, penalty, static_cast<Objective>(random.below(3)));
      const std::vector<Number> values = all_values(model);
      const Answer answer = solve(model, {.evaluations = 1});
      EXPECT_EQ(answer.exact_value, values[0]) << penalty << " " << size;
      EXPECT_EQ(answer.stop_reason, StopReason::kOptimal);

      std::vector<Number> best;
      std::set<std::string> distinct;
      for (const Solution& solution : solve(model, {.evaluations = 1, .solutions = 20}).solutions) {
        best.push_back(model.value(solution.solution));
        EXPECT_EQ(best.back(), solution.value);
        distinct.insert(solution.solution.to_string());
      }
      EXPECT_EQ(best, std::vector(values.begin(), values.begin() + std::min<std::ptrdiff_t>(
                                                                       20, std::ssize(values))));
      EXPECT_EQ(distinct.size(), best.size());
    }
  }
}

TEST(Exact, AProofThatTakesTurnsAgreesWithTheHeuristics) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    std::vector<Term> terms;
    for (const Edge& edge : random_edges(34, 600, 100, seed))
      terms.push_back({edge.u, edge.v, edge.weight});
    const Model model = Model::max_cut(terms);
    const Answer proved = solve(model, {.evaluations = 100'000'000'000});
    const Answer found = solve(model, {.evaluations = 30'000'000, .parameters = {{"exact", 0}}});
    EXPECT_EQ(proved.stop_reason, StopReason::kOptimal);
    EXPECT_EQ(found.stop_reason, StopReason::kEvaluations);
    EXPECT_EQ(proved.exact_value, found.exact_value);
  }
}

TEST(Exact, PresolveKeepsTheOptimumAndNeverWorsensAStart) {
  int with_a_core = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const std::vector<Edge> edges =
        random_edges(36, 120 + seed % 60, seed % 2 == 0 ? 2 : 1000, seed);
    const Graph graph(36, edges);
    const exact::Presolve presolve(graph, true, {});
    const Bits start = Random(seed).bits(graph.size());
    const Bits core_start = presolve.restrict(start);
    EXPECT_EQ(cut_of(edges, presolve.lift(core_start, {})),
              presolve.core().cut(core_start) + presolve.constant());
    EXPECT_GE(cut_of(edges, presolve.lift(core_start, {})), cut_of(edges, start));
    with_a_core += presolve.core().size() > 0 && presolve.core().size() < graph.size() ? 1 : 0;
    if (seed % 5 != 0) continue;
    std::vector<Term> terms;
    for (const Edge& edge : edges) terms.push_back({edge.u, edge.v, edge.weight});
    const Answer unreduced =
        solve(Model::max_cut(terms), {.evaluations = 100'000'000'000, .solutions = 2});
    EXPECT_EQ(solve(Model::max_cut(terms), {.evaluations = 100'000'000'000}).exact_value,
              unreduced.exact_value);
  }
  EXPECT_GT(with_a_core, 20);
}

TEST(Starts, AreNeverWorsenedByAnyAlgorithm) {
  std::vector<Term> terms;
  for (const Edge& edge : random_edges(150, 3000, 20, 3))
    terms.push_back({edge.u, edge.v - edge.v % 9 / 8, edge.weight});
  const Model model = Model::qubo(terms);
  const Answer good = solve(model, {.evaluations = 30'000'000});
  for (const Algorithm& algorithm : graph_searches()) {
    SolveOptions options = {
        .evaluations = 100, .algorithm = std::string(algorithm.name), .solutions = 5};
    EXPECT_GT(solve(model, options).value, good.value) << algorithm.name;
    options.starts = {Bits(model.variables()), good.solution};
    for (const std::size_t count : {1, 5}) {
      options.solutions = count;
      const Answer answer = solve(model, options);
      EXPECT_EQ(answer.exact_value, good.exact_value) << algorithm.name;
      EXPECT_EQ(answer.method, "start") << algorithm.name;
      EXPECT_EQ(answer.solutions.size(), count);
      EXPECT_EQ(answer.solutions[0].solution, answer.solution);
    }
  }
  EXPECT_THROW(solve(model, {.starts = {Bits(3)}}), std::invalid_argument);
}

}  // namespace vlr::tests
