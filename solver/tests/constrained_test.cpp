// Models with rows, against their definitions, against enumeration and against dynamic programming.
#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "exact/branching/simplex.hpp"
#include "exact/proofs.hpp"
#include "model/clauses/term_state.hpp"
#include "model/constrained/row_space.hpp"
#include "solver/tests/boolean_problems.hpp"
#include "solver/tests/constrained_models.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

bool row_holds(std::initializer_list<Coefficient> row, const Limits& limits, const char* bits) {
  LinearRows rows;
  rows.add(row, limits);
  return rows.holds(0, bits_of(bits));
}

/// Each of `size` things takes one of as many places, at the cost `cost(thing, place)`.
template <class Cost>
ConstrainedModel assignment_model(std::uint32_t size, Cost cost) {
  std::vector<Term> costs;
  LinearRows rows;
  for (std::uint32_t a = 0; a < size; ++a) {
    std::vector<Coefficient> thing;
    std::vector<Coefficient> place;
    for (std::uint32_t b = 0; b < size; ++b) {
      costs.push_back({a * size + b, a * size + b, cost(a, b)});
      thing.push_back({a * size + b, 1});
      place.push_back({b * size + a, 1});
    }
    rows.add(thing, Limits::equal_to(1));
    rows.add(place, Limits::equal_to(1));
  }
  return {Model::qubo(costs), rows};
}

/// The values of the best feasible solutions, best first.
std::vector<double> enumerated_values(const AnyProblem& problem, std::size_t count) {
  std::vector<double> values;
  Bits x(problem.variables());
  for (x.words()[0] = 0; x.words()[0] < 1U << x.size(); ++x.words()[0]) {
    if (problem.broken(x).empty()) values.push_back(to_double(problem.value(x)));
  }
  std::ranges::sort(values);
  if (problem.sense() == Sense::kMaximize) std::ranges::reverse(values);
  values.resize(std::min(count, values.size()));
  return values;
}

}  // namespace

TEST(Rows, AreExactForWholeNumbersAndHaveTheStatedToleranceOtherwise) {
  constexpr std::int64_t kHuge = std::int64_t{1} << 61;
  EXPECT_FALSE(row_holds({{0, kHuge}, {1, 1}}, Limits::at_most(kHuge), "11"));
  EXPECT_FALSE(row_holds({{0, 1e18}, {1, 1}}, Limits::at_most(1e18), "11"));
  EXPECT_TRUE(row_holds({{0, 0.1}, {1, 0.2}}, Limits::equal_to(0.3), "11"));
  EXPECT_TRUE(row_holds({{0, 0.5}, {1, 0.5}}, Limits::at_most(1 - 4.9e-7), "11"));
  EXPECT_FALSE(row_holds({{0, 0.5}, {1, 0.5}}, Limits::at_most(1 - 5.1e-7), "11"));
  EXPECT_FALSE(row_holds({{0, 2e-20}, {1, 2e-20}}, Limits::at_most(3e-20), "11"));
  EXPECT_FALSE(row_holds({{0, 0.001}, {1, -1e9}}, Limits::at_most(0), "10"));
  EXPECT_FALSE(row_holds({{0, 1}, {1, 1e20}}, Limits::at_most(1e20), "11"));
  EXPECT_FALSE(row_holds({{0, 1e-7}, {1, 0.3}}, Limits::at_most(0.3), "11"));
  EXPECT_FALSE(row_holds({{0, 1234567.89}, {1, 0.5}}, Limits::at_most(1234568.38), "11"));
  EXPECT_TRUE(row_holds({{0, double{1234.56F}}, {1, 0.5}}, Limits::equal_to(1235.06), "11"));
  EXPECT_TRUE(row_holds({{0, 0.1}, {1, 0.2}, {2, 1e-18}}, Limits::equal_to(0.3), "110"));
  EXPECT_TRUE(row_holds({{0, 1}, {1, -1}}, Limits::equal_to(1e-16), "11"));
  EXPECT_TRUE(row_holds({{0, 4e18}, {1, 4e18}, {2, -4e18}}, Limits::equal_to(0), "101"));
  EXPECT_TRUE(row_holds({{0, 1e300}}, Limits::at_most(std::numeric_limits<double>::max()), "1"));
  EXPECT_TRUE(row_holds({{0, 3}, {0, -2}}, {1, HUGE_VAL}, "1"));
  for (const Limits& limits : {Limits{2, 1}, Limits::at_least(HUGE_VAL), Limits::at_most(NAN)})
    EXPECT_THROW(row_holds({{0, 1}}, limits, "1"), std::invalid_argument);
  EXPECT_THROW(row_holds({{0, INT64_MAX}, {1, -1}}, {}, "11"), std::invalid_argument);
}

TEST(Rows, PassTheRoundingToSixDigitsAndThatOfLargeFloats) {
  const auto thrice_is = [](double value, double limit) {
    return row_holds({{0, value}, {1, value}, {2, value}}, Limits::equal_to(limit), "111");
  };
  for (const auto& [value, limit] : {std::pair(0.666667, 2.0),
                                     {0.333333, 1},
                                     {0.166667, 0.5},
                                     {33.3333, 100},
                                     {0.033333, 0.1},
                                     {6.66667e-5, 2e-4}})
    EXPECT_TRUE(thrice_is(value, limit)) << value;
  for (const auto& [value, limit] :
       {std::pair(0.333334, 1.0), {0.33333, 1}, {3333.33, 10000}, {1234567.5, 3703702}})
    EXPECT_FALSE(thrice_is(value, limit)) << value;
  for (const double limit : {3580246.8, double{3580246.8F}})
    EXPECT_TRUE(row_holds({{0, double{1234567.9F}}, {1, double{2345678.9F}}},
                          Limits::equal_to(limit), "11"));
  EXPECT_FALSE(row_holds({{0, 2e6}, {1, 1234567.89}}, Limits::at_most(3234567.88), "11"));
}

TEST(Rows, OfAnyRangeAreSearchedAsTheyAreChecked) {
  const std::array<double, 10> sizes = {1, 3, 0.1, 0.5, 1e-30, 1e14, 1e18, 1e20, 3e20, 1.234e300};
  std::size_t exact = 0;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    std::mt19937_64 draw(seed);
    std::vector<Coefficient> row;
    double limit = 0;
    for (std::uint32_t k = 0; k < 5; ++k) {
      const double value = sizes[draw() % sizes.size()] * (draw() % 2 == 0 ? 1 : -1);
      row.push_back({k == 4 && seed % 8 == 0 ? 0 : k, value});
      limit += draw() % 3 == 0 ? value : 0;
    }
    LinearRows rows;
    rows.add(row, seed % 2 == 0 ? Limits::at_most(limit) : Limits::at_least(limit));
    const boolean::Inequalities whole(rows, 5, {});
    exact += whole.has_doubts ? 0 : 1;
    for (std::uint64_t word = 0; word < 32; ++word) {
      Bits x(5);
      x.words()[0] = word;
      std::int64_t surplus = whole.size() == 0 ? 0 : whole.surplus_at_zeros(0);
      for (std::size_t v = 0; v < 5; ++v) {
        for (const auto& entry : whole.columns[v]) surplus += x[v] ? entry.change : 0;
      }
      ASSERT_TRUE(rows.holds(0, x) ? whole.size() == 0 || surplus >= -whole.rows[0].doubt
                                   : surplus < 0 || whole.is_impossible)
          << seed;
    }
  }
  EXPECT_GT(exact, 500);
}

TEST(RowStates, KeepGainsScoresAndFeasibilityTrueAlongAWalk) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const ConstrainedModel model = random_constrained_model(1 + seed % 17, seed);
    const boolean::RowSpace space(model, {});
    FlipState state = space.new_state();
    boolean::TermState<false> weighted(space.table());
    Random random(seed);
    for (int step = 0; step < 30; ++step) {
      const std::size_t v = random.below(space.size());
      const std::int64_t predicted = state.value() + state.gain(v);
      state.flip(v);
      weighted.flip(v);
      ASSERT_EQ(state.value(), predicted) << seed;
      ASSERT_EQ(weighted.score(), state.score()) << seed;
      ASSERT_NO_THROW(static_cast<void>(space.checked_value(weighted.x(), state.score()))) << seed;
    }
    // The gains do not depend on the way there, or on when the weights changed.
    boolean::TermState<false> direct(space.table());
    for (std::uint32_t term = 0; term < space.table().hard_count; ++term) {
      direct.add_weight(term, 70 + term - direct.weight(term));
      weighted.add_weight(term, 70 + term - weighted.weight(term));
    }
    direct = moved_to(direct, weighted.x(), {}, [](auto) { return 1; });
    for (std::size_t v = 0; v < space.size(); ++v)
      ASSERT_EQ(weighted.gain(v), direct.gain(v)) << seed;
  }
}

TEST(ConstrainedSolving, AutoProvesTheEnumeratedOptimumOrThatNothingIsFeasible) {
  std::size_t infeasible = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const ConstrainedModel model = random_constrained_model(1 + seed % 9, seed);
    const Optimum best = enumerated_optimum(model);
    const Answer answer = solve_problem(model, {.threads = 1});
    ASSERT_EQ(answer.broken, model.broken(answer.solution)) << seed;
    ASSERT_EQ(answer.broken.size(), best.broken) << seed;
    ASSERT_EQ(answer.stop_reason, best.broken == 0 ? StopReason::kOptimal : StopReason::kInfeasible)
        << seed;
    ASSERT_TRUE(best.broken > 0 || same_value(answer.exact_value, best.value) ||
                std::abs(answer.value - to_double(best.value)) < 1e-12)
        << seed;
    infeasible += best.broken > 0 ? 1 : 0;
  }
  EXPECT_GE(infeasible, 20);
}

TEST(ConstrainedSolving, VariablesThatTheRowsForceAreNotSearchedAndChangeNoOptimum) {
  // A chain of rows makes every other one of the last 40 variables 1, and the rest 0.
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    const ConstrainedModel given = random_constrained_model(46, seed, 1);
    LinearRows rows = given.rows();
    rows.add({{6, 0.5}}, Limits::at_least(0.1));
    for (std::uint32_t v = 7; v < 46; ++v) rows.add({{v - 1, 1}, {v, 1}}, Limits::equal_to(1));
    const ConstrainedModel model(given.objective(), rows);
    std::optional<Number> best;
    Bits x(46);
    for (std::uint64_t word = 0; word < 64; ++word) {
      x.words()[0] = 0x155555555540 | word;
      if (model.broken(x).empty() && (!best || is_better(model.value(x), *best, model.sense())))
        best = model.value(x);
    }
    if (!best) continue;
    const Answer answer = solve_problem(model, {.threads = 1, .starts = {Bits(46)}});
    EXPECT_TRUE(answer.is_optimal() && same_value(answer.exact_value, *best)) << seed;
    EXPECT_TRUE(seed / 8 % 2 == 1 || model.search_space({})->size() <= 6) << seed;
  }
}

TEST(BranchAndBound, ListsTheEnumeratedBestSolutions) {
  for (std::uint64_t seed = 1000; seed < 1300; ++seed) {
    const ConstrainedModel model = random_constrained_model(5 + seed % 7, seed);
    const boolean::RowSpace space(model, {});
    const std::size_t count = seed % 5 == 0 ? 6 : 0;
    const SearchContext context = {.space = &space, .count_to_keep = count};
    const auto prover = exact::make_branch_and_bound(context);
    prover->advance(UINT64_MAX, [] { return false; });
    std::vector<Assignment> cuts = prover->kept();
    if (count == 0 && prover->best().value > INT64_MIN) cuts = {prover->best()};
    std::vector<double> values;
    for (const Assignment& cut : cuts)
      values.push_back(to_double(space.checked_value(cut.bits, cut.value)));
    ASSERT_THAT(values,
                testing::Pointwise(testing::DoubleNear(1e-12),
                                   enumerated_values(model, std::max<std::size_t>(count, 1))))
        << seed;
  }
}

TEST(Simplex, GivesDantzigsBoundOnAKnapsack) {
  LinearRows rows;
  rows.add({{0, 10}, {1, 21}, {2, 30}}, Limits::at_most(25));
  const ConstrainedModel model(Model::qubo({{0, 0, -61}, {1, 1, -100}, {2, 2, -120}}), rows);
  const boolean::RowSpace space(model, {});
  const boolean::Subproblem& problem = space.whole({});
  exact::Simplex simplex(problem);
  while (simplex.pivot(problem, HUGE_VAL) == exact::Simplex::Status::kGoingOn) continue;
  exact::LagrangianBound bound;
  bound.compute(problem, std::vector(3, boolean::Subproblem::kFree), simplex.multipliers());
  EXPECT_NEAR(simplex.value(1), 15.0 / 21, 1e-9);
  EXPECT_NEAR(bound.value - static_cast<double>(problem.constant), -61 - 1500.0 / 21, 1e-3);
  EXPECT_LE(bound.value - static_cast<double>(problem.constant), -61 - 1500.0 / 21);
}

TEST(ConstrainedSolving, ProvesKnapsacksAsDynamicProgrammingSolvesThem) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    std::mt19937_64 draw(seed);
    std::vector<Term> profits;
    std::vector<Coefficient> sizes;
    std::vector<std::int64_t> best(601, seed % 2 == 0 ? 0 : INT32_MIN);  // For each total size.
    best[0] = 0;
    for (std::uint32_t v = 0; v < 70; ++v) {
      const std::size_t size = 1 + draw() % 50;
      const auto profit = static_cast<std::int64_t>(size + draw() % 30);
      profits.push_back({v, v, profit});
      sizes.push_back({v, static_cast<std::int64_t>(size)});
      for (std::size_t room = 600; room >= size; --room)
        best[room] = std::max(best[room], best[room - size] + profit);
    }
    LinearRows rows;
    rows.add(sizes, seed % 2 == 0 ? Limits::at_most(600) : Limits::equal_to(600));
    const Answer answer =
        solve_problem(ConstrainedModel(Model::qubo(profits).with_sense(Sense::kMaximize), rows),
                      {.evaluations = 10'000'000'000});
    EXPECT_EQ(answer.exact_value, Number(best[600])) << seed;
    EXPECT_TRUE(answer.is_optimal()) << seed;
  }
}

TEST(ConstrainedSolving, TwelvePigeonsAreProvedNotToFitInElevenHolesAndOneIsLeftOver) {
  LinearRows rows;
  for (std::uint32_t a = 0; a < 12; ++a) {
    std::vector<Coefficient> pigeon;
    std::vector<Coefficient> hole;
    for (std::uint32_t b = 0; b < 12; ++b) {
      if (b < 11) pigeon.push_back({11 * a + b, 1});
      hole.push_back({11 * b + a, 1});
    }
    rows.add(pigeon, Limits::at_least(1));
    if (a < 11) rows.add(hole, Limits::at_most(1));
  }
  const ConstrainedModel model(Model::qubo({}), rows);
  const Answer answer = solve_problem(model, {.evaluations = 10'000'000'000});
  EXPECT_EQ(answer.stop_reason, StopReason::kInfeasible);
  EXPECT_EQ(answer.broken.size(), 1);
  const Answer unproved = solve_problem(model, {.evaluations = 1'000'000, .algorithm = "tabu"});
  EXPECT_EQ(unproved.stop_reason, StopReason::kEvaluations);
  EXPECT_FALSE(unproved.is_proved || unproved.is_feasible());
}

TEST(ConstrainedSolving, EachMethodFindsTheBestAssignmentByItself) {
  // By the rearrangement inequality, the reversed order is the best.
  const ConstrainedModel model =
      assignment_model(8, [](std::int64_t a, std::int64_t b) { return (a + 1) * (b + 1); });
  for (const char* algorithm : {"chains", "lns", "exact"}) {
    const Answer answer =
        solve_problem(model, {.evaluations = 400'000'000, .algorithm = algorithm});
    EXPECT_TRUE(answer.value == 120 && answer.is_feasible()) << algorithm;
  }
}

TEST(ConstrainedSolving, FurtherSolutionsAreFeasibleAndDistinctWhereNoNeighbourIs) {
  const ConstrainedModel model = assignment_model(9, [](auto, auto) { return 0; });
  for (const char* algorithm : {"auto", "tabu"}) {
    const Answer answer =
        solve_problem(model, {.evaluations = 100'000'000, .algorithm = algorithm, .solutions = 12});
    std::set<std::string> distinct;
    for (const Solution& found : answer.solutions) {
      EXPECT_THAT(model.broken(found.solution), testing::IsEmpty());
      distinct.insert(found.solution.to_string());
    }
    EXPECT_EQ(distinct.size(), 12) << algorithm;
  }
}

TEST(ConstrainedSolving, ThePenaltyLeadsEverySearchToFeasibleOptimaAndNoInfeasibleStartIsOnTarget) {
  const ConstrainedModel model =
      assignment_model(3, [](std::int64_t a, std::int64_t b) { return (a + 1) * (b + 1); });
  for (const char* algorithm : {"vlr", "vlh", "sa", "tabu", "auto"}) {
    const bool counts_ticks = find_algorithm(algorithm).cooperative;
    const Answer answer = solve_problem(model, {.evaluations = counts_ticks ? 5'000'000 : 2000,
                                                .target = 9,
                                                .algorithm = algorithm,
                                                .starts = {Bits(9)}});
    EXPECT_EQ(answer.exact_value, Number(10)) << algorithm;
    EXPECT_TRUE(answer.is_feasible());
    EXPECT_NE(answer.stop_reason, StopReason::kTarget);
  }
}

}  // namespace vlr::tests
