// The expected values are SciPy's: permutation_test with every resample, and friedmanchisquare.
#include "analysis/statistics/permutation.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <random>

#include "analysis/statistics/ranks.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis::tests {
namespace {

using Runs = std::vector<double>;

double exact_p(const Runs& a, const Runs& b, bool paired = false) {
  return (paired ? paired_permutation_p(a, b) : permutation_p(a, b)).value_or(-1);
}

/// 0 is two values, 1 is nearly always the optimum, 2 is a long tail, and 3 has no ties.
double draw_from(int shape, std::mt19937_64& random) {
  const double u = static_cast<double>((random() >> 11) + 1) * 0x1p-53;
  return shape == 0   ? std::floor(2 * u)
         : shape == 1 ? (u < 0.15 ? -3 : 0)
         : shape == 2 ? -std::floor(1 / u)
                      : std::log(u);
}

/// Does Holm's method find anything among five pairs of samples of one law?
bool finds_a_difference(std::size_t runs, int shape, bool paired, std::mt19937_64& random) {
  Runs p_values;
  for (int instance = 0; instance < 5; ++instance) {
    Runs a;
    Runs b;
    for (std::size_t run = 0; run < runs; ++run) {
      const double shared = paired ? draw_from(shape, random) : 0;
      a.push_back(shared + draw_from(shape, random));
      b.push_back(shared + draw_from(shape, random));
    }
    p_values.push_back(exact_p(a, b, paired));
  }
  return quantile(holm(p_values), 0) < kAlpha;
}

}  // namespace

TEST(Permutation, MatchesSciPy) {
  const Runs a = {3051, 3052, 3050, 3051, 3052, 3049, 3051, 3052, 3050, 3051};
  const Runs b = {3050, 3049, 3051, 3050, 3048, 3050, 3051, 3049, 3050, 3052, 3047, 3050};
  EXPECT_NEAR(exact_p(a, b), 0.054178020122292565, 1e-12);
  EXPECT_NEAR(exact_p(b, a), 0.054178020122292565, 1e-12);
  EXPECT_NEAR(exact_p(Runs(6, 5), {5, 4, 5, 3, 5, 5, 4}), 0.24475524475524477, 1e-12);
  EXPECT_NEAR(exact_p(a, b, true), 0.21875, 1e-12);
  const Runs x = {1.83, 0.5, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.3};
  const Runs y = {0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.07, 3.14, 1.29};
  EXPECT_NEAR(exact_p(x, y), 0.24631838749485807, 0.002);  // Real values are put on a grid.
  EXPECT_NEAR(exact_p(x, y, true), 0.02734375, 0.004);
}

TEST(Permutation, GivesTheLeastPOnlyForSamplesThatDoNotOverlap) {
  EXPECT_NEAR(exact_p({7, 7}, {5, 5}), 1.0 / 3, 1e-15);
  EXPECT_NEAR(exact_p({7, 7}, {5, 5}, true), 0.5, 1e-15);
  EXPECT_NEAR(exact_p({1, 1.5, 1.25, 1}, {2, 2.5, 2, 1e18}), 2.0 / 70, 1e-15);
  EXPECT_EQ(exact_p({0.3, 0.3, 0.3, 0.3}, Runs(4, 0.1 + 0.2)), 1);  // Rounding is no difference.
  Runs many(1000, 0);
  std::fill_n(many.begin(), 5, -1);
  EXPECT_NEAR(exact_p(many, Runs(1000, 0)), 0.0622, 1e-4);  // Fisher's exact test.
}

TEST(Permutation, HoldsItsLevelOverEveryDealOfAPooledSample) {
  const Runs pooled = {0, 0, 0, 0, 0, 1.5, 1.5, 2, 3.25, 40, 1e9};
  for (const int size : {3, 5}) {
    Runs p_values;
    for (unsigned deal = 0; deal < 1U << pooled.size(); ++deal) {
      if (std::popcount(deal) != size) continue;
      std::array<Runs, 2> samples;
      for (std::size_t k = 0; k < pooled.size(); ++k) samples[deal >> k & 1].push_back(pooled[k]);
      p_values.push_back(exact_p(samples[0], samples[1]));
    }
    std::sort(p_values.begin(), p_values.end());
    for (std::size_t k = 0; k < p_values.size(); ++k) {
      ASSERT_GE(p_values[k] + 1e-12,
                static_cast<double>(k + 1) / static_cast<double>(p_values.size()));
    }
  }
}

TEST(Permutation, FalseFindingsAfterHolmStayWithinFivePercent) {
  std::mt19937_64 random(1);
  double all_studies = 0;
  double all_false = 0;
  for (const std::size_t runs : {2, 3, 5, 10, 20, 50}) {
    for (const bool paired : {false, true}) {
      const int studies = runs < 50 ? 100 : 25;  // Of each shape.
      double found = 0;
      for (int study = 0; study < 4 * studies; ++study)
        found += finds_a_difference(runs, study % 4, paired, random) ? 1 : 0;
      // Without ties the true rate is just under 5%, so a count may be over it by its own noise.
      EXPECT_LE(found, 0.05 * 4 * studies + 2 * std::sqrt(0.05 * 4 * studies))
          << runs << " " << paired;
      all_false += found;
      all_studies += 4 * studies;
    }
  }
  EXPECT_LE(all_false / all_studies, 0.05);
  EXPECT_GT(all_false, 0) << "the test must be able to find something";
  RecordProperty("rate", std::to_string(all_false / all_studies));
}

TEST(Comparison, NoPIsBelowWhatTwoRunsSupport) {
  Study study = {.instances = {{.name = "g"}}, .variants = {{"a", "vlr"}, {"b", "vlr"}}};
  study.cells = {{{{.number = 1, .best = 7}, {.number = 2, .best = 7}},
                  {{.number = 1, .best = 5}, {.number = 2, .best = 5}}}};
  const Comparison c = compare_all(study)[0];
  EXPECT_THAT((Runs{c.welch.p, c.all_pairs.p, c.ranks.p, c.holm_p}),
              testing::Each(testing::DoubleEq(1.0 / 3)));
}

TEST(Friedman, MatchesSciPyWithTies) {
  std::vector<Runs> ranks;
  for (int i = 0; i < 30; ++i) {
    Runs values;
    for (int j = 0; j < 4; ++j)
      values.push_back(((i * i * 7 + j * j * 3 + i * j * 5) % 11 >> 1) + (i % 3 == 0 ? j : 0));
    ranks.push_back(ranks_from_the_top(values));
  }
  EXPECT_NEAR(friedman_test(ranks).statistic, 1.7095588235294243, 1e-12);
  EXPECT_NEAR(friedman_test(ranks).p, 0.6348107455363117, 1e-12);
  EXPECT_THAT(ranks_from_the_top(Runs{2, 9, 2, 1}), testing::ElementsAre(2.5, 1, 2.5, 4));
}

TEST(Friedman, FewBlocksGetTheExactLaw) {
  // Four wins in four have a chance of 1/8, where the chi-squared law says 0.046.
  EXPECT_NEAR(friedman_test(std::vector<Runs>(4, {1, 2})).p, 0.125, 0.01);
  EXPECT_EQ(friedman_test(std::vector<Runs>(30, {1.5, 1.5})).p, 1);
}

}  // namespace vlr::analysis::tests
