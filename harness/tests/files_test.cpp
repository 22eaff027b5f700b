// Users' files through the commands.
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

using Files = Workspace;

TEST_F(Files, GiveTheirOptimumOrAreRefusedWhateverTheyAreCalled) {
  ok("cp -r \"$SOURCE/instances/tests/cases\" .");
  const std::string table = "cases/expected.csv";
  const std::vector<std::string> files = column(table, "file");
  ASSERT_GT(files.size(), 40);
  for (std::size_t row = 0; row < files.size(); ++row) {
    const std::string command = "cp cases/" + files[row] + " f; vlr solve f --evaluations 1e5 " +
                                column(table, "flags")[row];
    const std::string value = column(table, "value")[row];
    const std::string words = column(table, "or_refusal_names")[row];
    const Outcome outcome = sh(command);
    if (value.empty() || (outcome.status == 2 && !words.empty())) {
      EXPECT_EQ(outcome.status, 2) << files[row];
      EXPECT_THAT(outcome.err, HasSubstr(words)) << files[row];
    } else {
      EXPECT_EQ(outcome.out, "value " + value + "\n") << files[row] << outcome.err;
    }
  }
}

TEST_F(Files, AreReadInAStudyAsItsConfigSays) {
  write("q.csv", "-3,2\n2,-4\n");
  write("t.csv", "from,to,km\na,b,5\nb,c,7\n");
  write("study.json", R"({"problem": "qubo", "runs": 1, "budget": {"evaluations": 1000},
      "instances": ["q.csv", {"path": "t.csv", "problem": "maxcut", "columns": ["from", 2, "km"]}, "G11"],
      "variants": [{"algorithm": "vlr"}]})");
  ok("vlr run study.json --out a; vlr verify a; vlr run study.json --out a --runs 2");
  EXPECT_THAT(column("a/runs.csv", "best"),
              ElementsAre("-4", "-4", "12", "12", testing::_, testing::_));
}

TEST_F(Files, ConvertSaysHowValuesMapAndHarmsNothingWhenItFails) {
  write("q.coo", "# vartype=BINARY\n# offset=10\n0 0 -3\n1 1 -4\n0 1 4\n");
  EXPECT_THAT(ok("vlr convert q.coo g.txt --to gset"),
              HasSubstr("input value = -(output value) + 10"));
  EXPECT_EQ(ok("vlr solve g.txt --evaluations 1e4"), "value 4\n");
  const std::string before = read("g.txt");
  EXPECT_THAT(fails(2, "vlr convert G11 g.txt --to metis"), HasSubstr("above 0"));
  EXPECT_THAT(fails(2, "vlr convert g.txt ./g.txt --to lp"), HasSubstr("itself"));
  EXPECT_THAT(fails(2, "vlr convert G11 g.txt --to orlib"), HasSubstr("dimod-json"));
  EXPECT_EQ(read("g.txt"), before);
  EXPECT_EQ(ok("ls -A"), "g.txt\nq.coo\n");
}

TEST_F(Files, ThatAnEarlierReleaseMisreadLeaveItsFolderOpenButFailToVerify) {
  const std::map<std::string, std::set<std::string>> read_as_before = {
      {"format1", {"diagonal.mtx", "plain.txt"}},
      {"format2", {"labels_like_comments.csv", "pauli_terms.txt", "uv_names.csv"}}};
  for (const auto& [format, sound] : read_as_before) {
    ok("rm -rf study; cp -r \"$SOURCE\"/instances/tests/cases/* .\n"
       "cp -r \"$SOURCE\"/harness/tests/fixtures/" +
       format + "/misread/* .; vlr report study");
    const std::string faults = fails(1, "vlr verify study");
    EXPECT_THAT(faults, HasSubstr("was misread"));
    for (const std::string& name : column("study/runs.csv", "instance")) {
      EXPECT_EQ(faults.find(name + " is not the graph") == std::string::npos, sound.contains(name))
          << name << faults;
    }
  }
}

TEST_F(Files, ThatNowNeedAFlagGetTheOneThatTheirStoredRunsWereMadeWith) {
  ok("cp -r \"$SOURCE\"/instances/tests/cases/* "
     "\"$SOURCE\"/harness/tests/fixtures/format2/guessed/* .");
  EXPECT_THAT(fails(2, "vlr run study.json --out fresh"), HasSubstr("--missing"));
  const Outcome before = sh("vlr report study && vlr verify study");
  EXPECT_EQ(before.status, 0) << before.err;
  for (const char* flag : {"--missing 1", "--missing 0", "--comments yes", "--header no",
                           "--both-ways add", "--brackets full", "--columns source,target"})
    EXPECT_THAT(before.err, HasSubstr(flag));
  const std::size_t runs = read_folder(root_ / "study").rows.size();
  ok("vlr run study.json --out study --runs 2; vlr archive study --out small");
  EXPECT_EQ(read_folder(root_ / "study").rows.size(), 2 * runs);
  EXPECT_THAT(read("study/manifest.json"), HasSubstr(R"("both_ways": "add")"));
  EXPECT_THAT(sh("vlr verify study").err, Not(HasSubstr("ambiguous")));
  EXPECT_THAT(fails(1, "echo d,e,3 >>missing_weight.csv; vlr verify study"),
              HasSubstr("missing_weight.csv is not the graph"));
}

TEST_F(Files, OfSolutionsFitTheSameGraphInAnotherOrder) {
  write("one.txt", "a b 5\nb c 7\nc d 1\nd a 2\na c 9\n");
  ok("tac one.txt >two.txt; vlr solve one.txt --output s.txt; vlr solve one.txt --json >s.json\n"
     "vlr solve one.txt --print-solution >printed.txt");
  for (const std::string file : {"s.txt", "s.json", "printed.txt"}) {
    EXPECT_EQ(ok("vlr verify two.txt " + file), "value 18\n");
    EXPECT_EQ(ok("vlr solve two.txt --algorithm sa --runs 1 --evaluations 1 --start " + file),
              "value 18\n");
  }
}

}  // namespace vlr::tests
