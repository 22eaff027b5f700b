#include <gtest/gtest.h>

#include <map>
#include <mutex>

#include "solver/tests/test_graphs.hpp"
#include "vlr/black_box.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

double papers_rule(const Climb& climb) {
  return static_cast<double>(climb.visits) * climb.d;
}

Model weighted_qubo(double scale) {
  std::vector<Term> terms;
  for (const Edge& edge : random_edges(30, 300, 9, 1))
    terms.push_back({edge.u, edge.v, scale * static_cast<double>(edge.weight)});
  return Model::qubo(terms, 100);
}

}  // namespace

TEST(EscapeRule, ThePapersRuleGivesThePapersBitsWhateverTheWeights) {
  LiteralLists soft;
  for (const Edge& edge : random_edges(30, 400, 9, 2)) {
    soft.add(0.37 * static_cast<double>(std::abs(edge.weight)),
             {static_cast<Literal>(edge.u + 1), -static_cast<Literal>(edge.v + 1),
              edge.weight > 0 ? 31 : -31});
  }
  const MaxSat formula(soft);
  const Model whole = weighted_qubo(3);
  const Model real = weighted_qubo(std::sqrt(2e-7));
  for (const AnyProblem* problem :
       std::initializer_list<const AnyProblem*>{&whole, &real, &formula}) {
    const auto space = problem->search_space({});
    for (const Kernel kernel : {Kernel::kScalar, fastest_kernel()}) {
      for (const char* algorithm : {"vlr", "vlh", "vlr-scaled"}) {
        const auto result = [&](const EscapeRule& rule) {
          const auto search = start_search_in(*space, {}, algorithm, std::vector<std::uint64_t>{7},
                                              {}, kernel, rule);
          search->advance(300'000);
          return std::pair(search->result(0), search->dynamics(0).threshold);
        };
        EXPECT_EQ(result(papers_rule), result({})) << algorithm;
        EXPECT_GT(result({}).first.revisits, 0);
        EXPECT_NE(result([](const Climb& climb) { return climb.d; }), result({}));
      }
    }
  }
}

TEST(EscapeRule, SeesTheProblemsOwnValuesAndTheNumberOfEachRun) {
  const Model model = weighted_qubo(0.25);
  const BlackBox box([&](const Bits& x) { return to_double(model.value(x)); }, 30,
                     Sense::kMinimize);
  for (const AnyProblem* problem : std::initializer_list<const AnyProblem*>{&model, &box}) {
    std::mutex mutex;
    std::map<std::uint64_t, double> bests;
    SolveOptions options = {.evaluations = 20'000, .threads = 2, .algorithm = "vlr", .runs = 5};
    options.escape = [&](const Climb& climb) {
      const std::lock_guard guard(mutex);
      double& best = bests.emplace(climb.run, climb.value).first->second;
      best = std::min(best, climb.value);
      EXPECT_NEAR(climb.best, best, 1e-4);
      EXPECT_LE(climb.threshold, climb.value + climb.d * 10);
      return papers_rule(climb);
    };
    const Answer answer = solve_problem(*problem, options);
    ASSERT_EQ(bests.size(), 5);
    EXPECT_EQ(bests.rbegin()->first, 5);
    double least = HUGE_VAL;
    for (const auto& [run, best] : bests) least = std::min(least, best);
    EXPECT_NEAR(least, answer.value, 1e-4);
  }
}

TEST(EscapeRule, NonsenseAndOtherAlgorithmsAreRefused) {
  SolveOptions options = {.evaluations = 100'000, .algorithm = "vlr"};
  for (const double fall : {-1.0, HUGE_VAL, std::nan("")}) {
    options.escape = [=](const Climb& /*climb*/) { return fall; };
    EXPECT_THROW(solve(weighted_qubo(1), options), std::invalid_argument);
  }
  options.escape = [](const Climb& /*climb*/) { return 1e300; };
  EXPECT_EQ(solve(weighted_qubo(1), options).evaluations, 100'000);
  options.algorithm = "auto";
  EXPECT_THROW(solve(weighted_qubo(1), options), std::invalid_argument);
}

}  // namespace vlr::tests
