// Programs on problems of any kind, with parameters, limits and logs.
#include "harness/store/files/journals.hpp"
#include "harness/store/files/watched_values.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class AnySolver : public Workspace {
 protected:
  AnySolver() {
    write("f.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n1 -3 0\n");
    write("triangle.txt", "3 3\n1 2 1\n2 3 2\n1 3 4\n");
  }
  void write_config(const std::string& instances, const std::string& variants,
                    const std::string& more = R"("budget": {"core_seconds": 0.1}, "runs": 1)") {
    write("s.json",
          R"({"instances": [)" + instances + R"(], "variants": [)" + variants + "], " + more + "}");
  }
  /// The status, the value and the reason of the last run of each variant.
  std::map<std::string, std::string> outcomes(const std::string& folder) {
    std::map<std::string, std::string> all;
    for (const auto& [key, row] : read_folder(root_ / folder).rows)
      all[row.variant] = row.status + " " + row.best + " " + row.reason;
    return all;
  }
};

TEST_F(AnySolver, TheCompetitionsRulesHoldAndEveryClaimIsChecked) {
  const std::map<std::string, std::string> expected = {
      {"proving", "ok 3 it says that this is optimal"},
      {"old", "ok 3 it says that this is optimal"},
      {"anytime", "ok 5 "},
      {"wrapped", "ok 5 "},
      {"waiting", "ok 5 "},
      {"detached", "ok 5 "},
      {"dawdling", "ok 5 "},
      {"backdating", "failed  false claim: it says 3, but its solution is worth 5"},
      {"deaf", "ok 5 "},
      {"cut", "ok 5 "},
      {"modest", "ok 5 done"},
      {"mute", "failed  hung: it went on after SIGTERM"},
      {"lying", "failed  false claim: it says 1, but its solution is worth 5"},
      {"boasting", "failed  false claim: it says that 5 is optimal"},
      {"denying", "failed  false claim: it says that there is no feasible solution"},
      {"unknown", "infeasible  it reported no solution"},
      {"breaking", "infeasible 0 it breaks"},
      {"crashing", "failed  crashed: exit status 1"}};
  std::string manners;
  for (const auto& [manner, outcome] : expected)
    manners += (manners.empty() ? "\"" : ", \"") + manner + "\"";
  write_config(R"("f.wcnf")",
               R"({"name": "p", "command": ["bash", "compete.sh", "{is}", "{instance}"],
    "output": "competition", "is": [)" +
                   manners + "]}");
  ok("cp \"$SOURCE/harness/tests/programs/compete.sh\" .; vlr run s.json --out a; vlr verify a\n"
     "vlr archive a --out small; vlr verify small; vlr report small");
  const auto found = outcomes("a");
  for (const auto& [manner, outcome] : expected)
    EXPECT_THAT(found.at("p is=" + manner), testing::StartsWith(outcome)) << manner;
  for (const auto& [key, row] : read_folder(root_ / "a").rows) {
    // The value counts from its line `o`, and not from the solution that followed the signal.
    if (row.variant == "p is=anytime") {
      EXPECT_LT(improvements_of(row).at(0).evaluations, 50'000);
    }
  }
}

TEST_F(AnySolver, ASolutionMayComeInAnyLayoutAndTheLastClaimMustBeItsValue) {
  // No clause names x3, and x1, x2 and x4 cost 3, 5 and 1.
  write("gap.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n1 -4 0\n");
  const std::map<std::string, std::string> expected = {
      {"o 3|v 1|v -2|v -3|v -4|v 0", "ok 3"},
      {"o 3|v 1|v 0|v 0|v 0", "ok 3"},
      {"o 3|v x1 -x2|c more|v ~x4", "ok 3"},
      {"o 3|v -4 -2 1|v -3", "ok 3"},
      {"o 3|v 1 -2 -3 -4 5|v -6 0", "ok 3"},
      {"o 3|v 10001|v 11", "ok 3"},
      {"v -1 2 -4|v 1 -2 -4|o 3", "ok 3"},
      {"v 0100|o 5|v 1000|o 4", "ok 3"},
      {"o 5|v 0100|v 1000", "ok 3"},
      {"o 4|v 1000|s OPTIMUM FOUND", "failed  false claim: it says 4"},
      {"o 3|v 1000|o 3|o 2", "failed  false claim: it says 2"},
      {"o 5|v 0100|o 5|o 2|v 1000", "failed  false claim: it says 2"},
      {"o 3|v 1 -2", "failed  its solution has no value for 1 of"},
      {"o 3|v 100", "failed  its solution has no value for 1 of"},
      {"o 3|v 1 -2 -1 -4", "failed  its solution gives '-1' both values"},
      {"o 3|v 1 -2 four", "failed  expected a literal"},
      {"o 3|v", "failed  it claims a solution"}};
  std::string texts;
  for (const auto& [text, outcome] : expected)
    texts += (texts.empty() ? "\"" : ", \"") + text + "\"";
  write_config(R"("gap.wcnf")",
               R"({"name": "p", "output": "competition", "command": ["sh", "-c",
    "echo '{says}' | tr '|' '\\n'", "{instance}"], "says": [)" +
                   texts + "]}",
               R"("budget": {"core_seconds": 5}, "runs": 1)");
  ok("vlr run s.json --out a");
  const auto found = outcomes("a");
  for (const auto& [text, outcome] : expected)
    EXPECT_THAT(found.at("p says=" + text), testing::StartsWith(outcome)) << text;
}

TEST_F(AnySolver, AFalseProofInOneShardIsRefutedByAnother) {
  write_config(R"("f.wcnf")",
               R"({"name": "p", "command": ["bash", "compete.sh", "{is}", "{instance}"],
    "output": "competition", "is": ["boasting", "proving"]})");
  ok("cp \"$SOURCE/harness/tests/programs/compete.sh\" .\n"
     "for i in 1 2; do vlr run s.json --shard $i/2 --out s$i; done; vlr merge s1 s2 --out m; vlr "
     "verify m");
  EXPECT_THAT(outcomes("s1").at("p is=boasting"), testing::StartsWith("ok 5"));
  EXPECT_THAT(outcomes("m").at("p is=boasting"), HasSubstr("false claim"));
  EXPECT_EQ(files("m/logs").size(), 2);
}

TEST_F(AnySolver, FinishingOnPurposeIsNotUnfair) {
  for (const std::string last : {"done", "bye"}) {
    write_config(R"("triangle.txt")",
                 R"({"algorithm": "tabu"}, {"name": "p", "command": ["sh", "-c",
      "echo solution 001; echo )" +
                     last + R"(", "{instance}"]})");
    ok("vlr run s.json --report --out " + last);
    EXPECT_EQ(read(last + "/report.html").find("is unfair") == std::string::npos, last == "done");
  }
}

TEST_F(AnySolver, AProgramGetsTheFormatThatItAsksForAndItsSolutionIsMappedBack) {
  write("rows.lp", "Maximize\n 2 a + 3 b + 1.5\nSubject To\n a + b <= 1\nBinary\n a b\nEnd\n");
  write("cubic.opb", "min: -4 x1 x2 x3 +1 x1 ;\n");
  const auto outcome = [&](const std::string& instance, const std::string& script,
                           const std::string& keys) {
    write_config("\"" + instance + "\"", R"({"name": "p", "command": ["sh", "-c", ")" + script +
                                             R"(", "{instance}"])" + keys + "}");
    ok("rm -rf a; vlr run s.json --out a; vlr verify a");
    return outcomes("a").at("p");
  };
  EXPECT_EQ(
      outcome(
          "rows.lp",
          "grep -q Binary \\\"$0\\\" && printf 'solution 11\\\\nsolution 01\\\\nsolution 10\\\\n'",
          ""),
      "ok 4.5 ");
  EXPECT_EQ(outcome("rows.lp",
                    "grep -q 'min: -20 x1 -30 x2' \\\"$0\\\" && printf 'o -30\\\\nv -x1 x2\\\\n'",
                    R"(, "input": "opb", "output": "competition")"),
            "ok 4.5 ");
  EXPECT_EQ(outcome("rows.lp",
                    "printf 'solution status: optimal solution found\\\\nobjective value: "
                    "4.5\\\\nx1 1\\\\nConstant 1\\\\n' >'{solution}'",
                    ""),
            "ok 4.5 done");
  const std::string by_highs =
      R"(printf 'Model status\\nOptimal\\nObjective 4.5\\n# Columns 2\\nx0 0\\nx1 1\\n' >'{solution}')";
  EXPECT_EQ(outcome("rows.lp", by_highs + "; exit 1", ""), "ok 4.5 done");
  EXPECT_THAT(outcome("rows.lp", "echo 01 >'{solution}'; exit 1", ""), HasSubstr("crashed"));
  EXPECT_THAT(outcome("rows.lp", "echo ready", ""), testing::StartsWith("infeasible"));
  EXPECT_EQ(outcome("cubic.opb",
                    "grep -q product= \\\"$0\\\" && printf 'value -3\\\\nsolution 111\\\\n'", ""),
            "ok -3 ");
  EXPECT_EQ(outcome("f.wcnf", "grep -q '^h 1 2 0' \\\"$0\\\" && echo solution 100",
                    R"(, "input": "wcnf-2022")"),
            "ok 3 ");
  write_config(R"("rows.lp")",
               R"({"name": "p", "command": ["cat", "{instance}"], "input": "wcnf"})");
  EXPECT_THAT(fails(2, "vlr run s.json"), AllOf(HasSubstr("rows.lp"), HasSubstr("are opb, lp")));
}

TEST_F(AnySolver, ParametersFillTheirPlacesAndAnUnknownOneIsRefused) {
  const auto with = [&](const std::string& argument, const std::string& keys) {
    write_config(R"("triangle.txt")",
                 R"({"name": "p", "command": ["sh", "-c", "echo \"$1\"; echo solution 001",
      "{instance}", ")" +
                     argument + "\"]" + keys + "}");
  };
  with("{steps} {mode} {{awk}} ${HOME} a{2}", R"(, "steps": 1e7, "mode": ["a b", "{seed}; x"])");
  ok("vlr run s.json --out a --report; vlr run s.json --out a");
  std::vector<std::string> logs;
  for (const auto& [name, text] : files("a/logs")) logs.push_back(text.substr(0, text.find('\n')));
  EXPECT_THAT(logs, testing::UnorderedElementsAre("10000000 a b {awk} ${HOME} a{2}",
                                                  "10000000 {seed}; x {awk} ${HOME} a{2}"));
  with("{steps} {mode} {{awk}} ${HOME} a{2}", R"(, "steps": "many", "mode": ["a b"])");
  EXPECT_THAT(fails(2, "vlr run s.json --out a"),
              HasSubstr("steps is 10000000 there and 'many' here"));
  with("{time}", "");
  EXPECT_THAT(fails(2, "vlr run s.json"),
              AllOf(HasSubstr("s.json:2"), HasSubstr("no placeholder {time}")));
  with("{seconds:.0f}", "");
  EXPECT_THAT(fails(2, "vlr run s.json"), HasSubstr("no placeholder {seconds:.0f}"));
  with("{key}", R"(, "key": 9007199254740993)");
  EXPECT_THAT(fails(2, "vlr run s.json"), HasSubstr("would be rounded"));
  with("", R"(, "outptu": "plain")");
  EXPECT_THAT(fails(2, "vlr run s.json"), HasSubstr("'output'"));
}

TEST_F(AnySolver, BracesInTheCommandOfAnOlderFolderAreStillPassedOn) {
  write_config(R"("triangle.txt")", R"({"name": "p", "command": ["sh", "-c",
    "echo solution 001 ${HOME:+} | awk '{{print}}'", "{instance}"]})");
  ok(R"(vlr run s.json --out a
    sed -i 's/{{print}}/{print}/; s/"format_version": 3/"format_version": 2/' a/manifest.json
    grep -q "'{print}'" a/manifest.json; grep -q '"format_version": 2' a/manifest.json
    vlr archive a --full --out full; vlr run full/study.json --out again
    vlr run s.json --out a --runs 2)");
  EXPECT_EQ(outcomes("again").at("p"), "ok 6 ");
  EXPECT_THAT(column("a/runs.csv", "best"), ElementsAre("6", "6"));
}

TEST_F(AnySolver, AProgramThatPassesItsMemoryFails) {
  write_config(R"("triangle.txt")",
               R"({"name": "p", "memory_mb": 40, "size": ["1M", "80M"], "command":
    ["sh", "-c", "dd if=/dev/zero of=/dev/null bs={size} count=1; echo solution 001", "{instance}"]})",
               R"("budget": {"core_seconds": 5}, "runs": 1)");
  ok("vlr run s.json --out a");
  EXPECT_EQ(outcomes("a").at("p size=1M"), "ok 6 ");
  EXPECT_THAT(outcomes("a").at("p size=80M"),
              HasSubstr("out of memory: it passed its limit of 40 MB"));
}

TEST_F(AnySolver, EachInstanceMayHaveItsOwnBudgetAndARangeNamesMany) {
  const std::string first = R"({"path": "G11-G13", "budget": {"evaluations": 5000}})";
  write_config(first + R"(, {"path": "G14", "budget": {"evaluations": 7000}})",
               R"({"algorithm": "vlr"})", R"("runs": 1)");
  ok("vlr run s.json --out a --report; vlr verify a");
  EXPECT_THAT(column("a/runs.csv", "evaluations"), ElementsAre("5000", "5000", "5000", "7000"));
  EXPECT_THAT(read("a/report.html"), HasSubstr("5000 to 7000 evaluations"));
  ok("vlr run s.json --out b --evaluations 9 --instances G12-G15");
  EXPECT_THAT(column("b/runs.csv", "evaluations"), ElementsAre("9", "9", "9", "9"));
  write_config(first + R"(, "G14")", R"({"algorithm": "vlr"})",
               R"("runs": 1, "budget": {"evaluations": 8000})");
  EXPECT_THAT(fails(2, "vlr run s.json --out a"),
              HasSubstr("'G14' is 7000 evaluations there and 8000"));
  write_config(first, R"({"algorithm": "vlr"})");
  EXPECT_THAT(fails(2, "vlr run s.json"), HasSubstr("another kind"));
  const Config all = parse_config({"s", R"({"instances": ["gset"], "train": ["G1-G54"], "budget":
    {"seconds": 1}, "variants": [{"algorithm": "sa"}]})"},
                                  root_);
  EXPECT_EQ(all.instances.size(), 71);
  EXPECT_EQ(std::ranges::count(all.instances, true, &InstanceEntry::is_for_training), 54);
}

TEST_F(AnySolver, WhatARunPrintsAndLogsIsKeptWithinBoundsAndVerified) {
  write_config(R"("triangle.txt")", R"({"name": "p", "command": ["sh", "-c",
    "seq -f 'log heat %g' 20000; echo log file is here; echo solution 001; echo last >&2", "{instance}"]})",
               R"("budget": {"core_seconds": 5}, "runs": 2)");
  ok("vlr run s.json --out a --report; vlr archive a --full --out full; vlr archive a --out small\n"
     "vlr verify full; vlr verify small; test -e a/dynamics.gp");
  EXPECT_THAT(read("full/logs/triangle.txt/p/2.txt"),
              AllOf(testing::StartsWith("log heat 1\n"), HasSubstr("bytes are left out"),
                    HasSubstr("last"), testing::SizeIs(testing::Lt(66'000))));
  EXPECT_FALSE(fs::exists(root_ / "small/logs"));
  const auto watched = watched_values_in(read_folder(root_ / "small").rows.at({0, 0, 1}).watched);
  ASSERT_EQ(watched.size(), 1);
  const auto& heat = watched.at("heat");
  EXPECT_THAT(heat, testing::SizeIs(AllOf(testing::Ge(500), testing::Le(1000))));
  EXPECT_EQ(heat[0].best, 1);
  EXPECT_EQ(heat[400].best, 1 + 400 * (heat[1].best - 1));
  EXPECT_EQ(heat.back().best, 20000);
  for (const std::string harm : {"echo >>logs/*/p/1.txt", "rm logs/*/p/2.txt", "rm logs.csv",
                                 "sed -i 2d watched.csv", "sed -i s/:1\\ /:2\\ / watched.csv"})
    EXPECT_THAT(fails(1, "rm -rf b; cp -r a b; cd b; " + harm + "; vlr verify ."), Not("")) << harm;
}

TEST_F(AnySolver, WatchingChangesNoResultAndSurvivesACheckpoint) {
  for (const std::string watch : {"false", "true"}) {
    write_config(R"("G11", "f.wcnf")",
                 R"({"algorithm": "vlr", "watch": )" + watch + R"(},
      {"algorithm": "vlh", "watch": )" +
                     watch + "}",
                 R"("budget": {"evaluations": 3e6}, "trace_every": 1e6, "runs": 3)");
    ok("vlr run s.json --out " + watch);
  }
  EXPECT_TRUE(results("true") == results("false"));
  EXPECT_THAT(ok("vlr run s.json --out false 2>&1"), HasSubstr("were not watched"));
  ok("vlr run s.json --out scalar --kernel scalar --checkpoint-every 1e-3 & sleep 0.15; kill -9 "
     "$!\n"
     "wait; vlr run s.json --out scalar --kernel scalar");
  EXPECT_EQ(read("scalar/watched.csv"), read("true/watched.csv"));
  const RunRow row = read_folder(root_ / "true").rows.at({0, 0, 1});
  const auto watched = watched_values_in(row.watched);
  EXPECT_EQ(watched.at("list_size").back().best, row.climbs - row.revisits);
  EXPECT_LE(std::ranges::max(watched.at("value"), {}, &analysis::TracePoint::best).best,
            std::stod(row.best));
}

}  // namespace vlr::tests
