// What a study stores on the way is checked against exact arithmetic.
#include <fmt/format.h>

#include "harness/store/files/journals.hpp"
#include "harness/store/files/trace_file.hpp"
#include "harness/store/verification.hpp"
#include "harness/tests/workspace.hpp"
#include "instances/reading/solution_file.hpp"
#include "solver/tests/exact_oracle.hpp"

namespace vlr::tests {
namespace {

/// As an edge list that names every variable.
std::string list_of(const Model& model) {
  std::string text =
      fmt::format("# vlr-problem: {}\n# sense: {}\n# offset: {}\n", problem_name(model.objective()),
                  model.sense() == Sense::kMaximize ? "max" : "min", to_text(model.offset()));
  for (std::size_t i = 0; i < model.variables(); ++i) text += fmt::format("{0} {0} 0\n", i);
  model.for_each_term([&](auto i, auto j, const Number& weight) {
    text += weight.index() == 0 ? fmt::format("{} {} {}\n", i, j, to_text(weight))
                                : fmt::format("{} {} {:.17e}\n", i, j, to_double(weight));
  });
  return text;
}

void expect_true_history(const ExactOracle& oracle,
                         const std::vector<analysis::TracePoint>& history, double best) {
  ASSERT_FALSE(history.empty());
  for (std::size_t k = 0; k < history.size(); ++k) {
    EXPECT_TRUE(oracle.is_near_some_value(history[k].best)) << history[k].best;
    EXPECT_FALSE(
        oracle.clearly_beats(history[k].best, k + 1 < history.size() ? history[k + 1].best : best));
  }
  EXPECT_EQ(history.back().best, best);
}

}  // namespace

using TrueTraces = Workspace;

TEST_F(TrueTraces, EveryAlgorithmStoresValuesThatSolutionsHave) {
  std::vector<ExactOracle> oracles;
  std::vector<std::string> instances;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    write(std::to_string(seed), list_of(strained_model(seed)));
    const Source source = {(root_ / std::to_string(seed)).string(),
                           {.format = "edgelist", .adds_both_ways = true}};
    const ExactOracle& oracle = oracles.emplace_back(load_instance(source).model());
    instances.push_back(
        fmt::format(R"({{"path": "{}", "best_known": {}}})", seed, oracle.value_at(seed % 2)));
  }
  std::vector<std::string> variants;
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.needs != Needs::kTerms)
      variants.push_back(fmt::format(R"({{"algorithm": "{}"}})", algorithm.name));
  }
  write(
      "s.json",
      fmt::format(
          R"({{"instances": [{}], "variants": [{}], "format": "edgelist", "both_ways": "add", "runs": 1,)"
          R"("stop_at_best_known": true, "budget": {{"evaluations": 4000}}, "trace_every": 25}})",
          fmt::join(instances, ","), fmt::join(variants, ",")));
  ok("vlr run s.json --out a; vlr verify a");
  const StoredStudy stored = read_folder(root_ / "a");
  ASSERT_EQ(stored.rows.size(), oracles.size() * variants.size());
  for (const auto& [key, row] : stored.rows) {
    SCOPED_TRACE(run_name(stored.study(), key));
    const ExactOracle& oracle = oracles[key.instance];
    const Number best = parse_number(row.best).value_or(0);
    const Bits solution = read_solution({"", row.solution}, row.solution.size()).solution;
    const bool is_whole = oracle.model().value(solution).index() == 0;
    EXPECT_TRUE(oracle.is_nearest(is_whole ? best : Number(to_double(best)), solution));
    expect_true_history(oracle, read_trace(trace_path(stored.folder, stored.study(), key)),
                        to_double(best));
    expect_true_history(oracle, improvements_of(row), to_double(best));
    EXPECT_TRUE(
        row.evaluations == 4000 ||
        reaches(to_double(best), oracle.value_at(key.instance % 2), oracle.model().sense()));
  }
}

TEST_F(TrueTraces, AReleasedFolderWithAFalseOneFailsToVerifyAndReportsWithAWarning) {
  ok("cp -r \"$SOURCE\"/harness/tests/fixtures/format2/false_trace/* "
     "\"$SOURCE\"/instances/tests/cases/noise_grid.txt .");
  EXPECT_THAT(fails(1, "vlr verify study"), HasSubstr("falls back from"));
  const Outcome report = sh("vlr report study");
  EXPECT_EQ(report.status, 0);
  EXPECT_THAT(report.err, HasSubstr("cannot have had"));
  EXPECT_THAT(column("study/iohanalyzer.csv", "fval"),
              testing::Each(column("study/runs.csv", "best")[0]));
  ok("vlr run study.json --out study --replace vlr; vlr verify study");
}

TEST(HistoryFault, IsAFallOrAValuePastTheBestBeyondRounding) {
  EXPECT_EQ(history_fault({{0, 1}, {5, 3.0000000000000004}}, 3, Sense::kMaximize, 1), "");
  EXPECT_EQ(history_fault({{0, 1}, {5, -1e-16}}, 0, Sense::kMinimize, 1), "");
  EXPECT_THAT(history_fault({{0, 1}, {5, 3.001}}, 3, Sense::kMaximize, 1), HasSubstr("passes"));
  EXPECT_THAT(history_fault({{0, 4}, {5, 5}, {9, 3}}, 3, Sense::kMinimize, 1), HasSubstr("falls"));
}

}  // namespace vlr::tests
