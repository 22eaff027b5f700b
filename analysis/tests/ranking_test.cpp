#include "analysis/study/ranking.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "analysis/output/table_text.hpp"
#include "analysis/report/report.hpp"
#include "analysis/study/description.hpp"
#include "analysis/study/scaling.hpp"
#include "analysis/study/targets.hpp"

namespace vlr::analysis::tests {
namespace {

/// Every other instance is minimised. `merit(instance, variant)` is higher for the better one.
template <class Merit>
Study study_of(std::size_t instances, std::size_t variants, Merit merit) {
  Study study = {.name = "s", .budget = 100};
  for (std::size_t v = 0; v < variants; ++v)
    study.variants.push_back({"v" + std::to_string(v), "vlr"});
  for (std::size_t i = 0; i < instances; ++i) {
    const Instance& instance =
        study.instances.emplace_back(Instance{.name = std::to_string(i), .minimize = i % 2 == 1});
    std::vector<Cell>& cells = study.cells.emplace_back();
    for (std::size_t v = 0; v < variants; ++v)
      cells.push_back({{.best = instance.sign() * static_cast<double>(merit(i, v))}});
  }
  return study;
}

}  // namespace

TEST(Ranking, FollowsEachInstancesSenseAndSharesTies) {
  const Study study = study_of(12, 4, [](std::size_t i, std::size_t v) {
    return v == 3 ? 9 : v == 2 ? 0 : 1 + (i % 3 == v ? 1 : 0);
  });
  const Ranking ranking = rank_variants(study);
  std::vector<std::pair<std::size_t, double>> places;
  for (const Ranking::Place& place : ranking.places)
    places.emplace_back(place.variant, place.mean_rank);
  EXPECT_EQ(places, (decltype(places){{3, 1}, {0, 2.5}, {1, 2.5}, {2, 4}}));
  EXPECT_EQ(ranking.duels[1][2].ties, 4);
  EXPECT_NEAR(ranking.duels[0][1].holm_p, 6 * 2.0 / 4096, 1e-15);
  EXPECT_THAT(ranking.cliques(), testing::ElementsAre(testing::Pair(1, 2)));
  EXPECT_THAT(
      ranking_sentence(study, ranking),
      testing::ContainsRegex("^Over 12 instances, v3 ranks first.*better than every other"));
}

TEST(Ranking, ClaimsNothingFromFewInstancesOrFromFailures) {
  Study study = study_of(5, 3, [](std::size_t /*i*/, std::size_t v) { return v; });
  study.cells[0][0].clear();
  for (std::vector<Cell>& cells : study.cells) cells[1].clear();
  const Ranking ranking = rank_variants(study);
  EXPECT_EQ(ranking.places.size(), 2);
  EXPECT_THAT(ranking_sentence(study, ranking),
              testing::ContainsRegex("Over 4 instances .of 5.*do not differ significantly"));
}

TEST(Targets, FailuresAddTheirEffortButNoSuccess) {
  Study study = study_of(1, 1, [](auto, auto) { return 0; });
  study.instances[0] = {.name = "g", .minimize = true, .best_known = -6};
  study.cells[0][0] = {{.evaluations = 100,
                        .best = -5,
                        .evaluations_to_best = 30,
                        .improvements = {{0, 0}, {10, -4}, {30, -5}}},
                       {.evaluations = 100,
                        .best = -4,
                        .evaluations_to_best = 70,
                        .improvements = {{0, 0}, {70, -4}}}};
  study.incidents = {{"g", "v0", 3, "failed"}};
  Table table = target_table(study);
  EXPECT_NEAR(table.rows[0][9].exact.value_or(0), -300 / std::log(0.025), 1e-9);
  table.columns.resize(9);
  for (std::vector<Entry>& row : table.rows) row.resize(9);
  EXPECT_EQ(to_csv(table),
            "instance,variant,target,successes,expected_effort,runs,kind,unit,sense\n"
            "g,v0,-6,0,inf,3,best known,evaluations,minimize\n"
            "g,v0,-5,1,230,3,best found,evaluations,minimize\n"
            "g,v0,-4,2,90,3,worst run,evaluations,minimize\n");
  EXPECT_DOUBLE_EQ(effort_figure(study).panels[0].series[0].points.back().y, 4.0 / 21);
}

TEST(FairnessWarnings, ACostWellOffTheBudgetIsNamed) {
  Study study = study_of(1, 3, [](auto, auto) { return 0; });
  study.budget_kind = BudgetKind::kCoreSeconds;
  for (std::size_t v = 0; v < 3; ++v)
    study.cells[0][v][0].core_seconds = std::array{55, 103, 190}[v];
  EXPECT_THAT(fairness_warnings(study),
              testing::ElementsAre(testing::HasSubstr("v0"), testing::HasSubstr("v2")));
}

TEST(Ranking, ABaselineSpreadsHolmsCorrectionOverItsOwnPairsAlone) {
  Study study = study_of(8, 6, [](std::size_t, std::size_t v) { return v; });
  EXPECT_FALSE(rank_variants(study).beats(0, 3));  // 15 pairs times 2 / 256.
  study.variants[2].is_baseline = true;
  const Ranking ranking = rank_variants(study);
  EXPECT_NEAR(ranking.duels[0][3].holm_p, 5 * 2.0 / 256, 1e-15);
  EXPECT_FALSE(ranking.beats(0, 5));
  EXPECT_THAT(ranking_sentence(study, ranking),
              testing::HasSubstr("baseline, v2, v5, v4 and v3 are significantly better and v1 and "
                                 "v0 are significantly worse"));
  const std::vector<Comparison> comparisons = compare_as_asked(study);
  EXPECT_EQ(comparisons.size(), 8 * 5);
  for (const Comparison& comparison : comparisons) EXPECT_EQ(comparison.b, 2);
}

TEST(Training, ChoosesOnItsInstancesAndJudgesOnTheOthers) {
  // The first of the grid is the best on the first three instances, and the worst on the others.
  Study study = study_of(10, 3, [](std::size_t i, std::size_t v) {
    return v == 2 ? 1 : (i < 3) == (v == 0) ? 2 : 0;
  });
  study.variants[0] = {"my grid d=0.5", "vlr", {{"d", 0.5}}};
  study.variants[1] = {"my grid d=2", "vlr", {{"d", 2}}};
  const Chapter flattered = make_report({{study}}).chapters[0];
  EXPECT_THAT(flattered.headline, testing::HasSubstr("my grid d=2 ranks first"));
  EXPECT_THAT(flattered.warnings,
              testing::ElementsAre(testing::HasSubstr("2 variants of my grid, is flattered")));

  for (std::size_t i = 0; i < 3; ++i) study.instances[i].is_for_training = true;
  const Report report = make_report({{study}});
  EXPECT_THAT(
      report.chapters[0].headline,
      testing::AllOf(testing::HasSubstr("Over 7 instances, v2 ranks first (mean rank 1.00 of 2)")));
  EXPECT_THAT(report.chapters[0].description[0], testing::HasSubstr("chose my grid d=0.5 of 2"));
  EXPECT_TRUE(report.chapters[0].warnings.empty());
  const Table comparisons = report.table("comparisons").value_or(Table());
  ASSERT_EQ(comparisons.rows.size(), 7);
  EXPECT_EQ(comparisons.rows[0][0].text + comparisons.rows[0][1].text, "3my grid d=0.5");
  EXPECT_EQ(report.table("summary").value_or(Table()).rows.size(), 30);
}

TEST(Scaling, FindsAPlantedExponentAndStopsAtTheFirstUnsolvedSize) {
  Study study = study_of(6, 1, [](std::size_t, std::size_t) { return 5; });
  for (std::size_t i = 0; i < 6; ++i) {
    const std::uint64_t size = 2 * i + 2;
    study.instances[i].family = "cubes";
    study.instances[i].size = static_cast<double>(size);
    study.instances[i].best_known = study.instances[i].sign() * (i == 4 ? 6 : 5);
    study.cells[i][0][0].evaluations = study.cells[i][0][0].evaluations_to_best =
        size * size * size;
  }
  const Table table = scaling_table(study, scalings(study, solution_times(study)));
  ASSERT_EQ(table.rows.size(), 1);
  EXPECT_EQ(table.rows[0][2].text + " " + table.rows[0][3].text, "6 4");
  EXPECT_NEAR(table.rows[0][4].exact.value_or(0), 3, 1e-9);
}

}  // namespace vlr::analysis::tests
