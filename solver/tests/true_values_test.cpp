// Whatever solve() and bound() state is checked against exact arithmetic, on weights that strain
// the search's 64 bits.
#include <gtest/gtest.h>

#include "solver/tests/exact_oracle.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

constexpr std::uint64_t kStrainedModels = 240;

SolveOptions quick_options(const Algorithm& algorithm, std::uint64_t seed) {
  return {.evaluations = algorithm.cooperative ? 60'000U : 6000U,
          .threads = 1,
          .seed = seed,
          .algorithm = std::string(algorithm.name),
          .runs = 1};
}

void expect_true_solutions(const ExactOracle& oracle, const Answer& answer) {
  EXPECT_EQ(answer.solution, answer.solutions[0].solution);
  for (std::size_t rank = 0; rank < answer.solutions.size(); ++rank) {
    const auto& [value, solution] = answer.solutions[rank];
    EXPECT_TRUE(oracle.is_nearest(value, solution)) << rank;
    EXPECT_FALSE(rank > 0 && oracle.beats(value, answer.solutions[rank - 1].value)) << rank;
    if (answer.stop_reason == StopReason::kOptimal || (rank == 0 && answer.is_optimal())) {
      EXPECT_TRUE(oracle.has_rank(solution, rank)) << rank;
    }
  }
}

Model noisy_grid(std::uint32_t side) {
  Random random(1);
  std::vector<Term> edges = {{0, side + 1, 1e-15}};
  for (std::uint32_t v = 0; v < side * side; ++v) {
    for (const std::uint32_t u : {v % side + 1 < side ? v + 1 : UINT32_MAX, v + side}) {
      if (u < side * side) edges.push_back({v, u, static_cast<double>(1 + random.below(99)) / 10});
    }
  }
  return Model::max_cut(edges);
}

}  // namespace

TEST(TrueValues, EveryAlgorithmReportsValuesThatSolutionsHave) {
  for (std::uint64_t seed = 0; seed < kStrainedModels; ++seed) {
    const ExactOracle oracle(strained_model(seed));
    for (const Algorithm& algorithm : graph_searches()) {
      SCOPED_TRACE(std::string(algorithm.name) + " on model " + std::to_string(seed));
      std::vector<double> shown;
      SolveOptions options = quick_options(algorithm, seed);
      options.solutions = 1 + seed % 7 * (seed % 2);
      options.progress = [&](const Progress& progress) { shown.push_back(progress.value); };
      const Answer answer = solve(oracle.model(), options);
      expect_true_solutions(oracle, answer);
      ASSERT_FALSE(shown.empty());
      for (std::size_t k = 0; k < shown.size(); ++k) {
        EXPECT_TRUE(oracle.is_near_some_value(shown[k])) << shown[k];
        EXPECT_FALSE(k > 0 && oracle.beats(shown[k - 1], shown[k]));
        EXPECT_FALSE(oracle.clearly_beats(shown[k], answer.value));
      }
    }
  }
}

TEST(TrueValues, ATargetStopsASearchOnlyAtASolutionThatReachesIt) {
  int stops = 0;
  for (std::uint64_t seed = 0; seed < kStrainedModels; ++seed) {
    const ExactOracle oracle(strained_model(seed));
    const double best = oracle.value_at(0);
    const double beyond = best + (oracle.beats(1.0, 0.0) ? 1 : -1) * (std::abs(best) + 1) * 1e-6;
    for (const Algorithm& algorithm : graph_searches()) {
      SCOPED_TRACE(std::string(algorithm.name) + " on model " + std::to_string(seed));
      SolveOptions options = quick_options(algorithm, seed);
      options.target = seed % 4 == 3 ? beyond : oracle.value_at(seed % 4);
      const Answer answer = solve(oracle.model(), options);
      expect_true_solutions(oracle, answer);
      EXPECT_EQ(answer.stop_reason == StopReason::kTarget,
                reaches(answer.exact_value, *options.target, oracle.model().sense()));
      stops += answer.stop_reason == StopReason::kTarget ? 1 : 0;
    }
  }
  EXPECT_GT(stops, kStrainedModels * graph_searches().size() / 2);
}

TEST(TrueValues, TheDefaultSolverProvesTheBestSolutionsOfAnySmallModel) {
  for (std::uint64_t seed = 0; seed < 5 * kStrainedModels; ++seed) {
    SCOPED_TRACE(seed);
    const ExactOracle oracle(strained_model(seed));
    const std::size_t count = 1 + seed % 11;
    const Answer answer = solve(oracle.model(), {.threads = 1, .solutions = count});
    EXPECT_EQ(answer.stop_reason, StopReason::kOptimal);
    EXPECT_EQ(answer.lost_precision, 0);
    EXPECT_EQ(answer.solutions.size(), std::min(count, oracle.solutions()));
    expect_true_solutions(oracle, answer);
  }
}

TEST(TrueValues, NoSolutionPassesABound) {
  for (std::uint64_t seed = 0; seed < kStrainedModels; ++seed) {
    SCOPED_TRACE(seed);
    const ExactOracle oracle(strained_model(seed));
    const Answer answer =
        solve(oracle.model(),
              {.evaluations = 2, .threads = 1, .algorithm = "sa", .runs = 1, .bound = true});
    expect_true_solutions(oracle, answer);
    ASSERT_TRUE(answer.bound);
    EXPECT_FALSE(oracle.optimum_passes(answer.bound->proved_value));
    EXPECT_FALSE(oracle.clearly_beats(
        oracle.value_at(0), to_double(answer.bound->limit.value_or(answer.bound->proved_value))));
  }
}

TEST(TrueValues, ANoiseWeightDoesNotHideTheOthersFromTheSearch) {
  const Model model = noisy_grid(12);
  double all = 0;
  model.for_each_term([&](auto, auto, const Number& weight) { all += to_double(weight); });
  const Answer answer =
      solve(model, {.evaluations = 1'000'000, .target = 0.99 * all, .algorithm = "vlr"});
  EXPECT_EQ(answer.stop_reason, StopReason::kTarget);
  EXPECT_GE(answer.value, 0.99 * all);
}

TEST(TrueValues, TheSecondBestOfATriangleWithNoiseIsItsLightestEdge) {
  const Model model = Model::max_cut({{0, 1, 0.2}, {1, 2, 2.3}, {0, 2, 1e-15}});
  const Answer answer = solve(model.with_sense(Sense::kMinimize), {.solutions = 2});
  EXPECT_EQ(answer.stop_reason, StopReason::kOptimal);
  EXPECT_EQ(answer.solutions.at(1).value, Number(0.2 + 1e-15));
}

TEST(TrueValues, ADenseModelWithNoiseIsProvedAtOnce) {
  Random random(2);
  std::vector<Term> terms = {{0, 0, 0.1 + 0.2 - 0.3}};
  for (std::uint32_t j = 0; j < 20; ++j) {
    for (std::uint32_t i = 0; i < j; ++i)
      terms.push_back({i, j, (static_cast<double>(random.below(61)) - 30) / 10});
  }
  const Answer answer = solve(Model::ising(terms), {.seconds = 100});
  EXPECT_EQ(answer.stop_reason, StopReason::kOptimal);
  EXPECT_LT(answer.evaluations, std::uint64_t{1} << 32);
}

TEST(TrueValues, WeightsOfAnyRangeAreProvedOnceTheHeavyOnesArePinned) {
  std::vector<Term> terms;  // No ends of a positive term are both 1 at the optimum, which is -100.
  for (std::uint32_t i = 0; i < 100; ++i) {
    terms.push_back({i, i, -1});
    terms.push_back({100 + i, 100 + i, std::pow(3.1, i)});
  }
  const Answer answer = solve(Model::qubo(terms), {.seconds = 100});
  EXPECT_EQ(answer.stop_reason, StopReason::kOptimal);
  EXPECT_EQ(answer.value, -100);
  EXPECT_EQ(answer.lost_precision, 0);
  EXPECT_LT(answer.evaluations, std::uint64_t{1} << 32);
}

TEST(TrueValues, AProvedAnswerThatMeetsItsTargetIsOptimal) {
  const Answer answer = solve(Model::max_cut({{0, 1, 1}, {1, 2, 1}, {0, 2, 1}}), {.target = 2});
  EXPECT_EQ(answer.stop_reason, StopReason::kTarget);
  EXPECT_TRUE(answer.is_optimal());
}

TEST(TrueValues, ANeighbourThatBeatsTheSearchIsCreditedToItsAlgorithm) {
  const Model model = noisy_grid(12);
  const SolveOptions options = {.evaluations = 10, .algorithm = "sa"};
  SolveOptions several = options;
  several.solutions = 2;
  const Answer answer = solve(model, several);
  EXPECT_GT(answer.value, solve(model, options).value);
  EXPECT_EQ(answer.method, "sa");
}

TEST(TrueValues, RepeatedTermsThatCancelLeaveTheSmallOnesToTheSearch) {
  std::vector<Term> terms;
  for (std::uint32_t i = 0; i < 80; ++i) {
    for (const double weight : {std::pow(2.3, i + 30), -std::pow(2.3, i + 30), -0.25})
      terms.push_back({i, i, weight});
  }
  const Answer answer = solve(Model::qubo(terms), {.evaluations = 100'000, .algorithm = "tabu"});
  EXPECT_EQ(answer.value, -20);
  EXPECT_EQ(answer.lost_precision, 0);
}

TEST(TrueValues, AStopDoesNotWaitForThousandsOfLargeSolutions) {
  std::stop_source stop;
  SolveOptions options = {.seconds = 100,
                          .stop = stop.get_token(),
                          .algorithm = "sa",
                          .runs = 1,
                          .solutions = kMaxSolutions};
  options.progress = [&](const Progress& /*progress*/) { stop.request_stop(); };
  const Model model(Objective::kBinary, {{0, 1, -1}}, 0, 4'000'000);  // All would take 5 GB.
  const Answer answer = solve(model, options);
  EXPECT_LT(answer.solutions.size(), kMaxSolutions);
  EXPECT_EQ(answer.exact_value, model.value(answer.solution));
}

}  // namespace vlr::tests
