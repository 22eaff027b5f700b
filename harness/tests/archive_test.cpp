#include "analysis/study/effort.hpp"
#include "harness/report/records.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

using FullArchive = Workspace;

TEST_F(FullArchive, MovedAwayFromTheOriginalsItVerifiesReportsAndRunsAgain) {
  ok("mkdir project; cd project; mkdir a b");
  write("project/a/g.csv", "u,v,w\nx,y,2\ny,z,-1.5\n");
  write("project/b/g.csv", "0,1,4\n1,2,1\n");
  write("project/s.json",
        R"({"instances": ["G11", "a/g.csv", {"path": "b/g.csv", "sense": "minimize"}], "runs": 3,
            "budget": {"evaluations": 1e4}, "variants": [{"algorithm": "vlr", "d_factor": [1, 2]}],
            "train": ["G11"]})");
  ok("vlr run project/s.json --out project/r; vlr archive project/r --full --out copy");
  EXPECT_THAT(fails(2, "vlr archive project/r --full --out copy"), HasSubstr("new or an empty"));
  const auto before = results("project/r");
  ok("rm -r project; mv copy moved");
  for (const auto& [name, text] : files("moved"))
    EXPECT_THAT(text, Not(HasSubstr(root_.filename().string()))) << name;
  ok("cd moved; vlr verify .; vlr report .; vlr run study.json --out ../again --reference .");
  EXPECT_EQ(results("again"), before);
  EXPECT_EQ(results("moved"), before);
  EXPECT_TRUE(fs::exists(root_ / "moved/convergence.svg"));
  ok("vlr run moved/study.json --out moved --runs 4; vlr verify moved");
}

TEST_F(FullArchive, HasTheScriptsThatRanAndTheDataThatTheCommandNames) {
  ok("mkdir project project/tools elsewhere");
  write("project/tools/main.sh",
        "#!/bin/sh\n. \"$(dirname \"$0\")/part.sh\"\ndate >>log.txt\nanswer \"${2#*=}\"\n");
  write("project/tools/part.sh", "answer() { echo value 1; echo solution \"$(cat \"$1\")\"; }\n");
  write("elsewhere/best", "01\n");
  write("project/secret.txt", "not for the archive");
  write("project/edge.txt", "2 1\n1 2 1\n");
  const std::string data = "--data=" + (root_ / "elsewhere/best").string();
  write("project/s.json",
        R"({"instances": ["edge.txt"], "runs": 2, "budget": {"seconds": 5}, "variants": [
            {"name": "a/b", "command": ["/bin/sh", "tools/main.sh", "{instance}", ")" +
            data + R"("]}]})");
  ok("vlr run project/s.json --out r");
  ok("cp project/tools/main.sh kept; echo >>project/tools/main.sh");
  EXPECT_THAT(fails(2, "vlr archive r --full --out copy"), HasSubstr("main.sh' is gone or has"));
  EXPECT_FALSE(fs::exists(root_ / "copy"));
  ok("mv kept project/tools/main.sh; mv project renamed");
  ok("mkdir project; cp renamed/edge.txt project");
  ok("vlr archive r --full --out copy --directory renamed; rm -r r project renamed elsewhere");
  ok("mv copy moved; vlr verify moved; vlr run moved/study.json --out again");
  EXPECT_THAT(column("again/runs.csv", "solution"), ElementsAre("01", "01"));
  for (const auto& [name, text] : files("moved"))
    EXPECT_THAT(text, AllOf(Not(HasSubstr(root_.string())), Not(HasSubstr("not for")))) << name;
  ok("vlr run moved/study.json --out moved --runs 3");
}

class TrimmedArchive : public Workspace {
 protected:
  /// Archives the study in a/, and compares each run of the copy with the original's.
  void expect_the_same_values_on_the_way() const {
    ok("vlr archive a --out b; vlr verify b; vlr archive b --out c");
    EXPECT_EQ(files("b"), files("c"));
    const analysis::Study whole = to_records(read_folder(root_ / "a"));
    const analysis::Study copy = to_records(read_folder(root_ / "b"));
    EXPECT_TRUE(analysis::has_traces(copy));
    for (std::size_t i = 0; i < whole.instances.size(); ++i) {
      for (std::size_t v = 0; v < whole.variants.size(); ++v) {
        SCOPED_TRACE(whole.instances[i].name + ", " + whole.variants[v].name);
        ASSERT_FALSE(whole.cells[i][v].empty());
        for (std::size_t k = 0; k < whole.cells[i][v].size(); ++k)
          compare(whole, whole.instances[i], whole.cells[i][v][k], copy.cells[i][v].at(k));
      }
    }
  }

 private:
  static void compare(const analysis::Study& study, const analysis::Instance& instance,
                      const analysis::Run& run, const analysis::Run& kept) {
    ASSERT_EQ(kept.trace.size(), run.trace.size());
    for (std::size_t row = 0; row < run.trace.size(); ++row) {
      EXPECT_EQ(kept.trace[row].evaluations, run.trace[row].evaluations);
      EXPECT_EQ(kept.trace[row].best, run.trace[row].best);
    }
    for (const double share : analysis::budget_shares(4)) {
      const double effort = share * analysis::total_effort(study, run);
      const auto had = analysis::best_at_effort(study, run, effort);
      const auto has = analysis::best_at_effort(study, kept, effort);
      // A row of the trace may show a value before the end of the sweep that found it.
      EXPECT_TRUE(!had || (has && instance.reaches(*has, *had))) << share;
    }
  }
};

TEST_F(TrimmedArchive, RestoresTheTraceOfEveryKindOfSearch) {
  write("s.json", R"({"instances": ["G14", "tour-5-1", "sat-60-1"], "runs": 2, "trace_every": 7001,
      "budget": {"evaluations": 3e5}, "variants": [{"algorithm": "vlr"}, {"algorithm": "sa"},
      {"algorithm": "tabu"}, {"algorithm": "auto"}]})");
  ok("vlr run s.json --out a");
  expect_the_same_values_on_the_way();
  EXPECT_LT(read("b/improvements.csv").size(), read("a/improvements.csv").size());
  EXPECT_THAT(fails(1, "sed -i '2s/:/:1/' b/improvements.csv; vlr verify b"), HasSubstr("altered"));
}

TEST_F(TrimmedArchive, KeepsWhatTheFiguresOfATimedStudyNeed) {
  ok("vlr run rivals --instances G11 --runs 1 --core-seconds 0.002 --out a");
  expect_the_same_values_on_the_way();
  ok("PATH=$(dirname \"$0\") vlr report b; test -s b/lead_by_budget.dat");
}

TEST_F(TrimmedArchive, OfAFolderWithoutImprovementsKeepsItsTraces) {
  ok("cp -r \"$SOURCE/harness/tests/fixtures/format1\" .; ln -s format1/study a");
  expect_the_same_values_on_the_way();
}

using Notices = Workspace;

TEST_F(Notices, WithoutGnuplotAReportSaysWhatToInstallAndHasEveryTable) {
  write_study("", "1000");
  ok("vlr run study.json --out a; vlr report a --out with");
  const Outcome outcome = sh("PATH=$(dirname \"$0\") vlr report a --out without");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("apt install gnuplot-nox"));
  EXPECT_THAT(read("without/report.html"), HasSubstr("apt install gnuplot-nox"));
  EXPECT_EQ(ok("cd with; cat *.csv *.tex"), ok("cd without; cat *.csv *.tex"));
}

TEST_F(Notices, SpareRunsAreAnnouncedAndCanBeKept) {
  const std::size_t lanes = lane_count(choose_kernel("auto"));
  if (lanes == 1) GTEST_SKIP() << "no vector kernel";
  write("s.json", R"({"instances": ["G11"], "runs": 4, "budget": {"core_seconds": 0.005},
                      "variants": [{"algorithm": "vlr"}, {"algorithm": "tabu"}]})");
  const std::string estimate = lanes == 64 ? "about 0.3 s to go" : "about 0.2 s to go";
  EXPECT_THAT(sh("vlr run s.json --out a --threads 1").err,
              AllOf(HasSubstr(std::to_string(lanes - 4) + " spare runs"), HasSubstr(estimate)));
  EXPECT_THAT(sh("vlr run s.json --out b --keep-spare-runs").err, Not(HasSubstr("spare runs")));
  EXPECT_EQ(read_folder(root_ / "b").rows.size(), lanes + 4);
  ok("vlr run s.json --out a --keep-spare-runs; vlr run s.json --out a; vlr verify a");
  EXPECT_EQ(column("a/runs.csv", "seed"), column("b/runs.csv", "seed"));
}

}  // namespace vlr::tests
