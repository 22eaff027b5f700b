#include "analysis/study/ranking.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <random>
#include <sstream>

#include "analysis/output/csv.hpp"
#include "analysis/output/table_text.hpp"
#include "analysis/report/report.hpp"
#include "analysis/report/trace_export.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/description.hpp"
#include "analysis/study/ranking_views.hpp"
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

/// Both variants find 1 to 20 in their runs, and the second loses each run below 15 in this way.
Study with_bad_runs_lost(std::vector<std::uint64_t> LostRuns::*way) {
  Study study = study_of(8, 2, [](auto, auto) { return 0; });
  for (std::size_t i = 0; i < 8; ++i) {
    study.cells[i] = {{}, {}};
    for (std::uint64_t number = 1; number <= 20; ++number) {
      const double best = study.instances[i].sign() * static_cast<double>(number);
      const Run run = {.number = number,
                       .evaluations = 100,
                       .best = best,
                       .evaluations_to_best = 50,
                       .trace = {{100, best}},
                       .improvements = {{50, best}}};
      study.cells[i][0].push_back(run);
      number < 15 ? (study.instances[i].lost_runs["v1"].*way).push_back(number)
                  : study.cells[i][1].push_back(run);
    }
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

TEST(Ranking, ClaimsNothingFromFewInstancesOrFromMissingRuns) {
  Study study = study_of(5, 3, [](std::size_t /*i*/, std::size_t v) { return v; });
  study.cells[0][0].clear();
  for (std::vector<Cell>& cells : study.cells) cells[1].clear();
  const Ranking ranking = rank_variants(study);
  EXPECT_EQ(ranking.places.size(), 2);
  EXPECT_THAT(ranking_sentence(study, ranking),
              testing::ContainsRegex("Over 4 instances .of 5.*do not differ significantly"));
}

TEST(LostRuns, NeverHelpInRanksTestsOrCurves) {
  for (const auto way : {&LostRuns::failed, &LostRuns::infeasible}) {
    const Study study = with_bad_runs_lost(way);
    const Report report = make_report({{study}});
    EXPECT_THAT(report.chapters[0].headline, testing::HasSubstr("v0 ranks first (mean rank 1.00"));
    for (const Comparison& c : compare_all(study))
      EXPECT_GT(study.instances[c.instance].sign() * c.test.t, 0);
    for (const Panel& panel : convergence_figure(study).panels)
      EXPECT_LT(panel.series[0].points.back().y, panel.series[1].points.back().y);
    for (const Panel& panel : time_to_target_figure(study).panels) {
      EXPECT_DOUBLE_EQ(panel.series[0].points.back().y, 0.5);
      EXPECT_DOUBLE_EQ(panel.series[1].points.back().y, 0.3);
    }
    const Table summary = report.table("summary").value_or(Table());
    EXPECT_EQ(summary.rows.at(1)[2].text + "," + summary.rows[1][6].text + "," +
                  summary.rows[1].back().text,
              "20,,14");
  }
}

TEST(LostRuns, AreExportedBelowEveryOtherRun) {
  for (const auto way : {&LostRuns::failed, &LostRuns::infeasible}) {
    std::ostringstream out;
    export_traces(with_bad_runs_lost(way), out);
    const std::string text = out.str();
    std::map<int, double> last_values;  // Of v1 on the second instance, which is minimised.
    for (const std::string_view line : split_lines(text)) {
      const auto fields = split_csv(line).value_or(std::vector<std::string>());
      if (fields.at(2) == "1" && fields[3] == "v1")
        last_values[std::stoi(fields[5])] = std::stod(fields[1]);
    }
    ASSERT_EQ(last_values.size(), 20);
    EXPECT_EQ(last_values[15], -15);
    EXPECT_GT(last_values[14], -1);
  }
}

TEST(LostRuns, AVariantThatAlwaysFailsRanksBelowOneThatIsAlwaysInfeasible) {
  Study study = study_of(3, 3, [](auto, auto) { return 0; });
  for (std::size_t i = 0; i < 3; ++i) {
    study.cells[i][0] = study.cells[i][1] = {};
    study.instances[i].lost_runs = {{"v0", {.failed = {1}}}, {"v1", {.infeasible = {1}}}};
  }
  std::vector<std::size_t> order;
  for (const Ranking::Place& place : rank_variants(study).places) order.push_back(place.variant);
  EXPECT_THAT(order, testing::ElementsAre(2, 1, 0));
}

TEST(Ranking, TheDiagramJoinsExactlyThePairsThatDoNotDiffer) {
  std::mt19937 random(1);
  std::size_t thin_lines = 0;
  for (int round = 0; round < 200; ++round) {
    Study study =
        study_of(16, 5, [&](auto, std::size_t v) { return 3 * v + random() % (v == 2 ? 30 : 4); });
    study.variants[1].is_baseline = round % 4 == 0;
    const Ranking ranking = rank_variants(study);
    const std::vector<Series> drawn = rank_figure(study, ranking).panels[0].series;
    for (std::size_t a = 0; a < 5; ++a) {
      for (std::size_t b = a + 1; b < 5; ++b) {
        const double left = ranking.places[a].mean_rank;
        const double right = ranking.places[b].mean_rank;
        const bool is_joined = std::ranges::any_of(drawn, [&](const Series& series) {
          if (series.style == Series::kBar)
            return series.points[0].x <= left && right <= series.points[1].x;
          return series.style == Series::kLine && series.points[0].x == left &&
                 series.points[1].x == right;
        });
        const bool is_level =
            ranking.duels[a][b].is_tested && !ranking.beats(a, b) && !ranking.beats(b, a);
        const bool has_a_twin = ranking.place_of(a) != a + 1 || ranking.place_of(a + 1) != a + 2 ||
                                ranking.place_of(b) != b + 1 ||
                                (b < 4 && ranking.place_of(b + 1) != b + 2);
        EXPECT_TRUE(is_joined == is_level || (is_joined && has_a_twin)) << round;
      }
    }
    if (round % 4 != 0) thin_lines += ranking.level_pairs_apart().size();
  }
  EXPECT_GT(thin_lines, 20);
}

TEST(Summary, CountsSuccessesOnTheBestKnownOrElseOnTheBestOfAllVariants) {
  Study study = study_of(2, 2, [](auto, std::size_t v) { return v; });
  study.instances[1].best_known = -7;
  std::string successes;
  for (const auto& row : make_report({{study}}).table("summary").value_or(Table()).rows)
    successes += row[8].text;
  EXPECT_EQ(successes, "0100");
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
  study.instances[0].lost_runs["v0"].failed = {3};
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
