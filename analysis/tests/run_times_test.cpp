#include "analysis/statistics/run_times.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

namespace vlr::analysis::tests {
namespace {

struct Trials {
  double coverage = 0;
  double median = 0;  // Of the estimate over the truth.
};

/// 500 studies of so many runs. `time_of(u)` is a run's time to the target, for a uniform u.
template <class TimeOf>
Trials simulate(Estimate (*estimator)(const RunTimes&), double truth, int runs, double budget,
                TimeOf time_of) {
  constexpr int kStudies = 500;
  std::mt19937_64 random(static_cast<std::uint64_t>(runs));
  Trials trials;
  std::vector<double> ratios;
  for (int study = 0; study < kStudies; ++study) {
    RunTimes times;
    for (int run = 0; run < runs; ++run) {
      const double time = time_of((static_cast<double>(random() >> 11) + 0.5) * 0x1p-53);
      if (time <= budget) times.successes.push_back(time);
    }
    times.failures = static_cast<std::size_t>(runs) - times.successes.size();
    times.failed_time = budget * static_cast<double>(times.failures);
    const auto [value, interval] = estimator(times);
    EXPECT_TRUE(interval.low <= value && value <= interval.high);
    trials.coverage += interval.low <= truth && truth <= interval.high ? 1.0 / kStudies : 0;
    ratios.push_back(std::min(value / truth, 1e9));
  }
  trials.median = quantile(ratios, 0.5);
  return trials;
}

Estimate tts99(const RunTimes& runs) {
  return time_to_solution(runs).time;
}

double exponential_time(double u) {
  return -std::log(u);
}

}  // namespace

TEST(RunTimes, IntervalsCoverAKnownRateAtAnyBudgetAndNumberOfRuns) {
  for (const int runs : {1, 3, 20, 100}) {
    for (const double budget : {0.02, 0.5, 2.0, 4.0, 50.0}) {
      const Trials tts = simulate(tts99, std::log(100.0), runs, budget, exponential_time);
      const Trials mean = simulate(expected_time, 1, runs, budget, exponential_time);
      EXPECT_GE(tts.coverage, 0.92) << runs << " runs of " << budget;
      EXPECT_GE(mean.coverage, 0.92) << runs << " runs of " << budget;
      if (runs < 20 || budget < 0.5) continue;
      EXPECT_NEAR(tts.median, 1, 0.3) << runs << " runs of " << budget;
      EXPECT_NEAR(mean.median, 1, 0.1) << runs << " runs of " << budget;
      if (runs == 100) {
        EXPECT_LE(mean.coverage, 0.985) << "the interval is wider than it need be";
      }
    }
  }
}

TEST(RunTimes, ASamplerThatIsCalledAgainAndAgainGetsTheTextbookTime) {
  for (const double p : {0.01, 0.2, 0.5, 0.7, 0.9}) {
    const auto calls = [&](double u) { return std::ceil(std::log(u) / std::log1p(-p)); };
    const double truth = std::log(0.01) / std::log1p(-p);
    for (const double budget : {20.0, 1000.0}) {
      const Trials trials = simulate(tts99, truth, 50, budget, calls);
      EXPECT_GE(trials.coverage, 0.92) << p << " " << budget;
      // The textbook counts fractions of a call, which matters most where p is high. Where no
      // length is better than another, the choice of one makes the estimate about a fifth too low.
      EXPECT_NEAR(std::log(trials.median), 0, std::log(p > 0.5 ? 1.5 : 1.35)) << p << " " << budget;
    }
  }
}

TEST(RunTimes, ASearchThatGetsStuckHasTheSameTimeAtAnyLongerBudget) {
  // Three runs in ten succeed, between 1 and 2. The best length is 2.
  const auto time_of = [](double u) { return u < 0.3 ? 1 + u / 0.3 : 1e9; };
  const double truth = 2 * std::log(0.01) / std::log(0.7);
  for (const double budget : {2.0, 10.0, 1e4}) {
    const Trials trials = simulate(tts99, truth, 50, budget, time_of);
    EXPECT_GE(trials.coverage, 0.95) << budget;
    EXPECT_NEAR(trials.median, 1, 0.1) << budget;
  }
}

TEST(RunTimes, AgreeWithTabulatedLimits) {
  // Clopper and Pearson's limits for 1 of 20 are 0.00127 and 0.2487.
  const Estimate tts = tts99({{2}, 19, 190});
  EXPECT_NEAR(tts.value, 2 * std::log(0.01) / std::log(0.95), 1e-9);
  EXPECT_NEAR(tts.interval.low, 2 * std::log(0.01) / std::log(1 - 0.2487), 0.01);
  EXPECT_NEAR(tts.interval.high, 2 * std::log(0.01) / std::log(1 - 0.00127), 30);
  const RunTimes some = {{1, 1, 1, 1, 1}, 15, 30};
  // Garwood's limits for a count of 5 are 1.623 and 11.668.
  EXPECT_NEAR(expected_time(some).interval.low, 35 / 11.668, 1e-3);
  EXPECT_NEAR(expected_time(some).interval.high, 35 / 1.623, 0.01);
}

TEST(RunTimes, WithoutASuccessThereIsOnlyALowerBound) {
  const Estimate tts = tts99({{}, 20, 20});
  EXPECT_TRUE(std::isinf(tts.value) && std::isinf(tts.interval.high));
  EXPECT_NEAR(tts.interval.low, 20 * std::log(0.01) / std::log(0.025), 1e-9);
}

TEST(RunTimes, RunsThatAllTakeTheSameTimeTakeThatTime) {
  const Estimate tts = tts99({std::vector<double>(10, 3.0)});
  EXPECT_EQ(tts.value, 3);
  EXPECT_GT(tts.interval.high, 6);  // Ten runs do not show that 99 of 100 would succeed.
}

TEST(LineFit, AgreesWithAnscombesFirstSet) {
  const std::vector<double> x = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
  const std::vector<double> y = {8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68};
  const LineFit fit = fit_line(x, y);
  EXPECT_NEAR(fit.intercept, 3, 1e-3);
  EXPECT_NEAR(fit.slope, 0.5, 1e-3);
  EXPECT_NEAR(fit.r_squared, 0.667, 1e-3);
  EXPECT_NEAR(fit.interval.high - fit.slope, 2.262 * 0.118, 1e-3);
}

}  // namespace vlr::analysis::tests
