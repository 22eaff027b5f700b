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

TEST_F(FullArchive, HasTheScriptsAndWhatTheyName) {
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
