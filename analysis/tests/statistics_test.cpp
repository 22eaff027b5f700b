// The expected values are SciPy 1.10's: ttest_ind, ttest_rel, ttest_1samp on the outer difference,
// mannwhitneyu(method="asymptotic") and bootstrap(method="percentile"), and NumPy's quantile.
#include "analysis/statistics/statistics.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace vlr::analysis::tests {
namespace {

using Values = std::vector<double>;

const Values kTiedA = {3051, 3052, 3050, 3051, 3052, 3049, 3051, 3052, 3050, 3051};
const Values kTiedB = {3050, 3049, 3051, 3050, 3048, 3050, 3051, 3049, 3050, 3052, 3047, 3050};
const Values kRealA = {1.83, 0.5, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.3};
const Values kRealB = {0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.07, 3.14, 1.29};
const Values kConstant(6, 5.0);
const Values kNearlyConstant = {5, 4, 5, 3, 5, 5, 4};

void expect_test(const Test& test, double t, double p) {
  EXPECT_NEAR(test.t / t, 1, 1e-9);
  EXPECT_NEAR(test.p / p, 1, 1e-9);
}

Test welch(const Values& a, const Values& b) {
  return welch_test(summarise(a), summarise(b));
}

}  // namespace

TEST(Statistics, WelchMatchesSciPy) {
  expect_test(welch(kTiedA, kTiedB), 2.2895016129876633, 0.033215974986322595);
  expect_test(welch(kRealA, kRealB), 1.2024238724361795, 0.24691383014728568);
  expect_test(welch(kConstant, kNearlyConstant), 1.921537845661045, 0.10304617317954057);
}

TEST(Statistics, AllPairsMatchesSciPyOnTheListedDifferences) {
  // SciPy gives the first and the last a p below the least that so few runs support.
  expect_test(all_pairs_test(kTiedA, kTiedB), 7.813974400155477, 2.0 / 646646);
  expect_test(all_pairs_test(kRealA, kRealB), 3.8023981498580848, 0.000278632681389194);
  expect_test(all_pairs_test(kConstant, kNearlyConstant), 5.0230239130198475, 2.0 / 1716);
}

TEST(Statistics, PairedTestMatchesSciPy) {
  const analysis::Test test = paired_test(kRealA, kRealB);
  expect_test(test, 3.0286816582165352, 0.016342156845737945);
  EXPECT_NEAR((test.interval.high - test.difference) / (test.difference / test.t), 2.306004, 1e-6);
}

TEST(Statistics, MannWhitneyMatchesSciPyWithTies) {
  const auto expect = [](const Values& a, const Values& b, double u, double p) {
    const RankTest test = mann_whitney(a, b);
    EXPECT_EQ(test.u, u);
    EXPECT_NEAR(test.p / p, 1, 1e-9);
  };
  expect(kTiedA, kTiedB, 90.5, 0.041397618661288514);
  expect(kRealA, kRealB, 58, 0.13311987540345063);
  expect(kConstant, kNearlyConstant, 30, 0.09967860570035686);
  expect(kConstant, Values(4, 4.0), 24, 2.0 / 210);  // Likewise.
  expect(kConstant, kConstant, 18, 1);
  EXPECT_DOUBLE_EQ(mann_whitney(kConstant, kNearlyConstant).cliffs_delta, 3.0 / 7);
}

TEST(Statistics, SummariesAndQuantilesMatchNumPy) {
  EXPECT_NEAR(summarise(kTiedA).deviation, 0.9944289260117534, 1e-14);
  EXPECT_EQ(quantile(kTiedA, 0.25), 3050.25);
  EXPECT_EQ(quantile(kTiedA, 0.75), 3051.75);
  EXPECT_EQ(quantile(kRealA, 0.5), 1.68);
}

TEST(Statistics, BootstrapIsSeededAndNearSciPys) {
  const Interval interval = bootstrap_interval(kRealA, kRealB, false);
  EXPECT_NEAR(interval.low, -0.2598, 0.04);
  EXPECT_NEAR(interval.high, 1.0624, 0.04);
  EXPECT_EQ(bootstrap_interval(kRealA, kRealB, false).low, interval.low);
  EXPECT_NE(bootstrap_interval(kRealA, kRealB, false, 1).low, interval.low);
  EXPECT_GT(bootstrap_interval(kRealA, kRealB, true).low, 0);
}

TEST(Statistics, HolmAndTheSignTestMatchHandWorkedValues) {
  EXPECT_THAT(holm(Values{0.04, 0.01, 0.03, 0.005, 0.9}),
              testing::Pointwise(testing::DoubleEq(), Values{0.09, 0.04, 0.09, 0.025, 0.9}));
  EXPECT_NEAR(sign_test(1, 9), 22.0 / 1024, 1e-15);
}

TEST(Statistics, StoufferAddsSignedNormalScores) {
  const analysis::Test up = {.t = 2, .p = 0.05};
  const analysis::Test down = {.t = -2, .p = 0.05};
  EXPECT_NEAR(combine(std::vector{up, up, up, down}).t, 1.959963984540054, 1e-12);
}

TEST(Statistics, DegenerateSamplesGiveStatedAnswers) {
  const Values one = {4};
  const Values tenths(7, 0.1);
  for (const auto& test :
       {welch(kConstant, kConstant), welch(one, kTiedA), all_pairs_test(one, one),
        paired_test(one, one), welch(tenths, Values(3, 0.1)), welch({}, {})}) {
    EXPECT_EQ(test.t, 0);
    EXPECT_EQ(test.p, 1);
  }
  EXPECT_EQ(welch(tenths, kConstant).t, -HUGE_VAL);
  EXPECT_DOUBLE_EQ(welch(tenths, kConstant).p, 2.0 / 1716);
  EXPECT_NEAR(welch({1e300, 2e300, 3e300}, {0, 0}).t, 2 * std::sqrt(3), 1e-12);
}

}  // namespace vlr::analysis::tests
