// A researcher's own study, from the config to the report.
#include <fmt/format.h>

#include "harness/study/plan.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class OwnStudy : public Workspace {
 protected:
  OwnStudy() {
    ok("mkdir -p g h/deep; echo notes >g/README.md; touch g/.hidden\n"
       "printf '3 2\\n1 2 5\\n2 3 2\\n' >g/b.txt; printf '3 2\\n1 2 4\\n2 3 2\\n' >h/b.txt\n"
       "printf '2 1\\n1 2 3\\n' >'h/deep/c [1].txt'\n"
       "printf '# vartype=BINARY\\n0 0 -0.2718814\\n0 1 1\\n' >g/a.coo");
  }

  void config(const std::string& instances, const std::string& variants,
              const std::string& more = "") const {
    write("s.json", R"({"runs": 3, "budget": {"evaluations": 2e4}, )" + more + R"("instances": [)" +
                        instances + R"(], "variants": [)" + variants + "]}");
  }
  static constexpr const char* kVlr = R"({"algorithm": "vlr"})";
};

TEST_F(OwnStudy, TheExampleOfTheManualGivesARankedAnswer) {
  ok("sed -n '/^```json/,/^```$/{/```/!p;/^```$/q}' \"$SOURCE/docs/benchmark/tutorial.md\" "
     ">mine.json\n"
     "mkdir graphs; for g in G11 G12 G13 G14 G18 G43; do vlr instance $g >graphs/$g.txt; done");
  EXPECT_THAT(ok("vlr run mine.json --evaluations 1e5 --out a --report"),
              HasSubstr("Over 6 instances, "));
  EXPECT_EQ(column("a/ranks.csv", "mean_rank").size(), 4);
  EXPECT_THAT(read("a/report.html"), testing::ContainsRegex("</h1>.<p class=headline>Over 6"));
  for (const char* figure : {"critical_difference", "against_d_factor", "effort"}) {
    EXPECT_GT(read(std::string("a/") + figure + ".png").size(), 1000);
  }
}

TEST_F(OwnStudy, PatternsAndFoldersGiveAFixedOrderAndClearNames) {
  config(R"("g", "h/**/*.txt")", kVlr);
  ok("vlr run s.json --runs 1 --out a; vlr verify a; rm 'h/deep/c [1].txt'; vlr report a");
  EXPECT_THAT(column("a/runs.csv", "instance"),
              ElementsAre("a.coo", "g/b.txt", "h/b.txt", "deep/c [1].txt"));
  ok("vlr run s.json --instances 'g/*.txt' --runs 1 --out b");
  EXPECT_THAT(column("b/runs.csv", "instance"), ElementsAre("g/b.txt"));
  config(R"("g/*.mtx")", kVlr);
  EXPECT_THAT(fails(2, "vlr run s.json"), AllOf(HasSubstr("s.json:1:"), HasSubstr("no file")));
  config(R"({"path": "g", "best_known": 3})", kVlr);
  EXPECT_THAT(fails(2, "vlr run s.json"), HasSubstr("for one file"));
}

TEST_F(OwnStudy, ListsMakeAGridThatCanGrowWithoutRunningAnythingAgain) {
  config(R"("g")", R"({"algorithm": "vlr", "d_factor": [0.5], "list_size": [1, 10]})");
  ok("vlr run s.json --out a; cp a/runs.csv before");
  config(
      R"("g")",
      R"({"algorithm": "vlr", "d_factor": [0.5, 2], "list_size": [1, 10]}, {"algorithm": "sa"})");
  EXPECT_THAT(sh("vlr run s.json --out a").err,
              HasSubstr("30 runs of 20000 evaluations, 12 already done"));
  EXPECT_EQ(ok("grep -cFxf before a/runs.csv"), "13\n");
  const std::string report = ok("vlr run s.json --out fresh; vlr verify a; vlr report a");
  EXPECT_TRUE(results("a") == results("fresh"));
  EXPECT_THAT(report,
              HasSubstr("Outcome: vlr d_factor=2 list_size=10 is significantly better than sa on"));
  config(R"("g")", R"({"algorithm": "vlh"})");
  EXPECT_THAT(ok("vlr run s.json --out a; vlr verify a"), HasSubstr("36 runs"));
  config(R"("g")", R"({"algorithm": "vlr", "d_factor": [1, -1]})");
  EXPECT_THAT(fails(2, "vlr run s.json"), HasSubstr("variants[0].d_factor[1]"));
}

TEST_F(OwnStudy, OwnBestKnownValuesServeInEitherSense) {
  write("known.csv", "Best known;Instance\n-0,2718814;a\n99;g/b.txt\n1;stranger\n");
  config(R"("g/*.coo", {"path": "g/b.txt", "best_known": 6})", kVlr,
         R"("best_known": "known.csv", "stop_at_best_known": true, "trace_every": 1e3, )");
  EXPECT_THAT(sh("vlr run s.json --out a").err, HasSubstr("'stranger' on line 4"));
  EXPECT_THAT(ok("rm known.csv; vlr report a"), AllOf(HasSubstr("-0.271881*"), HasSubstr("[7]*")));
  EXPECT_THAT(column("a/runs.csv", "evaluations"), testing::Each("1000"));
  EXPECT_THAT(column("a/records.csv", "ours gap"), ElementsAre("0", "-1"));
  EXPECT_THAT(column("a/targets.csv", "target"), testing::IsSupersetOf({"-0.2718814", "6"}));
  write("known.csv", "a.coo,-1\n");
  EXPECT_THAT(fails(2, "vlr run s.json --out a"), HasSubstr("another best-known value"));
  write("known.csv", "name,value\na.coo,low\n");
  EXPECT_THAT(fails(2, "vlr run s.json"), HasSubstr("known.csv:2: the value 'low'"));
}

TEST_F(OwnStudy, FilesJoinByNameKeepEveryDigitAndSpeakOfNoPaper) {
  config(R"("g/a.coo")", R"({"algorithm": "vlr"}, {"algorithm": "sa"})");
  const std::string report = ok("vlr run s.json --out a --report; cat a/tests.md");
  EXPECT_THAT(column("a/summary.csv", "instance"),
              testing::Each(column("a/runs.csv", "instance")[0]));
  EXPECT_THAT(column("a/summary.csv", "sense"), testing::Each("minimize"));
  EXPECT_THAT(column("a/summary.csv", "average"), testing::Each("-0.2718814"));
  EXPECT_THAT(report,
              AllOf(Not(HasSubstr("2,500")), Not(HasSubstr(" cut")), Not(HasSubstr("paper"))));
}

TEST_F(OwnStudy, TheWinnerIsNamedWhenMinimising) {
  config(R"({"path": "G6", "sense": "minimize"})",
         R"({"name": "hot", "algorithm": "sa", "hot": 99, "cold": 99}, {"algorithm": "sa"})");
  ok("vlr run s.json --runs 5 --out a --report");
  EXPECT_THAT(column("a/comparisons.csv", "better"), ElementsAre("sa"));
  EXPECT_GT(std::stod(column("a/comparisons.csv", "mean_difference")[0]), 0);
}

TEST_F(OwnStudy, TheEffortToATargetDoesNotDependOnTheTrace) {
  for (const std::string every : {"777", "1e9"}) {
    config(R"("G11")", R"({"algorithm": "vlr"}, {"algorithm": "population"})",
           R"("trace_every": )" + every + ",");
    ok("vlr run s.json --evaluations 2e6 --report --out " + every +
       (every == "777" ? " --kernel scalar" : ""));
  }
  for (const std::string file : {"/targets.csv", "/time_to_target.dat", "/effort.dat"})
    EXPECT_EQ(read("777" + file), read("1e9" + file));
  EXPECT_THAT(fails(1, "sed -i '2s/ /1 /' 777/improvements.csv; vlr verify 777"),
              HasSubstr("improvements.csv:2:"));
}

TEST_F(OwnStudy, NoTargetIsReachedForNothing) {
  config(R"("g/b.txt", "G48")",
         R"({"algorithm": "vlr"}, {"algorithm": "auto"}, {"algorithm": "tabu"})");
  for (const std::string budget : {"--evaluations 1e4", "--core-seconds 0.002"}) {
    ok("rm -rf a; vlr run s.json --out a " + budget + "; PATH=$(dirname \"$0\") vlr report a");
    for (const auto& [table, name] : {std::pair("targets", "expected_effort"), {"tts", "tts99"}}) {
      const auto low = column(fmt::format("a/{}.csv", table), name + std::string("_low"));
      const auto high = column(fmt::format("a/{}.csv", table), name + std::string("_high"));
      ASSERT_FALSE(low.empty());
      for (std::size_t k = 0; k < low.size(); ++k)
        EXPECT_TRUE(0 < std::stod(low[k]) && std::stod(low[k]) < std::stod(high[k])) << table << k;
    }
  }
  // Setting up takes microseconds, where one evaluation takes less than a nanosecond.
  for (const std::string& seconds : column("a/targets.csv", "expected_effort"))
    EXPECT_GT(std::stod(seconds), 2e-8);
}

TEST_F(OwnStudy, ATimedReportOpensByNamingTheVariantsThatHadLanes) {
  if (fastest_kernel() == Kernel::kScalar) GTEST_SKIP() << "no vector kernel";
  config(R"("G11")", R"({"algorithm": "vlr"}, {"algorithm": "tabu"})");
  const auto opening = [&](const std::string& flags) {
    return ok("rm -rf a; vlr run s.json --out a " + flags +
              "; PATH=$(dirname \"$0\") vlr report a | sed -n 3p");
  };
  EXPECT_THAT(opening("--core-seconds 0.002"), HasSubstr("vlr ran in vector lanes"));
  for (const char* flags : {"--core-seconds 0.002 --kernel scalar", ""})
    EXPECT_THAT(opening(flags),
                AllOf(testing::ContainsRegex("ranks first|unfair"), Not(HasSubstr("lanes"))));
}

TEST_F(OwnStudy, ATimedRunIsChargedOneLaneOfAFullBatchHoweverManyThereAre) {
  config(R"("G11")", kVlr);
  const auto lanes = static_cast<double>(lane_count(fastest_kernel()));
  for (const std::string runs : {"1", "3", "65"}) {
    ok("vlr run s.json --core-seconds 0.001 --out a --threads 3 --runs " + runs);
    // A batch cannot take less time by the clock than it takes of one processor.
    for (const auto& [key, row] : read_folder(root_ / "a").rows)
      EXPECT_GE(row.seconds, 0.00099 * lanes);
  }
  const Study study = read_folder(root_ / "a").study();
  EXPECT_EQ(plan_jobs(study, planned_runs(study), 64, 8).size(), 2);
  EXPECT_THAT(ok("vlr report a"), HasSubstr("not the wait for one run"));
}

TEST_F(OwnStudy, BaselineTrainingAndFamiliesReachTheReportAndCanChangeWithoutNewRuns) {
  const auto write_config = [&](const std::string& keys) {
    write(
        "c.json",
        R"({"instances": ["lattice-3-1", "lattice-3-2", "lattice-4-1", "lattice-4-2", {"path": "G11", "family": "tori", "size": 8}],
      "runs": 3, "budget": {"evaluations": 1e5}, "variants": [{"algorithm": "vlr", "d_factor": [1, 2]}, {"algorithm": "sa"}, {"algorithm": "vlh"}])" +
            keys + "}");
  };
  write_config("");
  EXPECT_THAT(sh("vlr run c.json --out a --report").err, HasSubstr("is flattered"));
  const std::string runs = read("a/runs.csv");
  write_config(R"(, "baseline": "sa", "train": ["lattice-*-2"])");
  ok("vlr run c.json --out a; vlr report a; vlr verify a");
  EXPECT_EQ(read("a/runs.csv"), runs);
  EXPECT_EQ(column("a/comparisons.csv", "variant_b"), std::vector<std::string>(6, "sa"));
  EXPECT_THAT(column("a/choices.csv", "chosen"), ElementsAre("yes", "no"));
  EXPECT_EQ(column("a/scaling.csv", "family"), std::vector<std::string>(3, "lattice"));
  EXPECT_EQ(column("a/tts.csv", "family").back() + column("a/tts.csv", "size").back(), "tori8");
  EXPECT_TRUE(fs::exists(root_ / "a/scaling.png"));

  write_config(R"(, "baseline": "SA")");
  EXPECT_THAT(fails(2, "vlr run c.json --out a"),
              AllOf(HasSubstr("c.json:"), HasSubstr("baseline")));
  write_config(R"(, "train": ["G12"])");
  EXPECT_THAT(fails(2, "vlr run c.json --out a"), HasSubstr("the nearest is 'G11'"));
  write_config(R"(, "train": ["*"])");
  EXPECT_THAT(fails(2, "vlr run c.json --out a"), HasSubstr("leaves no instance"));
}

using ProvedOptima = Workspace;

TEST_F(ProvedOptima, AreAStudysTargetsAndAreMarked) {
  std::string torus;  // Both sides are even, so every edge can be cut.
  for (int v = 0; v < 144; ++v)
    torus += fmt::format("{0} {1}\n{0} {2}\n", v, v - v % 12 + (v + 1) % 12, (v + 12) % 144);
  write("torus.txt", torus);
  write("s.json", R"({"instances": ["torus.txt"], "variants": [{"algorithm": "sa"}], "runs": 2,
                      "budget": {"evaluations": 10}, "stop_at_best_known": true})");
  ok("vlr run s.json --out s; vlr report s; vlr verify s");
  EXPECT_THAT(column("s/summary.csv", "best known"), ElementsAre("288"));
  EXPECT_EQ(column("s/targets.csv", "kind")[0], "proved optimum");
  EXPECT_THAT(read("s/best_known.csv"), HasSubstr("proved here, by colouring"));
  EXPECT_THAT(ok("vlr solve torus.txt --json"), HasSubstr(R"("proof":"colouring")"));
}

}  // namespace vlr::tests
