// Formulas, polynomials and LABS, against their definitions and against enumeration.
#include <gmock/gmock.h>

#include <map>

#include "solver/tests/boolean_problems.hpp"
#include "solver/tests/constrained_models.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

std::vector<const Algorithm*> general_algorithms() {
  std::vector<const Algorithm*> all;
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.needs == Needs::kGainsAndFlips && algorithm.name != "exact")
      all.push_back(&algorithm);
  }
  return all;
}

}  // namespace

TEST(BooleanValues, AreThoseOfTheDefinitions) {
  LiteralLists lists;
  lists.add(5, {1, -2});
  lists.add(3, {2, 2, 3});
  lists.add(0.5, {});
  lists.add(7, {3, -3});
  const Bits x = bits_of("011");
  EXPECT_EQ(MaxSat(lists).value(x), Number(5.5));
  EXPECT_EQ(MaxSat({}, lists).broken(x), (std::vector<std::size_t>{0, 2}));
  EXPECT_EQ(Polynomial(Vartype::kBinary, lists).value(x), Number(3.5));
  EXPECT_EQ(Polynomial(Vartype::kSpin, lists).value(x), Number(5 + 3 + 0.5 - 7));
  EXPECT_EQ(Labs(13).value(bits_of("1111100110101")), Number(6));  // Barker's sequence.
  EXPECT_THROW(lists.add(1, {0}), std::invalid_argument);
  EXPECT_THROW(lists.add(1e308, {1}), std::invalid_argument);
  EXPECT_THROW(static_cast<void>(MaxSat(lists).value(Bits(2))), std::invalid_argument);
}

TEST(BooleanStates, KeepGainsScoresAndFeasibilityTrueAlongAWalk) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const std::size_t size = 1 + seed % 23;
    const auto problem =
        seed % 25 == 24 ? std::make_unique<Labs>(size) : random_problem(size, seed, 2 + seed % 5);
    const auto space = problem->search_space({});
    FlipState state = space->new_state();
    Bits sides(space->size());
    Random random(seed);
    for (int step = 0; step < 40; ++step) {
      const std::size_t v = random.below(sides.size());
      const std::int64_t predicted = state.value() + state.gain(v);
      state.flip(v);
      sides.flip(v);
      ASSERT_EQ(state.value(), predicted) << seed;
      const Bits x = space->solution_of(sides);
      ASSERT_EQ(space->is_feasible(state.score()), problem->broken(x).empty()) << seed;
      ASSERT_TRUE(same_value(space->checked_value(sides, state.score()), problem->value(x)))
          << seed;
      if (const auto known = space->known_value(state.score())) {
        ASSERT_NEAR(to_double(*known), to_double(problem->value(x)),
                    1e-9 * std::abs(to_double(*known)) + 1e-16)
            << seed;
      }
    }
  }
}

TEST(BooleanSolving, AutoProvesTheEnumeratedOptimumOrThatNothingIsFeasible) {
  std::size_t infeasible = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const auto problem = random_problem(1 + seed % 11, seed, 2 + seed % 4);
    const Optimum best = enumerated_optimum(*problem);
    const Answer answer = solve_problem(*problem, {.threads = 1});
    ASSERT_EQ(answer.broken, problem->broken(answer.solution)) << seed;
    ASSERT_EQ(answer.broken.size(), best.broken) << seed;
    ASSERT_EQ(answer.is_optimal(), best.broken == 0) << seed;
    ASSERT_EQ(answer.stop_reason,
              best.broken == 0 ? StopReason::kOptimal : StopReason::kInfeasible);
    ASSERT_TRUE(same_value(answer.exact_value, problem->value(answer.solution))) << seed;
    if (best.broken == 0) {
      ASSERT_TRUE(same_value(answer.exact_value, best.value)) << seed;
    }
    infeasible += best.broken > 0 ? 1 : 0;
  }
  EXPECT_GE(infeasible, 5);
}

TEST(BooleanSolving, EverySearchFindsSmallOptimaAndClaimsNoProof) {
  for (std::uint64_t seed = 0; seed < 72; seed += 3) {
    const auto problem = random_problem(8, seed);
    const Optimum best = enumerated_optimum(*problem);
    for (const Algorithm* algorithm : general_algorithms()) {
      const Answer answer = solve_problem(
          *problem, {.evaluations = algorithm->cooperative ? 20'000'000 : 1500,
                     .threads = 1,
                     .algorithm = std::string(algorithm->name),
                     .parameters = algorithm->proves ? Parameters{{"exact", 0}} : Parameters(),
                     .runs = algorithm->cooperative ? 1U : 24U});
      EXPECT_EQ(answer.broken.size(), best.broken) << algorithm->name << " " << seed;
      if (best.broken == 0) {
        EXPECT_EQ(answer.exact_value, best.value) << algorithm->name << " " << seed;
      }
      EXPECT_FALSE(answer.is_proved && !algorithm->proves);
    }
  }
}

TEST(BooleanSolving, ATargetAStartAndAListOfSolutionsCountOnlyWhatIsFeasible) {
  LiteralLists soft;
  LiteralLists hard;
  for (const Literal v : {1, 2, 3}) soft.add(v, {-v});
  hard.add(1, {2, 3});
  const MaxSat formula(soft, hard);
  for (const Algorithm* algorithm : general_algorithms()) {
    const Answer answer = solve_problem(formula, {.evaluations = 5000,
                                                  .target = 0,
                                                  .algorithm = std::string(algorithm->name),
                                                  .starts = {Bits(3)},
                                                  .solutions = 8});
    std::vector<Number> values;
    for (const Solution& found : answer.solutions) values.push_back(found.value);
    EXPECT_EQ(values, (std::vector<Number>{2, 3, 3, 4, 5, 6})) << algorithm->name;
    EXPECT_NE(answer.stop_reason, StopReason::kTarget);
  }
}

TEST(BooleanSolving, WhatTurnsOutQuadraticGetsTheFastSearches) {
  LiteralLists products;
  products.add(2, {1, 2, 3});
  products.add(-2, {3, 2, 1});
  products.add(-3, {1, 1, 2, -4, -4});
  EXPECT_EQ(Polynomial(Vartype::kBinary, products).quadratic(), nullptr);
  const Polynomial spins(Vartype::kSpin, products);
  EXPECT_EQ(solve_problem(spins, {.evaluations = 100'000, .algorithm = "population"}).value, -3);
  EXPECT_NE(MaxSat(random_lists(9, 40, 2, false, 0)).quadratic(), nullptr);
}

TEST(BooleanSearches, AreTheSameAcrossPausesCheckpointsAndThreadsAndAsRecorded) {
  // From x86-64. vlr, vlh and sa keep theirs, and another algorithm changes its own with a
  // revision.
  const std::map<std::string_view, std::uint64_t> recorded = {
      {"vlr", 16215100795724389240U},          {"vlh", 12736314500912201617U},
      {"vlr-adaptive", 16215100795724389240U}, {"sa", 736035227692540984U},
      {"vlr-scaled", 12481422034130202046U},   {"ea", 11558870200640684463U},
      {"fast-ea", 13864349310684860631U},      {"anneal", 10458855846423018732U},
      {"auto", 18268513395467354484U},         {"tabu", 16333349846486952847U}};
  const std::array<std::uint64_t, 1> seeds = {5};
  for (const Algorithm* algorithm : general_algorithms()) {
    std::uint64_t print = 0;
    for (const std::uint64_t seed : {0, 8, 12, 3, 9, 1000, 2000, 2013}) {
      const auto problem =
          seed == 1000 ? std::make_unique<Labs>(60)
          : seed < 1000
              ? random_problem(400, seed)
              : std::make_unique<ConstrainedModel>(random_constrained_model(300, seed, 150));
      const auto space = problem->search_space({});
      const std::uint64_t budget = algorithm->cooperative ? 160'000'000 : 20'000;
      const Host serial = {{}, [](std::size_t count, const auto& work) {
                             while (count > 0) work(--count);
                           }};
      const auto start = [&](const Host& host) {
        return start_search_in(*space, host, algorithm->name, seeds, {}, Kernel::kScalar);
      };
      auto paused = start(serial);
      for (int asked = 0; paused->evaluations() < budget / 3;)
        paused->advance(budget / 3, [&] { return ++asked % 7 == 0; });
      std::string bytes;
      Serialiser saving([&](std::string_view piece) { bytes += piece; });
      paused->transfer(saving);
      paused = start(serial);
      Serialiser loading{std::string_view(bytes)};
      paused->transfer(loading);
      paused->advance(budget);
      const auto whole = start({});
      whole->advance(budget);
      EXPECT_EQ(paused->result(0), whole->result(0)) << algorithm->name << " " << seed;
      EXPECT_EQ(paused->improvements(0), whole->improvements(0)) << algorithm->name << " " << seed;
      print ^= whole->result(0).evaluations_to_best + whole->result(0).solution.words()[0];
      print = split_mix(print);
    }
    EXPECT_EQ(print, recorded.contains(algorithm->name) ? recorded.at(algorithm->name) : 0)
        << algorithm->name;
  }
}

}  // namespace vlr::tests
