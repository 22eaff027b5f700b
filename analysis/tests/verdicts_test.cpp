#include "analysis/paper/verdicts.hpp"

#include <gmock/gmock.h>

#include <functional>

#include "analysis/paper/average_gaps.hpp"
#include "analysis/paper/published.hpp"
#include "analysis/paper/rivals.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis::tests {
namespace {

using enum Outcome;
using ::testing::Each;
using ::testing::ElementsAre;

Variant climber(const std::string& algorithm, double d_factor = 1, double list_size = 0) {
  const std::string name = list_size > 0 ? "list " + std::to_string(static_cast<int>(list_size))
                           : algorithm == "vlr" ? "VLR"
                                                : "VLH";
  return {
      name, algorithm, {{"d_factor", d_factor}, {"escape_growth", 1}, {"list_size", list_size}}};
}

/// Makes the study as it stands the only design that it is compared with.
void take_as_design(Study& study) {
  study.designs = {{study.name, {}, study.variants, 50, study.budget}};
  for (const Instance& instance : study.instances) study.designs[0].graphs.insert(instance.name);
}

/// The design `name`, with 50 runs a cell on the graphs of a published table: half at `top`, and
/// half `spread` below.
Study made_up(const std::string& name, std::string_view table, const std::vector<Variant>& variants,
              const std::function<double(const PublishedRow&, std::size_t)>& top,
              double spread = 1) {
  Study study = {.name = name, .budget = 3e9, .variants = variants};
  for (const PublishedRow& row : published(table)) {
    study.instances.push_back({.name = row.text("instance"), .is_gset = true});
    std::vector<Cell>& cells = study.cells.emplace_back(variants.size());
    for (std::size_t v = 0; v < variants.size(); ++v) {
      for (std::uint64_t run = 1; run <= 50; ++run) {
        cells[v].push_back({.number = run,
                            .evaluations = 100,
                            .best = top(row, v) - (run % 2 == 0 ? spread : 0),
                            .seconds = 1,
                            .core_seconds = 1});
      }
    }
  }
  take_as_design(study);
  return study;
}

std::vector<Outcome> outcomes_of(const Study& study) {
  std::vector<Outcome> outcomes;
  for (const Verdict& verdict : judge(study)) outcomes.push_back(verdict.outcome);
  return outcomes;
}

Study table2_like(const char* column) {
  return made_up("table2", "table2", {climber("vlr")},
                 [=](const PublishedRow& row, std::size_t) { return row[column].value_or(0); });
}

/// Each variant has the same top on all five graphs.
Study five_graphs(const std::string& name, const std::vector<Variant>& variants,
                  const std::vector<double>& tops, double spread = 1) {
  return made_up(
      name, "table3", variants, [&](const PublishedRow&, std::size_t v) { return tops[v]; },
      spread);
}

}  // namespace

TEST(Verdicts, PublishedColumnsGiveThePapersCounts) {
  EXPECT_EQ(published_score("ss_best").wins, 37);
  EXPECT_EQ(published_score("hma_best").wins, 30);
  EXPECT_EQ(published_score("ddts").wins, 27);
  EXPECT_EQ(published_score("best_known_2014").wins, 20);
  EXPECT_EQ(published_score("ss_best").losses, 0);
  EXPECT_EQ(published_score("hma_best").losses, 1);
  EXPECT_EQ(published_score("ddts").losses, 3);
}

TEST(Verdicts, CountsTurnWithTheRuns) {
  EXPECT_THAT(outcomes_of(table2_like("vlr_best")), ElementsAre(kHolds, kHolds, kHolds, kHolds));
  EXPECT_THAT(outcomes_of(table2_like("ss_best")), Each(kDoesNotHold));
  Study part = table2_like("vlr_best");
  part.instances.pop_back();
  EXPECT_THAT(outcomes_of(part), Each(kNotShown));
}

TEST(Verdicts, ATrialShowsNothing) {
  Study trial = table2_like("vlr_best");
  trial.budget = 3e7;
  EXPECT_THAT(outcomes_of(trial), ElementsAre(kNotShown, kNotShown, kNotShown, kNotShown));
  EXPECT_THAT(judge(trial)[0].numbers, testing::HasSubstr("not the paper's budget"));
}

TEST(Verdicts, GoByAStudysContentAndNotByItsName) {
  const std::vector<Variant> variants = {climber("vlh"), climber("vlr")};
  Study renamed = five_graphs("table3", variants, {10, 11});
  Study altered = renamed;
  renamed.name = "mine";
  EXPECT_THAT(outcomes_of(renamed), ElementsAre(kHolds));
  altered.variants[1] = climber("vlr", 2);
  EXPECT_THAT(outcomes_of(altered), testing::IsEmpty());
}

TEST(Verdicts, VlrAgainstVlhTurnsWithTheRuns) {
  const std::vector<Variant> variants = {climber("vlh"), climber("vlr")};
  EXPECT_THAT(outcomes_of(five_graphs("table3", variants, {10, 11})), ElementsAre(kHolds));
  EXPECT_THAT(outcomes_of(five_graphs("table3", variants, {11, 10})), ElementsAre(kDoesNotHold));
  EXPECT_THAT(outcomes_of(five_graphs("table3", variants, {10, 10.01})), ElementsAre(kNotShown));
}

TEST(Verdicts, SensitivityAndPeakTurnWithTheRuns) {
  std::vector<Variant> variants;
  variants.reserve(kDFactors.size());
  for (const double factor : kDFactors) variants.push_back(climber("vlr", factor));
  const auto sweep = [&](const std::vector<double>& tops, double spread = 1) {
    return outcomes_of(five_graphs("table4", variants, tops, spread));
  };
  EXPECT_THAT(sweep({1, 5, 9, 5, 1}), ElementsAre(kHolds, kHolds));
  EXPECT_THAT(sweep({1, 9, 1, 8, 1}), ElementsAre(kHolds, kDoesNotHold));
  EXPECT_THAT(sweep({1, 3, 5, 7, 9}), ElementsAre(kHolds, kDoesNotHold));
  EXPECT_THAT(sweep({5, 5, 5, 5, 5}), ElementsAre(kDoesNotHold, kNotShown));
  EXPECT_THAT(sweep({5, 5, 6, 5, 5}, 100), ElementsAre(kNotShown, kNotShown));
}

TEST(Verdicts, ListClaimsTurnWithTheRuns) {
  const auto lists = [](const std::string& name, double gain, double cost) {
    Study study =
        five_graphs(name, {climber("vlr", 1, 1), climber("vlr", 1, 8000)}, {10, 10 + gain});
    study.paired = name == "list-size";
    study.instances = {{.name = "G37", .is_gset = true}};
    study.cells.resize(1);
    for (const double size : {10, 100, 1000}) {
      if (!study.paired) break;
      study.variants.push_back(climber("vlr", 1, size));
      study.cells[0].push_back(study.cells[0][0]);
    }
    for (std::vector<Cell>& cells : study.cells) {
      for (analysis::Run& run : cells[1]) run.seconds = run.core_seconds = cost;
    }
    take_as_design(study);
    return outcomes_of(study);
  };
  EXPECT_THAT(lists("fig1", 1, 1.02), ElementsAre(kHolds, kHolds));
  EXPECT_THAT(lists("fig1", -1, 2), ElementsAre(kDoesNotHold, kDoesNotHold));
  EXPECT_THAT(lists("fig1", 0, 1.2), ElementsAre(kNotShown, kNotShown));
  EXPECT_THAT(lists("list-size", 0.1, 1), ElementsAre(kHolds, kHolds));
  EXPECT_THAT(lists("list-size", 0, 2), ElementsAre(kDoesNotHold, kDoesNotHold));
}

TEST(Published, AComparisonAllowsForSamplingErrorOnBothSides) {
  const Cell varied = table2_like("vlr_best").cells[0][0];  // Mean 11623.5, variance 25 / 98.
  EXPECT_NEAR(compare_with_published(varied, 11623.3).t, 0.2 / std::sqrt(2 * 25.0 / 98 / 50), 1e-9);
  // 47 of the paper's runs on G1 reached 11624 and its average is 11622.9: three runs were far off.
  const Cell perfect(50, {.best = 11624});
  EXPECT_GT(compare_with_published(perfect, 11622.9, published("table2").data()).p, 0.05);
}

TEST(Verdicts, TheHeadlineIsJudgedForEachVlrAgainstDdtsAlone) {
  std::vector<Variant> variants = {
      climber("vlr"), climber("vlr"), {"a", "scatter"}, {"b", "sdp-memetic"}, {"c", "ddts"}};
  variants[1].is_scalar = true;
  const auto study_with = [&](const std::vector<double>& tops) {
    Study study =
        made_up("rivals", "table2", variants, [&](auto&, std::size_t v) { return tops[v]; });
    study.budget_kind = BudgetKind::kCoreSeconds;
    return study;
  };
  EXPECT_THAT(outcomes_of(study_with({9, 7, 20, 20, 8})),
              ElementsAre(kHolds, kDoesNotHold, kCannotBeJudged));
  const Study beaten = study_with({9, 7, 5, 20, 5});
  EXPECT_THAT(own_finding(beaten, line_up(beaten).value_or(LineUp())),
              testing::AllOf(testing::HasSubstr("kernel is beaten by it"),
                             testing::HasSubstr("share of a full batch")));
  EXPECT_THAT(outcomes_of(study_with({8, 9, 5, 5, 8})),
              ElementsAre(kNotShown, kHolds, kCannotBeJudged));
  Study by_evaluations = study_with({9, 9, 5, 5, 5});
  by_evaluations.budget_kind = BudgetKind::kEvaluations;
  EXPECT_THAT(outcomes_of(by_evaluations), Each(kNotShown));

  // VLR is ahead only in the second half of its runs.
  Study late = study_with({9, 9, 5, 5, 5});
  for (std::vector<Cell>& cells : late.cells) {
    for (std::size_t v = 0; v < cells.size(); ++v) {
      for (analysis::Run& run : cells[v]) run.improvements = {{0, 1}, {v < 2 ? 50U : 5U, run.best}};
    }
  }
  const LineUp sides = line_up(late).value_or(LineUp());
  EXPECT_EQ(headline_outcome(duels_at(late, sides, 0, 0.4)), kDoesNotHold);
  EXPECT_EQ(headline_outcome(duels_at(late, sides, 0, 0.6)), kHolds);
}

}  // namespace vlr::analysis::tests
