#include "harness/system/clock.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class Resuming : public Workspace {
 protected:
  Resuming() {
    write_study();
    ok("vlr run study.json --out whole");
  }

  /// Starts a study that would run for hours, and waits for its first checkpoint.
  static constexpr const char* kStartLongStudy =
      "vlr run study.json --instances G11 --evaluations 1e12 --threads 1 --checkpoint-every 0.01 "
      "--out a &\n"
      "until ls a/.checkpoints 2>/dev/null | grep -qv draft; do sleep 0.01; done\n";
};

TEST_F(Resuming, AKillAtAnyOfTwentyPointsChangesNothing) {
  write_study("", "1e6");
  const std::string command = "exec vlr run study.json --checkpoint-every 0.002 --out ";
  const double began = now();
  ok(command + "unbroken");
  const double duration = now() - began;
  const auto expected = results("unbroken");
  Random random(1);
  int killed = 0;
  for (int point = 0; point < 20; ++point) {
    const double delay = duration * (point + random.draw() / 65536.0) / 20;
    fs::remove_all(root_ / "a");
    killed +=
        sh("timeout --foreground -s KILL " + std::to_string(delay + 1e-3) + command.substr(4) + "a")
                    .status != 0
            ? 1
            : 0;
    ok(command + "a");
    ASSERT_TRUE(results("a") == expected) << "killed after " << delay << " s";
  }
  EXPECT_GT(killed, 0);
}

TEST_F(Resuming, ALongRunGoesOnFromItsCheckpoint) {
  // A mark in the trace survives only if the run does not start again.
  ok(std::string(kStartLongStudy) +
     "kill -9 $!; wait $! || true\n"
     "sed -i '1s/instance/INSTANCE/' a/traces/G11/B/1.csv; size=$(stat -c %s "
     "a/traces/G11/B/1.csv)\n" +
     kStartLongStudy +
     "until [ $(stat -c %s a/traces/G11/B/1.csv) -gt $size ]; do sleep 0.01; done; kill $!; wait");
  EXPECT_THAT(read("a/traces/G11/B/1.csv"), testing::StartsWith("INSTANCE"));
}

TEST_F(Resuming, SignalsEndAStudyWithStatus130) {
  for (const std::string signal : {"INT", "TERM"}) {
    EXPECT_THAT(fails(130, "rm -rf a\n" + std::string(kStartLongStudy) + "kill -" + signal +
                               " $!; wait $!"),
                HasSubstr("same command"));
  }
}

TEST_F(Resuming, ASecondProcessIsRefused) {
  EXPECT_THAT(fails(2, std::string(kStartLongStudy) +
                           "vlr run study.json --instances G11 --evaluations 1e12 --out a"),
              HasSubstr("another vlr process"));
}

TEST_F(Resuming, FinishedRunsAreNeverRecomputed) {
  const std::string before = read("whole/runs.csv");
  ok("vlr run study.json --out whole");
  EXPECT_EQ(read("whole/runs.csv"), before);  // Timings included.
}

TEST_F(Resuming, ATornLastLineIsComputedAgain) {
  ok("cp -r whole a; truncate -s -9 a/runs.csv");
  EXPECT_THAT(fails(1, "vlr verify a"), HasSubstr("torn"));
  ok("vlr run study.json --out a");
  EXPECT_TRUE(results("a") == results("whole"));
}

TEST_F(Resuming, AFullDiskIsAClearErrorThatKeepsFinishedWork) {
  // A limit on file size fails a write part of the way through, as a full disk does.
  EXPECT_THAT(fails(1, "ulimit -f 6; vlr run study.json --threads 1 --out a"),
              testing::ContainsRegex("cannot write a/(runs|improvements).csv"));
  EXPECT_GE(read_folder(root_ / "a").rows.size(), 5);
  ok("vlr run study.json --out a");
  EXPECT_TRUE(results("a") == results("whole"));
}

TEST_F(Resuming, MoreRunsAndInstancesAddToTheFolder) {
  ok("vlr run study.json --instances ring.txt --runs 2 --out a; vlr run study.json --instances G11 "
     "--runs 3 --out a");
  EXPECT_THAT(ok("vlr verify a"), HasSubstr("10 runs"));
  ok("vlr run study.json --out a; vlr run study.json --runs 1 --out a");
  EXPECT_TRUE(results("a") == results("whole"));
}

TEST_F(Resuming, AnotherStudyIsRefusedByNameAndTheFolderIsUntouched) {
  const auto before = files("whole");
  const auto refusal = [&](const std::string& script) { return fails(2, script + " --out whole"); };
  EXPECT_THAT(refusal("vlr run study.json --seed 1"), HasSubstr("seed is 2014 there and 1 here"));
  EXPECT_THAT(refusal("vlr run study.json --evaluations 9"), HasSubstr("budget"));
  EXPECT_THAT(refusal("sed -i 's/: 50}/: 51}/' study.json; vlr run study.json"),
              HasSubstr("list_size is 50 there and 51"));
  write_study();
  EXPECT_THAT(refusal("sed -i 's/1 7/1 8/' ring.txt; vlr run study.json"),
              HasSubstr("'ring.txt' is another graph"));
  EXPECT_TRUE(files("whole") == before);
  write_study();
  EXPECT_THAT(refusal("sed -i s/xoshiro/other/ whole/manifest.json; vlr run study.json"),
              HasSubstr("random stream"));
}

TEST_F(Resuming, VerifyFindsMissingDoubledAndAlteredRows) {
  const auto fault = [&](const std::string& harm) {
    return fails(1, "rm -rf a; cp -r whole a; " + harm + "; vlr verify a");
  };
  EXPECT_THAT(fault("sed -i 3d a/runs.csv"), HasSubstr("G11, A, run 2 is missing"));
  EXPECT_THAT(fault("sed -i 3p a/runs.csv"), HasSubstr("runs.csv:4: G11, A, run 2 is doubled"));
  EXPECT_THAT(fault("sed -i '$s/,12,/,13,/' a/runs.csv"), HasSubstr("altered"));
  EXPECT_THAT(fault("sed -i -E '$s/,[01]{5},/,00000,/' a/runs.csv"), HasSubstr("is worth 0"));
  EXPECT_THAT(fault("sed -i 2d a/traces/G11/B/3.csv"),
              HasSubstr("G11, B, run 3: the solution or the trace"));
  EXPECT_THAT(fault("sed -i 's/1 7/1 8/' ring.txt"), HasSubstr("not the graph"));
}

}  // namespace vlr::tests
