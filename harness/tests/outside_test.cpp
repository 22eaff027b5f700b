#include "harness/store/files/journals.hpp"
#include "harness/tests/workspace.hpp"
#include "instances/tests/saved_forms.hpp"

namespace vlr::tests {

using OutsidePrograms = Workspace;

TEST_F(OutsidePrograms, EveryClaimIsCheckedAndTheStudyGoesOn) {
  const std::map<std::string, std::array<std::string, 3>> expected = {
      {"honest", {"ok", "2", ""}},
      {"lying", {"failed", "", "false claim"}},
      {"short", {"failed", "", "2 entries"}},
      {"crashing", {"failed", "", "signal 11"}},
      {"hanging", {"failed", "", "hung"}},
      {"mqlib", {"ok", "2", ""}},
      {"mqlib-late", {"late", "1", "after the limit"}},
      {"mqlib-too-late", {"failed", "", "no cut within the limit"}},
      {"mqlib-stamped", {"failed", "", "no cut within the limit"}},
      {"mqlib-nothing", {"failed", "", "no cut within the limit"}},
      {"mqlib-error", {"failed", "", "history was invalid"}}};
  std::string variants = R"({"name": "VLR", "algorithm": "vlr"})";
  for (const auto& [manner, outcome] : expected) {
    variants +=
        replaced(
            R"(, {"name": "@", "command": ["./stand in.sh", "@", "{instance}", "{seed}", "; touch ran"], )",
            "@", manner) +
        (manner.starts_with("mqlib") ? R"("output": "mqlib", )" : "") +
        (manner == "hanging" ? R"("grace_seconds": 0.1})" : R"("grace_seconds": 100})");
  }
  write("triangle.txt", "3 3\n1 2 1\n2 3 1\n1 3 1\n");
  write(
      "s.json",
      R"({"instances": ["triangle.txt"], "runs": 2, "budget": {"core_seconds": 0.05}, "variants": [)" +
          variants + "]}");
  EXPECT_THAT(fails(2, "vlr run s.json --out a"), HasSubstr("cannot find the program"));
  ok("cp \"$SOURCE/harness/tests/programs/stand_in.sh\" 'stand in.sh'");
  EXPECT_THAT(fails(2, "vlr run s.json --out a --evaluations 9"), HasSubstr("needs a budget"));
  ok("vlr run s.json --out a --report; vlr verify a");

  const StoredStudy stored = read_folder(root_ / "a");
  EXPECT_EQ(stored.rows.size(), 24);
  for (const auto& [key, row] : stored.rows) {
    if (row.variant == "VLR") continue;
    const auto& [status, best, reason] = expected.at(row.variant);
    EXPECT_EQ(row.status + " " + row.best, status + " " + best)
        << row.variant << ": " << row.reason;
    EXPECT_THAT(row.reason, HasSubstr(reason));
  }
  EXPECT_THAT(read("a/report.html"),
              AllOf(HasSubstr("false claim"), HasSubstr("Held equal: 0.05 core-seconds")));
  EXPECT_FALSE(fs::exists(root_ / "ran"));
}

/// A config of one run of each manner of stream.sh, on a triangle whose cuts are 3, 5 and 6.
class StreamingPrograms : public Workspace {
 protected:
  Rows run(const std::vector<std::string>& manners, const std::string& budget) {
    std::string variants = R"({"name": "VLR", "algorithm": "vlr", "kernel": "scalar"})";
    for (const std::string& manner : manners) {
      variants += replaced(
          R"(, {"name": "@", "command": ["bash", "stream.sh", "@", "{instance}"]})", "@", manner);
    }
    write("triangle.txt", "3 3\n1 2 1\n2 3 2\n1 3 4\n");
    write("s.json", R"({"instances": ["triangle.txt"], "runs": 1, "budget": )" + budget +
                        R"(, "variants": [)" + variants + "]}");
    ok("cp \"$SOURCE/harness/tests/programs/stream.sh\" .; vlr run s.json --out a --report");
    ok("vlr verify a");
    return read_folder(root_ / "a").rows;
  }
};

TEST_F(StreamingPrograms, OnlyProcessorTimeAfterReadyCountsAndNothingPastTheBudget) {
  const Rows rows = run({"slow", "lying", "bare", "after"}, R"({"core_seconds": 0.5})");
  const RunRow& slow = rows.at({0, 1, 1});
  EXPECT_EQ(slow.status + " " + slow.best + " " + slow.solution, "ok 5 100") << slow.reason;
  const std::vector<analysis::TracePoint> steps = improvements_of(slow);
  ASSERT_EQ(steps.size(), 2);
  EXPECT_GE(steps[1].evaluations, steps[0].evaluations + 50'000);
  EXPECT_THAT(rows.at({0, 2, 1}).reason, HasSubstr("it says 6, but its solution is worth 5"));
  EXPECT_THAT(rows.at({0, 3, 1}).reason, HasSubstr("no solution within the budget"));
  EXPECT_EQ(rows.at({0, 4, 1}).best, "6");
}

TEST_F(StreamingPrograms, WithoutReadyTheStartUpIsChargedAndALateSolutionDoesNotCount) {
  const Rows rows = run({"unready", "overdue"}, R"({"core_seconds": 0.08})");
  EXPECT_THAT(rows.at({0, 1, 1}).reason,
              AllOf(HasSubstr("no solution within the budget"), HasSubstr("start-up")));
  EXPECT_EQ(rows.at({0, 2, 1}).best, "3");
  EXPECT_THAT(column("a/ranks.csv", "variant"), ElementsAre("VLR", "overdue", "unready"));
}

TEST_F(StreamingPrograms, EveryDescendantIsChargedAsItWorksAndNoneOutlivesItsRun) {
  const Rows rows = run({"unwaited", "orphan", "deserter"}, R"({"core_seconds": 0.15})");
  for (const std::size_t variant : {1, 2}) {
    const RunRow& row = rows.at({0, variant, 1});
    EXPECT_EQ(row.best, "3") << row.variant << row.reason;
    EXPECT_NEAR(row.core_seconds, 0.35, 0.1) << row.variant;
  }
  EXPECT_EQ(rows.at({0, 3, 1}).best, "6");
  EXPECT_FALSE(fs::exists("/proc/" + ok("tr -d '\\n' <deserter.pid")));
}

TEST_F(StreamingPrograms, AKilledStudyTakesItsProgramsDescendantsWithIt) {
  write("s.json",
        R"({"instances": ["G11"], "budget": {"seconds": 99}, "runs": 1, "variants": [{"name": "p",
      "command": ["sh", "-c", "setsid sleep 999 & echo $! >draft; mv draft pid; wait", "{instance}"]}]})");
  ok("vlr run s.json & until [ -e pid ]; do sleep 0.02; done; kill -9 $!\n"
     "while [ -e /proc/$(cat pid) ]; do sleep 0.02; done");
}

}  // namespace vlr::tests
