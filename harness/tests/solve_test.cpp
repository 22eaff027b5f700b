#include "harness/system/json_file.hpp"
#include "harness/tests/workspace.hpp"

namespace vlr::tests {

class Solving : public Workspace {
 protected:
  Solving() { ok("cp \"$SOURCE\"/instances/tests/samples/* ."); }

  JsonValue answer(const std::string& arguments) const {
    return JsonValue::parse({"answer", ok("vlr solve --json " + arguments)});
  }
};

TEST_F(Solving, AnswersInTheUsersOwnTerms) {
  const JsonValue qubo = answer("three.qubo --evaluations 1e6");
  EXPECT_EQ(qubo["value"].real(), -5);  // 2 - 3 - 4
  EXPECT_EQ(qubo["solution"].text(), "110");
  EXPECT_EQ(answer("three.qubo --evaluations 1e6 --maximize")["value"].real(), 3.5);
  EXPECT_EQ(answer("square.csv --evaluations 1e6")["labels"].items()[2].text(), "Nîmes");
  EXPECT_THAT(sh("vlr solve three.coo --evaluations 1").err,
              HasSubstr("format dimod-coo, 3 spins, 5 terms, minimize"));
  EXPECT_THAT(fails(2, "vlr solve three.sparse"),
              AllOf(HasSubstr("three.sparse:2:"), HasSubstr("--format")));
}

TEST_F(Solving, ReadsStandardInputGzipAndEmptyProblems) {
  EXPECT_EQ(ok("gzip < square.gset | vlr solve - --evaluations 1e6"), "value 12\n");
  EXPECT_EQ(ok("echo 0 0 | vlr solve -"), "value 0\n");
}

TEST_F(Solving, GivesTheSameAnswerOnAnyNumberOfThreads) {
  for (const std::string method : {"--evaluations 1e8", "--algorithm vlr --evaluations 2e5",
                                   "--evaluations 1e12 --target 3000"}) {
    const std::string command = "vlr solve G14 --print-solution " + method + " --threads ";
    const std::string expected = ok(command + "1");
    EXPECT_EQ(ok(command + "2"), expected);
    EXPECT_EQ(ok(command + "5"), expected);
    EXPECT_NE(ok(command + "2 --seed 99"), expected);
  }
}

TEST_F(Solving, VerifyAcceptsWhatItPrintsForEachKindOfProblem) {
  ok(R"(printf 'p wcnf 2 3\n0.2 1 0\n0.2 1 2 0\n0.5 2 0\n' > decimals.wcnf
        printf '4000000000000000000 1 2 3 0\n30 -1 0\n20 -2 0\n10 -3 0\n' > huge.wcnf
        printf 'p poly 2 3 binary\n0.1 1 0\n0.2 1 0\n0.5 -1 -2 0\n' > decimals.poly
        printf 'p poly 3 2 spin\n9223372036854775000 1 2 3 0\n3 1 0\n' > huge.poly
        printf 'min: 0.1 ~a 0.2 ~b 1e20 c;\n1 a 1 b 1 c >= 1;\n' > named.opb)");
  for (const std::string file :
       {"decimals.wcnf", "huge.wcnf", "decimals.poly", "huge.poly", "named.opb",
        "square.csv --bound", "three.qubo", "three.coo", "choice.lp", "labs-8"}) {
    const std::string instance = file.substr(0, file.find(' '));
    for (const char* form : {" --print-solution", " --json", " --solutions 2"})
      ok("vlr solve " + file + form + " > answer && vlr verify " + instance + " answer");
  }
  EXPECT_EQ(ok("vlr solve decimals.wcnf --target 0"), "value 0\n");
  EXPECT_EQ(ok("vlr solve huge.wcnf"), "value 10\n");
  EXPECT_EQ(ok("vlr solve huge.poly"), "value -9223372036854775003\n");
}

TEST_F(Solving, PicksOneProblemOfAFileAndBoundsIt) {
  write("two.txt", "2\n1 1\n1 1 3\n1 1\n1 1 5\n");
  EXPECT_EQ(ok("vlr solve two.txt --format orlib --pick 2"), "value 5\n");
  EXPECT_THAT(ok("vlr bound two.txt --format orlib --pick 1 --seconds 100 --json"),
              testing::ContainsRegex("\"proved_bound\": ?3"));
}

TEST_F(Solving, AStudyWithPlainSeedsRepeatsItsAnswers) {
  write("s.json", R"({"instances": ["G11"], "runs": 2, "seed": 7, "plain_seeds": true,
                      "budget": {"evaluations": 1e4}, "variants": [{"algorithm": "vlr"}]})");
  ok("vlr run s.json --out a");
  EXPECT_EQ(ok("vlr solve G11 --algorithm vlr --evaluations 1e4 --seed 8 --runs 1"),
            "value " + column("a/runs.csv", "best").at(1) + "\n");
}

TEST_F(Solving, ListsTheBuiltInInstances) {
  EXPECT_THAT(ok("vlr instance --list"), HasSubstr("G81"));
}

TEST_F(Solving, SaysWhyItStopped) {
  EXPECT_EQ(answer("G14 --seconds 0.05")["stop_reason"].text(), "seconds");
  EXPECT_EQ(answer("G14 --evaluations 9")["stop_reason"].text(), "evaluations");
  EXPECT_EQ(answer("square.gset --seconds 400")["stop_reason"].text(), "optimal");
  EXPECT_EQ(answer("three.qubo --seconds 400 --target -5")["stop_reason"].text(), "target");
}

TEST_F(Solving, GoesOnFromAStartAndGivesSeveralSolutions) {
  const std::string value =
      ok("vlr solve G14 --evaluations 2e8 --set islands=3,refine=0 --output cut.txt");
  EXPECT_EQ(ok("vlr solve G14 --evaluations 1 --start cut.txt --output cut.txt"), value);
  EXPECT_THAT(fails(2, "vlr solve G22 --start cut.txt"), HasSubstr("800 entries"));
  EXPECT_EQ(answer("square.gset --solutions 100")["solutions"].items().size(), 8);
  EXPECT_EQ(ok("vlr solve G14 --evaluations 1e8 --solutions 30 | grep solution | sort -u | wc -l"),
            "30\n");
}

TEST_F(Solving, PrefersAFileToABuiltInOfTheSameName) {
  write("p3000.1", "2 1\n1 2 7\n");
  write("s.json", R"({"instances": ["p3000.1", "tour-4-1"], "runs": 1, "budget": {"seconds": 400},
                      "variants": [{"algorithm": "auto"}]})");
  EXPECT_EQ(ok("vlr solve p3000.1"), "value 7\n");
  ok("vlr run s.json --out a; vlr verify a");
  EXPECT_EQ(column("a/runs.csv", "best")[0], "7");
}

TEST_F(Solving, CtrlCReturnsTheBestSoFar) {
  fails(130,
        "vlr solve G14 --seconds 400 --json >answer 2>log &\n"
        "until grep -qs best log; do sleep 0.05; done; kill -INT $!; wait $!");
  EXPECT_THAT(read("answer"), HasSubstr("interrupted"));
  ok("vlr verify G14 answer");
}

TEST_F(Solving, VerifyTakesOurOwnOutputAndCatchesAFalseValue) {
  ok("vlr solve square.csv --evaluations 1e6 --output file --print-solution >text");
  for (const std::string solution : {"file", "text", "1000", "- <<<'1 -1 -1 -1'"}) {
    EXPECT_EQ(ok("vlr verify square.csv " + solution), "value 12\n");
  }
  EXPECT_THAT(fails(1, "sed -i s/12/13/ text; vlr verify square.csv text"), HasSubstr("claims 13"));
}

TEST_F(Solving, RefusesAnOutputThatItCannotOrMustNotWrite) {
  fails(2, "vlr solve square.gset --output no/such/folder");
  fails(2, "vlr solve square.gset --output ./square.gset");
}

TEST_F(Solving, EveryFormatWorksInAStudy) {
  write(
      "s.json",
      R"({"instances": ["three.qubo", "square.mtx", {"path": "three.sparse", "format": "mqlib-qubo"}],)"
      R"("runs": 1, "budget": {"evaluations": 1e4}, "variants": [{"algorithm": "vlr"}]})");
  EXPECT_EQ(ok("vlr run s.json --out a; vlr verify a >&2; cut -d, -f6 a/runs.csv"),
            "best\n-5\n12\n3.5\n");
}

}  // namespace vlr::tests
