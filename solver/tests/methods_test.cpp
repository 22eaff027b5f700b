// The table of methods: what `auto` runs is an algorithm, and has a switch, on every kind of
// problem.
#include <gmock/gmock.h>

#include <set>

#include "solver/tests/boolean_problems.hpp"
#include "solver/tests/constrained_models.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/black_box.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

Model model_of(const std::vector<Edge>& edges) {
  std::vector<Term> terms;
  for (const Edge& edge : edges) terms.push_back({edge.u, edge.v, edge.weight});
  return Model::max_cut(terms);
}

/// Between them, they suit every method of `auto`. None is small enough for a proof at once.
std::vector<std::unique_ptr<AnyProblem>> problems_of_every_kind() {
  std::vector<std::unique_ptr<AnyProblem>> all;
  all.push_back(std::make_unique<Model>(model_of(random_edges(44, 1200, 9, 4))));
  all.push_back(std::make_unique<Model>(model_of(dense_signs(300, false, 1, 7))));
  for (const std::uint64_t seed : {0, 3, 8, 9, 12}) all.push_back(random_problem(60, seed));
  for (const std::uint64_t seed : {2000, 2001, 2013})
    all.push_back(std::make_unique<ConstrainedModel>(random_constrained_model(100, seed, 50)));
  LiteralLists soft = random_lists(60, 300, 3, false, 0);
  soft.add(std::int64_t{1} << 50, {1, 2, 3});
  all.push_back(std::make_unique<MaxSat>(soft));
  const auto ones = [](const Bits& x) { return static_cast<double>(x.words()[0] % 1009); };
  all.push_back(std::make_unique<BlackBox>(BlackBox::Function(ones), 20));
  return all;
}

std::set<std::string> methods_in(const Answer& answer) {
  std::set<std::string> names;
  for (const WorkProfile::Method& method : answer.profile.methods) names.insert(method.name);
  return names;
}

}  // namespace

TEST(Methods, EachThatAutoRunsCanBeRunAloneAndSwitchedOff) {
  std::set<std::string> seen;
  for (const auto& problem : problems_of_every_kind()) {
    const SolveOptions usual = {.evaluations = problem->is_black_box() ? 600 : 8'000'000,
                                .threads = 1};
    const std::set<std::string> all = methods_in(solve_problem(*problem, usual));
    for (const std::string& name : all) {
      SCOPED_TRACE(std::string(problem->kind()) + " " + name);
      seen.insert(name);
      SolveOptions without = usual;
      without.parameters = {{name, 0}};
      EXPECT_FALSE(methods_in(solve_problem(*problem, without)).contains(name));
      SolveOptions alone = usual;
      alone.algorithm = name;
      const Answer answer = solve_problem(*problem, alone);
      std::set<std::string> used = methods_in(answer);
      if (name == "exact") used.erase("semidefinite");  // Which is a part of it.
      EXPECT_THAT(used, testing::ElementsAre(name));
      EXPECT_EQ(answer.exact_value, problem->value(answer.solution));
    }
  }
  std::set<std::string> switches;
  for (const Parameter& parameter : find_algorithm("auto").parameters) {
    if (std::ranges::count(algorithms(), parameter.name, &Algorithm::name) > 0)
      switches.emplace(parameter.name);
  }
  EXPECT_EQ(seen, switches);
}

TEST(Methods, OneThatDoesNotSuitAProblemNamesThoseThatDo) {
  const MaxSat formula(random_lists(60, 300, 3, false, 0));
  const auto message = [](const AnyProblem& problem, const char* algorithm) {
    try {
      solve_problem(problem, {.evaluations = 10, .algorithm = algorithm});
    } catch (const std::invalid_argument& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  EXPECT_THAT(message(formula, "chains"),
              testing::ContainsRegex("chains needs a model with rows.*weighting, walk"));
  EXPECT_THAT(message(formula, "dsb"), testing::Not(testing::HasSubstr("chains")));
  EXPECT_THAT(message(Model::max_cut({{0, 1, 1}}), "walk"), testing::HasSubstr("population"));
}

TEST(Methods, AProverWithoutHopeEndsAtOnceAndClaimsNothing) {
  const Model large = model_of(random_edges(300, 9000, 9, 4));
  for (const char* algorithm : {"exact", "structure"}) {
    const Answer answer = solve(large, {.seconds = 600, .algorithm = algorithm});
    EXPECT_EQ(answer.stop_reason, StopReason::kExhausted) << algorithm;
    EXPECT_FALSE(answer.is_optimal());
  }
}

}  // namespace vlr::tests
