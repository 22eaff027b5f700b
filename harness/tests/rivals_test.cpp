#include "harness/system/json_file.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

using Rivals = Workspace;
using Bounds = Workspace;

TEST_F(Rivals, ATrialHasTheLiveTableAndJudgesNothing) {
  const std::string out =
      ok("vlr run rivals --instances G11,G14 --runs 2 --core-seconds 0.004 --out r --report");
  EXPECT_THAT(
      out, AllOf(HasSubstr("TRIAL"), HasSubstr("quoted and live"), HasSubstr("smaller budgets")));
  EXPECT_THAT(column("r/verdicts.csv", "verdict"), testing::Each("not shown by these runs"));
  EXPECT_THAT(out, AllOf(Not(HasSubstr("hold")), Not(HasSubstr("Verdicts")),
                         Not(HasSubstr("Our own finding"))));
  EXPECT_THAT(read("r/live_table2.csv"), HasSubstr("G14,3064,3061.3,3060.8,3058.1,3061,"));
  ok("vlr verify r; vlr report r --brief --out b; test -s b/by_budget.csv -a -s r/effort.gp -a ! "
     "-e b/effort.gp");
}

TEST_F(Rivals, KeepTheirLabelsUnderAnyNameAndUnlikeEvaluationsGetAWarning) {
  write("s.json",
        R"({"instances": ["G11"], "runs": 2, "budget": {"evaluations": 1e5}, "variants": [)"
        R"({"name": "SS", "algorithm": "scatter"}, {"algorithm": "vlr"}]})");
  EXPECT_THAT(sh("vlr run s.json --out a").err, HasSubstr("compares unlike things"));
  ok("vlr report a");
  for (const std::string file : {"report.html", "summary.md", "summary.tex", "convergence.gp"}) {
    EXPECT_THAT(read("a/" + file), HasSubstr("a reconstruction")) << file;
  }
  EXPECT_THAT(read("a/report.html"), HasSubstr("compares unlike things"));
  EXPECT_THAT(sh("vlr run s.json --out b --core-seconds 0.001").err, Not(HasSubstr("unlike")));
  EXPECT_THAT(sh("vlr solve G11 --algorithm sdp-memetic --evaluations 1e6").err,
              HasSubstr("a stand-in for HMA"));
}

TEST_F(Rivals, AScalarVariantHasTheSameBitsAndACoreToItself) {
  write(
      "s.json",
      R"({"instances": ["G11"], "runs": 3, "pair_seeds": true, "budget": {"evaluations": 1e5}, "variants": [)"
      R"({"name": "A", "algorithm": "vlr"}, {"name": "B", "algorithm": "vlr", "kernel": "scalar"}]})");
  ok("vlr run s.json --out a; vlr run s.json --out b --core-seconds 0.01");
  const std::vector<std::string> solutions = column("a/runs.csv", "solution");
  for (std::size_t run = 0; run < 3; ++run) EXPECT_EQ(solutions.at(run), solutions.at(3 + run));
  EXPECT_GE(std::stod(column("b/runs.csv", "core_seconds").at(5)), 0.01);
  EXPECT_THAT(fails(2, "sed -i s/scalar/auto/ s.json; vlr run s.json --out a"),
              HasSubstr("scalar kernel"));
}

// The optima of the relaxation are SDPLIB's maxG11 and maxG51, as SDPA-GMP solved them.
TEST_F(Bounds, AreJustAboveThePublishedOptima) {
  for (const auto& [name, optimum] :
       {std::pair("G11", 629.164783), std::pair("G51", 4006.255522)}) {
    const JsonValue answer =
        JsonValue::parse({"answer", ok(std::string("vlr bound --relaxation-only --json ") + name)});
    EXPECT_TRUE(answer["proved"].flag());
    EXPECT_GE(answer["bound"].real(), optimum);
    EXPECT_LE(answer["bound"].real(), optimum * 1.00002);
  }
}

TEST_F(Bounds, GiveASolveItsGapInTheUsersTerms) {
  write("ring.txt", "5 5\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n5 1 1\n");
  EXPECT_THAT(
      ok("vlr solve ring.txt --bound --algorithm vlr"),
      testing::MatchesRegex("value 4\nbound 4\\.5225[0-9]* \\(proved\\)\ngap 0 \\(optimal\\)\n"));
  EXPECT_THAT(ok("vlr bound ring.txt --minimize"), HasSubstr("bound 0 (proved)"));
  const JsonValue answer =
      JsonValue::parse({"answer", ok("vlr solve G14 --bound --evaluations 1e6 --json")});
  EXPECT_EQ(answer["gap"].real(), answer["limit"].real() - answer["value"].real());
  EXPECT_THAT(answer["limit"].real(), testing::AllOf(testing::Ge(3064), testing::Le(3191)));
  EXPECT_FALSE(answer["optimal"].flag());
}

}  // namespace vlr::tests
