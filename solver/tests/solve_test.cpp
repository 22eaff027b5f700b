#include "vlr/solve.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <future>
#include <latch>

#include "solver/tests/test_graphs.hpp"

namespace vlr::tests {
namespace {

std::vector<Term> random_terms(std::uint32_t size, double unit, Random& random) {
  std::vector<Term> terms = {{size - 1, size - 1, unit}};
  for (std::uint32_t k = 0; k < 4 * size; ++k) {
    terms.push_back({static_cast<std::uint32_t>(random.below(size)),
                     static_cast<std::uint32_t>(random.below(size)),
                     unit * (random.draw() % 41 - 20)});
  }
  return terms;
}

double objective_at(Objective objective, const std::vector<Term>& terms, std::uint64_t x) {
  double sum = 0;
  for (const auto& [i, j, weight] : terms) {
    const auto a = static_cast<double>(x >> i & 1);
    const auto b = static_cast<double>(x >> j & 1);
    sum += to_double(weight) * (objective == Objective::kCut ? std::abs(a - b)
                                : objective == Objective::kBinary
                                    ? a * b
                                    : (2 * a - 1) * (i == j ? 1 : 2 * b - 1));
  }
  return sum;
}

Model some_qubo(std::uint32_t size) {
  Random random(size);
  return Model::qubo(random_terms(size, 1, random));
}

}  // namespace

TEST(Solve, FindsTheEnumeratedOptimumOfEveryKindOfModel) {
  Random random(1);
  for (const Objective objective : {Objective::kCut, Objective::kBinary, Objective::kSpin}) {
    for (const double sign : {1, -1}) {
      for (const double unit : {1.0, 0.01, std::sqrt(2.0)}) {
        const std::vector<Term> terms = random_terms(10, unit, random);
        double best = -HUGE_VAL;
        for (std::uint64_t x = 0; x < 1024; ++x)
          best = std::max(best, sign * objective_at(objective, terms, x));
        const Model model =
            Model(objective, terms, 2.5).with_sense(sign > 0 ? Sense::kMaximize : Sense::kMinimize);
        const Answer answer = solve(model, {.evaluations = 3'000'000});
        EXPECT_NEAR(answer.value, sign * best + 2.5, 1e-9);
        EXPECT_NEAR(answer.value, objective_at(objective, terms, answer.solution.words()[0]) + 2.5,
                    1e-9);
      }
    }
  }
}

TEST(Solve, APassOverTheTermsFlipsEachVariableThatGains) {
  Random random(2);
  for (const Objective objective : {Objective::kCut, Objective::kBinary, Objective::kSpin}) {
    const std::vector<Term> terms = random_terms(40, 1, random);
    const Model model = Model(objective, terms, 0, 40).with_sense(Sense::kMinimize);
    Bits solution = random.bits(40);
    for (std::uint64_t x = solution.words()[0], before = ~x; x != before;) {
      before = x;
      for (std::uint64_t bit = 1; bit < std::uint64_t{1} << 40; bit *= 2) {
        if (objective_at(objective, terms, x ^ bit) < objective_at(objective, terms, x)) x ^= bit;
      }
      EXPECT_EQ(model.improve_in_one_pass(solution, {}), x != before);
      EXPECT_EQ(solution.words()[0], x);
    }
  }
}

TEST(Solve, AModelKeepsItsEncodingForCopiesButNotForAnotherSenseOrSize) {
  std::weak_ptr<const SearchSpace> kept;
  {
    const Model model = Model::qubo({{0, 0, -1}, {0, 1, 3}, {1, 1, -2}});
    EXPECT_EQ(solve(model).value, -2);
    kept = model.kept_search_space({});
    EXPECT_EQ(Model(model).kept_search_space({}), kept.lock());
    EXPECT_EQ(solve(model.with_sense(Sense::kMaximize)).value, 0);
    EXPECT_EQ(solve(model.with_variables(5)).solution.size(), 5);
  }
  EXPECT_TRUE(kept.expired());
}

TEST(Solve, KeepsWholeValuesExactAndUnnamedVariables) {
  const std::int64_t large = (std::int64_t{1} << 53) + 1;
  const Answer answer =
      solve(Model(Objective::kCut, {{0, 1, large}}, 2.0, 5), {.evaluations = 1'000'000});
  EXPECT_EQ(answer.exact_value, Number(large + 2));
  EXPECT_EQ(answer.solution.size(), 5);
  EXPECT_EQ(solve(Model::qubo({}, -1.5), {.evaluations = 1}).value, -1.5);
}

TEST(Solve, SaysWhyItStopped) {
  const Model model = Model::qubo({{0, 0, -1.5}, {0, 1, 2}, {1, 1, -1}}, 10);
  EXPECT_EQ(solve(model, {.seconds = 0.01, .algorithm = "tabu"}).stop_reason, StopReason::kSeconds);
  EXPECT_EQ(solve(model, {.evaluations = 9, .algorithm = "tabu"}).stop_reason,
            StopReason::kEvaluations);
  EXPECT_EQ(solve(model, {.seconds = 1e6, .target = 0}).stop_reason, StopReason::kOptimal);
  EXPECT_EQ(solve(model, {.seconds = 1e6, .target = 8.5}).stop_reason, StopReason::kTarget);
}

TEST(Solve, AStopBeforeTheStartStillGivesATrueAnswer) {
  const Model model = some_qubo(100'000);
  std::stop_source source;
  source.request_stop();
  for (const Algorithm& algorithm : graph_searches()) {
    const Answer answer = solve(
        model,
        {.seconds = 1e6, .stop = source.get_token(), .algorithm = std::string(algorithm.name)});
    EXPECT_EQ(answer.stop_reason, StopReason::kInterrupted);
    EXPECT_EQ(answer.evaluations, 0);
    EXPECT_EQ(answer.exact_value, model.value(answer.solution));
  }
}

TEST(Solve, ProgressComesOnTheCallersThreadAndMayStopOrThrow) {
  const Model model = some_qubo(300);
  std::stop_source source;
  std::vector<double> values;
  const auto follow = [&, caller = std::this_thread::get_id()](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    values.push_back(progress.value);
    if (values.size() == 3) source.request_stop();
  };
  const Answer answer =
      solve(model, {.seconds = 1e6, .threads = 3, .progress = follow, .stop = source.get_token()});
  EXPECT_TRUE(std::is_sorted(values.rbegin(), values.rend()));
  EXPECT_EQ(answer.value, values.at(2));
  EXPECT_THROW(solve(model, {.progress = [](const Progress&) { throw std::domain_error("mine"); }}),
               std::domain_error);
}

TEST(Solve, RefusesBadArgumentsAndPrintsNothing) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const Model model = some_qubo(5);
  for (const SolveOptions& options : std::vector<SolveOptions>{{.seconds = 0},
                                                               {.seconds = NAN},
                                                               {.evaluations = 0},
                                                               {.target = HUGE_VAL},
                                                               {.threads = 5000},
                                                               {.algorithm = "none"},
                                                               {.parameters = {{"d", 1}}},
                                                               {.runs = 5000}}) {
    EXPECT_THROW(solve(model, options), std::invalid_argument);
  }
  EXPECT_THAT(
      [] {
        Model::qubo({{3, 4, NAN}});
      },
      testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("(3, 4)")));
  EXPECT_THROW(Model::ising({}, HUGE_VAL), std::invalid_argument);
  EXPECT_THROW(Model::max_cut({{0, 1, INT64_MAX}, {1, 2, 1}}), std::invalid_argument);
  EXPECT_THROW(Model::max_cut({{0, UINT32_MAX, 1}}), std::invalid_argument);
  solve(model, {.evaluations = 100'000, .threads = 40, .algorithm = "vlr"});
  EXPECT_EQ(testing::internal::GetCapturedStderr() + testing::internal::GetCapturedStdout(), "");
}

TEST(Solve, TwoCallsAtOnceGiveWhatEachGivesAlone) {
  const Model model = some_qubo(200);
  for (const Algorithm& algorithm : graph_searches()) {
    std::latch both_under_way(2);
    const auto call = [&](std::uint64_t seed, std::size_t threads) {
      bool has_met = threads == 1;
      const auto meet = [&](const Progress&) {
        if (!std::exchange(has_met, true)) both_under_way.arrive_and_wait();
      };
      return solve(model, {.evaluations = algorithm.cooperative ? 30'000'000 : 20'000,
                           .threads = threads,
                           .seed = seed,
                           .progress = meet,
                           .algorithm = std::string(algorithm.name),
                           .runs = algorithm.cooperative ? 2U : 0U})
          .solution;
    };
    auto other = std::async(std::launch::async, call, 1, 2);
    const Bits mine = call(1000, 3);
    EXPECT_EQ(other.get(), call(1, 1)) << algorithm.name;
    EXPECT_EQ(mine, call(1000, 1)) << algorithm.name;
  }
}

TEST(Solve, StoppingOneCallLeavesTheOtherRunning) {
  const Model model = some_qubo(200);
  std::stop_source source;
  auto other = std::async(std::launch::async, [&] {
    return solve(model, {.seconds = 1e6, .threads = 2, .stop = source.get_token()});
  });
  const auto stop_other = [&](const Progress&) { source.request_stop(); };
  EXPECT_EQ(
      solve(model, {.evaluations = 30'000'000, .threads = 2, .progress = stop_other}).stop_reason,
      StopReason::kEvaluations);
  EXPECT_EQ(other.get().stop_reason, StopReason::kInterrupted);
}

}  // namespace vlr::tests
