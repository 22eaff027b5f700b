#include "harness/tests/workspace.hpp"

namespace vlr::tests {

using Running = Workspace;

TEST_F(Running, GivesTheSameFilesOnEveryKernelAndAnyThreads) {
  write_study("", "60001");
  for (const std::string runs : {"1", "7", "50", "70"}) {
    ok("vlr run study.json --kernel scalar --threads 1 --out scalar --runs " + runs);
    for (const Kernel kernel : available_kernels()) {
      for (const std::string threads : {"1", "2"}) {
        if (kernel == Kernel::kScalar && runs.size() > 1) continue;
        ok("rm -rf other; vlr run study.json --out other --runs " + runs + " --threads " + threads +
           " --kernel " + std::string(kernel_name(kernel)));
        EXPECT_TRUE(results("other") == results("scalar"))
            << kernel_name(kernel) << " " << threads << " " << runs;
      }
    }
  }
}

TEST_F(Running, TracesHaveARowAtEveryMultipleAndAtTheEnd) {
  write_study("", "120000");
  ok("vlr run study.json --out a");
  // The ring is frustrated nowhere: its best cut takes every positive edge.
  EXPECT_EQ(read("a/traces/ring.txt/B/2.csv"),
            "instance,variant,run,evaluations,best\nring.txt,B,2,50000,12\nring.txt,B,2,100000,12\n"
            "ring.txt,B,2,120000,12\n");
  EXPECT_THAT(read("a/runs.csv"),
              testing::StartsWith("instance,variant,run,seed,evaluations,best,"
                                  "evaluations_to_best,climbs,revisits,seconds,solution"));
}

TEST_F(Running, ATimedRunCanBeReplayedFromItsEvaluations) {
  for (const std::string algorithm : {"vlr", "sa", "population"}) {
    write(
        "t.json",
        R"({"instances": ["G14"], "runs": 1, "budget": {"seconds": 0.2}, "variants": [{"algorithm": ")" +
            algorithm + "\"}]}");
    ok("rm -rf timed again; vlr run t.json --out timed\n"
       "vlr run t.json --out again --evaluations $(tail -n 1 timed/runs.csv | cut -d, -f5)");
    EXPECT_TRUE(results("timed") == results("again")) << algorithm;
  }
}

TEST_F(Running, ABudgetOfCoreSecondsIsForEachRunOfABatch) {
  write_study();
  ok("vlr run study.json --instances G11 --core-seconds 0.02 --out a");
  for (const auto& [key, row] : read_folder(root_ / "a").rows) EXPECT_GE(row.core_seconds, 0.02);
}

TEST_F(Running, StopsAtTheBestKnownCutIfAsked) {
  const std::string table =
      ok("vlr run records --instances G48 --evaluations 1e12 --out a --report");
  EXPECT_THAT(table, HasSubstr("6000*"));
  for (const auto& [key, row] : read_folder(root_ / "a").rows)
    EXPECT_EQ(row.evaluations, 1'000'000'000);
}

TEST_F(Running, ATrialSaysSoAndLeavesTheFullResultsFolderFree) {
  EXPECT_THAT(ok("vlr run table2 --instances G11 --runs 2 --evaluations 1e5 --report"),
              HasSubstr("not the paper's budget"));
  EXPECT_FALSE(fs::exists(root_ / "results/table2"));
  EXPECT_EQ(ok("vlr run fig1 --where"), "results/fig1\n");
}

TEST_F(Running, BadInputStopsBeforeAnyWork) {
  write_study();
  write("ring.txt", "5 5\n1 2 3\n2 9 1\n");
  EXPECT_THAT(fails(2, "vlr run study.json --out a"),
              AllOf(HasSubstr("ring.txt:3:"), HasSubstr("out of range")));
  EXPECT_THAT(fails(2, "vlr run nothing.json --out a"), HasSubstr("nothing.json"));
  EXPECT_THAT(fails(2, "vlr run fig1 --out a --instances G99"), HasSubstr("G99"));
  EXPECT_THAT(fails(2, "vlr run fig1 --out a --thread 2"), HasSubstr("--threads"));
  for (const char* option : {"--runs 0", "--shard 0/2", "--shard 3/2", "--kernel mmx",
                             "--seconds nan", "--seconds 1 --evaluations 5", "--evaluations"}) {
    fails(2, std::string("vlr run fig1 --out a ") + option);
  }
  EXPECT_FALSE(fs::exists(root_ / "a"));
}

// The small weights decide, and one search of 56 bits would not see them.
TEST_F(Running, AutoFindsTheOptimumAmongWeightsFarApart) {
  write("wide.txt", "6 7\n1 2 1.1e30\n2 3 0.7e30\n3 4 1.5\n4 5 2.25\n5 3 1\n5 6 3\n6 1 -4\n");
  for (const std::string budget : {"evaluations\": 1e7", "core_seconds\": 5"}) {
    write("study.json", R"({"instances": ["wide.txt"], "runs": 3, "variants": [{"algorithm":
      "auto"}], "budget": {")" +
                            budget + "}}");
    ok("rm -rf out; vlr run study.json --out out; vlr verify out");
    EXPECT_THAT(column("out/runs.csv", "solution"),
                testing::Each(testing::AnyOf("010010", "101101")));
  }
}

TEST_F(Running, ShardsMergeIntoTheUnshardedStudy) {
  write_study();
  ok("vlr run study.json --out whole; for i in 1 2 3; do vlr run study.json --shard $i/3 --out "
     "s$i; done\n"
     "vlr verify s2; vlr run study.json --shard 3/3 --seed 1 --out stranger");
  EXPECT_THAT(fails(2, "vlr merge s1 s3 --out m"), HasSubstr("shard 2/3 is missing"));
  EXPECT_THAT(fails(2, "vlr merge s1 s2 s2 s3 --out m"), HasSubstr("shard 2/3 is doubled"));
  EXPECT_THAT(fails(2, "vlr merge s1 s2 stranger --out m"),
              AllOf(HasSubstr("stranger is from another study"), HasSubstr("seed")));
  EXPECT_THAT(fails(2, "cp -r s3 part; sed -i '$d' part/runs.csv; vlr merge s1 s2 part --out m"),
              HasSubstr("unfinished"));
  EXPECT_FALSE(fs::exists(root_ / "m"));
  ok("vlr merge s3 s1 s2 --out m; vlr verify m; vlr run study.json --out m");
  EXPECT_TRUE(results("m") == results("whole"));
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)  // They reserve terabytes.
using LimitedMemory = Workspace;

TEST_F(LimitedMemory, LeavesAStudyAndASolveWithFewerThreads) {
  write_study();
  ok("vlr run study.json --runs 64 --out a; ulimit -v 1000000\n"
     "vlr run study.json --runs 64 --threads 64 --out b; vlr solve G14 --threads 4000 --seconds "
     "0.05");
  EXPECT_TRUE(results("a") == results("b"));
}
#endif

}  // namespace vlr::tests
