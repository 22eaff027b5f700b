#include "analysis/study/gaps.hpp"

#include <gmock/gmock.h>

#include <random>

#include "analysis/output/table_text.hpp"
#include "analysis/report/report.hpp"
#include "analysis/study/rerun.hpp"

namespace vlr::analysis::tests {
namespace {

Cell cell_with(const std::vector<double>& values) {
  Cell cell;
  for (const double value : values) cell.push_back({.number = cell.size() + 1, .best = value});
  return cell;
}

Table table_named(const Study& study, const char* name) {
  return make_report({{study}}, true).table(name).value_or(Table());
}

/// One instance is maximised towards a proved 100, and the other minimised without a best known.
Study two_senses() {
  return {.budget = 2e6,
          .instances = {{.name = "up", .best_known = 100, .is_proved = true},
                        {.name = "down", .minimize = true}},
          .variants = {{"a"}, {"b"}},
          .cells = {{cell_with({100, 98}), cell_with({90, 96})},
                    {cell_with({-50, -40}), cell_with({-50, -50})}}};
}

/// Runs that are all drawn alike, but for a shift.
Study noisy(std::size_t instances, std::size_t runs, double shift, std::mt19937& random) {
  Study study = {.variants = {{"v"}}};
  for (std::size_t i = 0; i < instances; ++i) {
    study.instances.push_back({.name = std::to_string(i), .minimize = true});
    std::vector<double> values;
    while (values.size() < runs) values.push_back(shift + static_cast<double>(random() % 10));
    study.cells.push_back({cell_with(values)});
  }
  return study;
}

}  // namespace

// The expected values are from scipy.stats.wilcoxon, version 1.17.
TEST(SignedRanks, AgreeWithSciPyWithAndWithoutTiesAndZeros) {
  const auto expect = [](int count, auto difference, double statistic, double p) {
    std::vector<double> differences;
    for (int k = 0; k < count; ++k) differences.push_back(difference(k));
    const SignedRankTest test = signed_rank_test(differences);
    EXPECT_EQ(std::min(test.positive, test.negative), statistic) << count;
    EXPECT_NEAR(test.p, p, 1e-12) << count;
  };
  const auto with_ties_and_zeros = [](int k) { return k * 5 % 7 - 2; };
  expect(
      9, [](int k) { return k * 7 % 11 - 3.5 + k / 100.0; }, 13, 0.30078125);
  expect(12, with_ties_and_zeros, 17, 0.181640625);
  expect(30, with_ties_and_zeros, 83, 0.01770191537032144);
  expect(
      40, [](int k) { return k * 17 % 41 - 14.25; }, 220, 0.009781997654499719);
  expect(
      71, [](int k) { return k * 17 % 73 - 29.25; }, 877, 0.021580910234893457);
  expect(
      20, [](int /*k*/) { return 0; }, 0, 1);
  // Here the normal approximation alone would give 0.043, from five wins.
  expect(
      20, [](int k) { return k <= 5 ? k : 0; }, 0, 0.0625);
}

TEST(Gaps, AQuotedFigureHasNoneWhereNothingIsKnownAndNoRunHasAValue) {
  Study study = two_senses();
  study.cells[1] = {{}, {}};
  study.instances[1].lost_runs = {{"a", {.failed = {1, 2}}}, {"b", {.failed = {1, 2}}}};
  study.quoted = {{"q", {{"up", {"100", "97"}}, {"down", {"-60", "-55"}}}}};
  const Table gaps = table_named(study, "gaps");
  EXPECT_EQ(gaps.rows.back()[1].exact, 0.03);
  EXPECT_THAT(gaps.notes, testing::Each(testing::Not(testing::HasSubstr("best is 0"))));
}

TEST(SignedRanks, HoldTheirRateOfFalseFindings) {
  constexpr int kTrials = 3000;
  std::mt19937 random(39);
  for (const std::size_t count : {6, 13, 16, 25, 54}) {
    // Sizes from 1 to `levels`, and a 0 for all but one instance in `sparseness`.
    for (const auto& [levels, sparseness] :
         {std::pair(1'000'000U, 1U), {3U, 1U}, {1U, 1U}, {1'000'000U, 3U}, {2U, 3U}}) {
      int found = 0;
      for (int trial = 0; trial < kTrials; ++trial) {
        std::vector<double> differences(count);
        for (double& difference : differences) {
          if (random() % sparseness == 0) difference = static_cast<double>(1 + random() % levels);
          if (random() % 2 == 0) difference = -difference;
        }
        found += signed_rank_test(differences).p < kAlpha ? 1 : 0;
      }
      EXPECT_LT(found, 0.062 * kTrials) << count << " " << levels;  // Three standard errors.
    }
  }
}

TEST(Gaps, AreRelativeToTheBestKnownOrElseTheBestFound) {
  const Study study = two_senses();
  const std::vector<GapSummary> summaries = summarise_gaps(study, rank_variants(study));
  EXPECT_THAT(summaries[0].gaps, testing::Pointwise(testing::DoubleEq(), {0.01, 0.1}));
  EXPECT_THAT(summaries[1].gaps, testing::Pointwise(testing::DoubleEq(), {0.07, 0.0}));
  EXPECT_THAT(to_csv(table_named(study, "gaps")),
              testing::AllOf(testing::StartsWith("variant,mean_gap,"),
                             testing::HasSubstr("\nb,0.035,3.5")));
}

TEST(Gaps, GiveNothingForFailingAndSurviveABestOfZero) {
  Study study = two_senses();
  study.cells[0][1] = cell_with({100});
  study.instances[0].lost_runs["b"].failed = {2};
  study.cells[1] = {cell_with({0, 40}), cell_with({0, 10})};
  EXPECT_EQ(GapScale(study, 0).mean_gap(1), 0.5);
  EXPECT_EQ(GapScale(study, 1).mean_gap(1), 0.125);
  EXPECT_THAT(to_markdown(table_named(study, "results")),
              testing::HasSubstr("| †100 | **100** | **99.00** | 1 | **100** | ‡100.00 | 1 |"));
}

TEST(Gaps, LetWilcoxonSeeWhatTheSignTestCannot) {
  Study study = {.variants = {{"a"}, {"b"}}};
  for (int i = 0; i < 12; ++i) {
    study.instances.push_back({.name = std::to_string(i), .best_known = 1000});
    study.cells.push_back({cell_with({900}), cell_with({900.0 + (i < 3 ? 1 + i : -10 - i)})});
  }
  const Ranking ranking = rank_variants(study);
  EXPECT_FALSE(ranking.beats(0, 1));
  EXPECT_DOUBLE_EQ(gap_duels(study, ranking).at(0).test.p, 2 * 14 / 4096.0);  // Sums of up to 6.
}

TEST(Results, HaveQuotedColumnsThatEnterNoTest) {
  const Study plain = two_senses();
  Study study = plain;
  study.quoted = {{"Q", {{"down", {"-60", "", "Someone, 2009"}}}, 0}};
  EXPECT_EQ(
      to_csv(table_named(study, "results")),
      "instance,sense,best_known,Q (quoted) best,a best,a average,a hits,b best,b average,b hits\n"
      "up,maximize,100,,100,99,1,96,93,0\ndown,minimize,,-60,-50,-45,1,-50,-50,2\n");
  EXPECT_THAT(table_named(study, "results").notes.back(),
              testing::HasSubstr("Q from Someone, 2009"));
  EXPECT_THAT(to_csv(table_named(study, "gaps")),
              testing::StartsWith(to_csv(table_named(plain, "gaps"))));
  for (const char* name : {"ranks", "pairs", "tests", "summary"})
    EXPECT_EQ(to_csv(table_named(study, name)), to_csv(table_named(plain, name)));
}

TEST(Rerun, SeldomDiffersByChanceAndFindsASmallShiftOverManyInstances) {
  std::mt19937 random(5);
  int false_alarms = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Study reference = noisy(4, 8, 0, random);
    false_alarms += compare_rerun(noisy(4, 8, 0, random), reference).differences.empty() ? 0 : 1;
  }
  EXPECT_LE(false_alarms, 28);  // 5%, and two standard errors.
  for (const std::size_t runs : {1, 4}) {
    const Study reference = noisy(40, runs, 0, random);
    EXPECT_THAT(compare_rerun(noisy(40, runs, runs == 1 ? 5 : 2, random), reference).differences,
                testing::Contains(testing::StartsWith("v is worse over all")));
  }
  const Study few = noisy(1, 3, 0, random);
  EXPECT_FALSE(compare_rerun(few, few).can_tell);
}

}  // namespace vlr::analysis::tests
