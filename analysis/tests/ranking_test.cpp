#include "analysis/study/ranking.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "analysis/output/table_text.hpp"
#include "analysis/study/description.hpp"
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
  EXPECT_EQ(to_csv(target_table(study)),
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

}  // namespace vlr::analysis::tests
