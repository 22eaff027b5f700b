// A folder holds one experiment, and a report says of it only what its content supports.
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class OneExperiment : public Workspace {
 protected:
  /// Writes s.json, with VLR and a program that has these arguments before the instance.
  void write_program(const std::string& arguments, const std::string& more = "") const {
    write("triangle.txt", "3 3\n1 2 1\n2 3 1\n1 3 1\n");
    write("mine.sh", "echo value 2; echo solution 100\n");
    write(
        "s.json",
        R"({"instances": ["triangle.txt"], "runs": 2, "budget": {"core_seconds": 0.05}, "variants": [)"
        R"({"algorithm": "vlr", "kernel": "scalar"}, {"name": "mine, v1", )" +
            more + R"("command": [)" + arguments + R"(, "{instance}"]}]})");
  }
  static constexpr const char* kEdit = "echo 'echo value 0; echo solution 000' >mine.sh; ";
};

TEST_F(OneExperiment, AnEditedProgramIsRefusedUntilItsRunsAreReplaced) {
  for (const char* arguments : {R"("sh", "mine.sh")", R"("sh", "-c", "sh ./mine.sh; true")"}) {
    write_program(arguments);
    ok("rm -rf a; vlr run s.json --out a; touch mine.sh; vlr run s.json --out a");
    const auto before = files("a");
    EXPECT_THAT(fails(2, std::string(kEdit) + "vlr run s.json --out a --runs 3"),
                AllOf(HasSubstr("mine.sh"), HasSubstr("--replace 'mine, v1'")));
    EXPECT_THAT(fails(2, "vlr run s.json --out a --replace 'mine, v1' --seed 1"),
                HasSubstr("seed"));
    EXPECT_THAT(fails(2, "vlr run s.json --out a --replace yours"),
                HasSubstr("no variant 'yours'"));
    EXPECT_TRUE(files("a") == before);
    const std::string kept = ok("grep ,vlr, a/runs.csv");
    ok("vlr run s.json --out a --replace 'mine, v1'; vlr verify a; vlr run s.json --out a");
    EXPECT_THAT(column("a/runs.csv", "best"), ElementsAre("2", "2", "0", "0"));
    EXPECT_EQ(ok("grep ,vlr, a/runs.csv"), kept);
  }
}

TEST_F(OneExperiment, ShardsOfTwoVersionsOfAProgramAreNotMerged) {
  write_program(R"("sh", "-c", "sh m*.sh")", R"("files": ["mine.sh"], )");
  EXPECT_THAT(fails(2, "vlr run s.json --shard 1/2 --out 1; " + std::string(kEdit) +
                           "vlr run s.json --shard 2/2 --out 2; vlr merge 1 2 --out a"),
              HasSubstr("another 'mine.sh'"));
}

TEST_F(OneExperiment, AProgramMayWriteItsLogButNotItsCode) {
  write_program(R"("sh", "mine.sh", "log.txt")");
  ok("echo 'echo ran >>$1' >>mine.sh; for runs in 2 3 4; do vlr run s.json --out a --runs $runs; "
     "done");
  EXPECT_EQ(ok("wc -l <log.txt"), "4\n");
  EXPECT_THAT(fails(2, "echo 'echo >>$0' >>mine.sh; vlr run s.json --out b"),
              HasSubstr("mine.sh: it changed while"));
  EXPECT_EQ(ok("grep -c mine b/runs.csv || true"), "0\n");
}

TEST_F(OneExperiment, WhateverAProgramOpensIsPartOfItAndNothingElseIs) {
  write_program(R"("sh", "-c", "sh m*.sh")");
  write("mine.sh", "# notes.txt\n. ./lib/$(cat choice)\n");
  ok("mkdir lib; echo part >choice; echo 'echo solution 100' >lib/part; echo a >notes.txt\n"
     "(while :; do cat notes.txt >/dev/null; sleep 0.01; done) & vlr run s.json --out a; kill $!\n"
     "echo b >notes.txt; vlr run s.json --out a --runs 3");
  for (const std::string file : {"choice", "lib/part", "mine.sh"}) {
    EXPECT_THAT(
        fails(2, "cp " + file + " kept; echo >>" + file + "; vlr run s.json --out a --runs 4"),
        HasSubstr("another '" + file + "' (its digest differs)"));
    EXPECT_THAT(fails(2, "rm " + file + "; vlr run s.json --out a --runs 4"),
                HasSubstr("it is gone"));
    ok("mv kept " + file);
  }
  ok("vlr run s.json --out a --runs 4");
}

TEST_F(OneExperiment, DataThatSomeoneElseEditsDuringAStudyStopsIt) {
  write_program(R"("sh", "mine.sh")");
  write("mine.sh",
        "echo solution $(cat data); [ ! -e first ] || { echo >asks; read -r x <answer; }; touch "
        "first\n");
  EXPECT_THAT(
      fails(
          2,
          "echo 100 >data; mkfifo asks answer; (read -r x <asks; echo 010 >data; echo >answer) &\n"
          "vlr run s.json --out a --threads 1"),
      HasSubstr("data: it changed while"));
  EXPECT_EQ(ok("grep -c mine a/runs.csv"), "1\n");
}

TEST_F(OneExperiment, ReplacingAVariantOfOursGivesWhatAFreshFolderHas) {
  write_study();
  ok("vlr run study.json --out a; sed -i s/50/7/ study.json\n"
     "vlr run study.json --out a --replace A; vlr run study.json --out b");
  EXPECT_TRUE(results("a") == results("b"));
}

TEST_F(OneExperiment, ACheckpointNamesTheVeryProgramThatWroteIt) {
  write_study("", "1e12");
  const auto has_checkpoint = [&] {
    std::error_code none;
    const fs::directory_iterator found(root_ / "a/.checkpoints", none);
    return std::any_of(begin(found), end(found), [](const auto& file) {
      return !file.path().has_extension() && file.path().filename().string()[0] != '.';
    });
  };
  sh("exec vlr run study.json --out a --checkpoint-every 0.01", has_checkpoint);
  EXPECT_EQ(ok("head -qn1 a/.checkpoints/???????????????????????? | sort -u"),
            "vlr checkpoint " + ok("sha256sum <\"$(which vlr)\" | cut -d' ' -f1"));
}

TEST_F(OneExperiment, ThePapersStudiesAreKnownByTheirContent) {
  write("fig1.json", R"({"instances": ["G37", "G11"], "runs": 2, "budget": {"evaluations": 1e4}, )"
                     R"("variants": [{"algorithm": "vlr"}, {"algorithm": "sa"}]})");
  EXPECT_THAT(ok("vlr run ./fig1.json --out a --report"),
              AllOf(Not(HasSubstr("TRIAL")), HasSubstr("Over 2 instances")));
  EXPECT_THAT(
      ok("sed s/fig1/mine/ \"$SOURCE/configs/fig1.json\" >mine.json\n"
         "vlr run mine.json --runs 2 --evaluations 1e4 --out b --report; test -s b/fig1.gp"),
      AllOf(HasSubstr("TRIAL"), Not(HasSubstr("Verdicts"))));
  EXPECT_THAT(read("b/report.html"), Not(HasSubstr("Verdicts")));
}

TEST_F(OneExperiment, VariantsThatTieShareAPlaceAndAShortTraceHasSeveralCounts) {
  write("edge.txt", "2 1\n1 2 1\n");
  write("s.json",
        R"({"instances": ["edge.txt"], "runs": 2, "budget": {"evaluations": 1000}, )"
        R"("variants": [{"algorithm": "vlr"}, {"algorithm": "vlh"}, {"algorithm": "sa"}]})");
  ok("vlr run s.json --out a --report; vlr run s.json --evaluations 1 --out b --report");
  for (const char* table : {"a/ranks.csv", "a/win_tie_loss.csv"})
    EXPECT_THAT(column(table, "place"), ElementsAre("1", "1", "1"));
  for (const char* file : {"a/iohanalyzer.csv", "b/iohanalyzer.csv"})
    EXPECT_NE(column(file, "neval").at(0), column(file, "neval").at(1));
}

}  // namespace vlr::tests
