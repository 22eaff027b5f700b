#include "harness/tests/workspace.hpp"

namespace vlr::tests {

using BooleanCommands = Workspace;

TEST_F(BooleanCommands, BrokenHardClausesAreNamedAndEndWithStatus3) {
  write("no.wcnf", "2 1 2 0\nh 1 0\nh -1 0\nh -1 2 0\n");
  const Outcome outcome = sh("vlr solve no.wcnf --json --output x");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr(R"("feasible":false,"broken":["clause )"),
                                 HasSubstr(R"("stop_reason":"infeasible")")));
  EXPECT_THAT(outcome.err, HasSubstr("it is proved"));
  EXPECT_THAT(fails(3, "vlr solve no.wcnf --algorithm ea --evaluations 50"),
              HasSubstr("None found"));
  const Outcome checked = sh("vlr verify no.wcnf 10");
  EXPECT_EQ(checked.status, 3);
  EXPECT_EQ(checked.out, "value 0\nbroken clause 3\nbroken clause 4\n");
}

TEST_F(BooleanCommands, AnAnswerVerifiesAndAMismatchIsRefused) {
  ok("cp \"$SOURCE\"/instances/tests/samples/{four.wcnf,three.opb} .");
  EXPECT_EQ(ok("vlr solve four.wcnf --json >a; vlr verify four.wcnf a"), "value 0\n");
  EXPECT_THAT(read("a"), HasSubstr(R"("feasible":true,"broken":[])"));
  EXPECT_EQ(ok("vlr convert three.opb p --to poly >&2; vlr solve p --maximize"), "value 3\n");
  EXPECT_THAT(fails(2, "vlr solve three.opb --algorithm population"), HasSubstr("tabu"));
  for (const char* command :
       {"solve three.opb --bound", "bound labs-9", "convert four.wcnf q --to gset"})
    EXPECT_THAT(fails(2, std::string("vlr ") + command), HasSubstr("needs a quadratic problem"));
  EXPECT_THAT(fails(2, "vlr solve four.wcnf --maximize"), HasSubstr("only one sense"));
}

TEST_F(BooleanCommands, AModelWithRowsIsSolvedVerifiedConvertedAndStudied) {
  ok("cp \"$SOURCE\"/instances/tests/samples/choice.mps .");
  EXPECT_EQ(ok("vlr convert choice.mps c.lp --to lp >&2; vlr solve c.lp --solutions 2"),
            "value 12\nsolution 110\nvalue 9\nsolution 101\n");
  const Outcome checked = sh("vlr verify c.lp 001");
  EXPECT_EQ(checked.status, 3);
  EXPECT_EQ(checked.out, "value 8\nbroken need\n");
  EXPECT_THAT(fails(2, "vlr convert c.lp q --to qbsolv"), HasSubstr("without constraints"));
  write("no.opb", "min: +1 x1;\n+2 x1 +2 x2 = 1;\n");
  write("s.json", R"({"instances": ["c.lp", "no.opb"], "runs": 2,
      "variants": [{"algorithm": "vlr"}, {"algorithm": "sa"}, {"algorithm": "tabu"}, {"algorithm": "auto"}],
       "budget": {"evaluations": 1e5}})");
  ok("vlr run s.json --out s --report; vlr verify s");
  EXPECT_THAT(column("s/feasibility.csv", "feasible"),
              ElementsAre("2", "2", "2", "2", "0", "0", "0", "0"));
}

TEST_F(BooleanCommands, TheManualsFirstModelWithRowsGivesWhatItSays) {
  ok("sed -n '/^```lp/,/^```$/{/```/!p}' \"$SOURCE/docs/solve/constraints.md\" >projects.lp");
  EXPECT_THAT(ok("vlr solve projects.lp --print-solution"), HasSubstr("value 15\nsolution 0110"));
  EXPECT_EQ(sh("vlr verify projects.lp 1010").out, "value 16\nbroken either\n");
}

TEST_F(BooleanCommands, TheStudyOfGeneralityRunsVerifiesAndGivesItsVerdicts) {
  const std::string report =
      ok("vlr run general --instances labs-40,nk-100-2,sat-300-2,lattice-6-2 --evaluations 2e4 "
         "--runs 3 "
         "--out a --report; vlr verify a");
  EXPECT_THAT(report, AllOf(HasSubstr("Where VLR wins and loses"), HasSubstr("Of 4 kinds")));
  EXPECT_THAT(column("a/generality.csv", "kind"), ElementsAre("labs", "nk", "sat", "lattice"));
  EXPECT_EQ(column("a/verdicts.csv", "claim").size(), 3);
}

}  // namespace vlr::tests
