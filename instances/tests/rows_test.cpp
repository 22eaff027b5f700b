// Models with rows, in the dialects of LP, MPS and OPB.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "instances/conversion.hpp"
#include "instances/reading/ambiguity.hpp"
#include "instances/tests/readings.hpp"
#include "solver/tests/boolean_problems.hpp"
#include "solver/tests/constrained_models.hpp"

namespace vlr::tests {
namespace {

std::vector<std::string> broken_names(const Instance& instance, std::uint64_t word) {
  std::vector<std::string> names;
  const AnyProblem& problem = instance.problem();
  for (const std::size_t row : problem.broken(bits_of(word, problem.variables())))
    names.push_back(problem.constraint_name(row));
  return names;
}

std::string lp_with(const std::string& rows, const std::string& rest = "") {
  return "Minimize\n obj: x + y\nSubject To\n" + rows + "\n" + rest + "Binary\n x y\nEnd\n";
}

std::string mps_with(const std::string& columns, const std::string& rest = "") {
  return "NAME\nROWS\n N obj\n L r\nCOLUMNS\n m 'MARKER' 'INTORG'\n" + columns + "\n" + rest +
         "ENDATA\n";
}

}  // namespace

TEST(RowFiles, EveryDialectGivesTheSameProblem) {
  const std::string digest = instance_of(sample("choice.lp")).digest();
  const std::vector<std::string> others = {
      sample("choice.mps"),
      // The rows in another order, a range by a variable, and a constant by a fixed one.
      "max\n a + 2 b + 3 c + [ 8 a * b ] / 2 + 5 ONE_VAR_CONSTANT\nst\n a - 0.5 c + 1 >= 1\n"
      " pick: a + b + c\n + Rgpick = 2\n one: ONE_VAR_CONSTANT = 1\nbounds\n Rgpick <= 1\n"
      " 0 <= c <= 1\nbin\n a b\ngen\n c\nsemi\nend\n",
      // The fixed format, with blanks in names, no names of sets, and a range on an equation.
      "*SENSE:Maximize\nNAME          a model\nROWS\n N  my cost\n E  pick two\n N  free\n G  need "
      "a\n"
      "COLUMNS\n    MARK      'MARKER'                 'INTORG'\n"
      "    item a    my cost   1              pick two  1\n    item a    need a    1\n"
      "    item b    my cost   2              pick two  1\n    item b    free      7\n"
      "    item c    my cost   3              pick two  1\n    item c    need a    -0.5\n"
      "RHS\n              pick two  2              my cost   -5\nRANGES\n              pick two  "
      "-1\n"
      "QMATRIX\n    item a    item b    4\n    item b    item a    4\nENDATA\n"};
  for (const std::string& text : others) EXPECT_EQ(instance_of(text).digest(), digest) << text;
  EXPECT_EQ(enumerated_optimum(instance_of(sample("choice.lp")).problem()).value, Number(12));
}

TEST(RowFiles, FixedMpsHasAnyBlanksInItsNamesAndRemarksInAnySection) {
  const Instance instance = instance_of(
      "$ a remark\nNAME\nROWS $ two\n N  my cost\n L  r  1      $ the only one\nCOLUMNS\n"
      "    a b c     my cost   -1\n              r  1      1              $ goes on\n"
      "    a 1       my cost   -2             r  1      1\nRHS\n    R H S     r  1      1\n"
      "BOUNDS\n BV B 1       a b c\n BV B 1       a 1\nENDATA\n");
  EXPECT_THAT(instance.labels(), testing::ElementsAre("a b c", "a 1"));
  EXPECT_EQ(enumerated_optimum(instance.problem()).value, Number(-2));
}

TEST(RowFiles, OpbHasNegatedLiteralsAndNeedsNoObjective) {
  EXPECT_EQ(instance_of("min: +1 x1 +1 x2;\n+2 ~x1 +1 x2>=2;\n@two 1 x1 1 x2 = 1 ;").digest(),
            instance_of(lp_with("x + y = 1\n-2 x + y >= 0")).digest());
  const Instance decision = instance_of("* a remark\n+1 x1 +1 x3 >= 2 ;\n-1 x2 <= -1;\n");
  EXPECT_THAT(broken_names(decision, 0b001), testing::ElementsAre("row 1", "row 2"));
  const Instance undone = instance_of(
      "* SCIP STATISTICS\n*   Obj. scale       : -0.5\n*   Obj. offset      : -6\n"
      "min: -1 x1 -4 x2;\n -1 x1 -1 x2 >= -1;\n");
  EXPECT_EQ(to_double(enumerated_optimum(undone.problem()).value), 5);
}

TEST(RowFiles, RowsKeepTheirNamesAndFixedVariablesTheirBits) {
  const Instance instance = instance_of(
      lp_with(" a-b: x + y >= 1\n two words: x - y >= 1\n 3: x >= 1\n bound : 0 x >= 1\n"
              " c[1,2]: >= 1\n x + y = 2",
              "Bounds\n y = 1\n"));
  EXPECT_THAT(
      broken_names(instance, 0),
      testing::ElementsAre("a-b", "two words", "3", "bound", "c[1,2]", "row 6", "the bounds of y"));
  EXPECT_THAT(instance.labels(), testing::ElementsAre("x", "y"));
}

TEST(RowFiles, RowsOfOneVariableAloneAreBoundsUnlessTheyContradict) {
  EXPECT_EQ(instance_of(lp_with("x >= 1")).description(),
            "format lp, 1 variables, 1 terms, minimize; problem qubo; offset 1");
  EXPECT_EQ(enumerated_optimum(instance_of(lp_with("x >= 1\nx <= 0")).problem()).broken, 1);
}

TEST(RowFiles, AVariableThatHoldsTheObjectiveOrASlackIsEliminated) {
  const std::vector<std::pair<std::string, double>> cases = {
      {"max\n 2 z + x\nst\n 4 z - 6 x - 2 y = 2\nbounds\n z <= 2\n", 5},
      {"min\n z\nst\n - 2 z + 4 x - 6 y <= 2\nbounds\n z free\n", -4},
      {"min\n z - 2 x\nst\n z - x - y >= 1\n", 0},
      {"max\n z - 4 x\nst\n z - 3 x - y <= -2\n", -2},
      {"max\n z + w\nst\n z - x + s = 0\n w + y = 3\n 2 w <= 5\nbounds\n 1 <= s <= 4\n", 2},
      {"min\n z + x\nst\n - z + [ - 3 x * y + y ^ 2 ] <= 0\nbounds\n z >= -1e30\n", -1},
      {"max\n x + y\nst\n 2 x + 3 y + s - t = 1\nbounds\n t <= 2.5\n", 1}};
  for (const auto& [text, optimum] : cases) {
    const Instance instance = instance_of(text + "bin\n x y\nend\n");
    EXPECT_EQ(to_double(enumerated_optimum(instance.problem()).value), optimum) << text;
    EXPECT_THAT(instance.labels(), testing::UnorderedElementsAre("x", "y")) << text;
  }
}

TEST(RowFiles, AVariableMayBeNamedLikeAKeywordWhereverItStands) {
  for (const char* name : {"bin", "gen", "st", "end", "max", "bounds", "sos", "free"}) {
    const Instance instance =
        instance_of(fmt::format("Maximize\n {0} + 2 y\nSubject To\n {0} + y <= 1\n y - 2\n {0} <= "
                                "0\nBounds\n 0 <= y\n {0} <= 1\n"
                                "Binaries\n {0}\n y\nEnd\n",
                                name));
    EXPECT_THAT(instance.labels(), testing::ElementsAre(name, "y"));
    EXPECT_EQ(enumerated_optimum(instance.problem()).value, Number(1)) << name;
  }
}

TEST(RowFiles, WhatIsNotSupportedOrIsFaultyIsRefusedWithItsLineAndCause) {
  const std::vector<std::pair<std::string, const char*>> cases = {
      {lp_with("x + z <= 1\ny + z >= 1"), "f:4: the variable 'z' is not binary but continuous"},
      {lp_with("x + z <= 1", "General\n z\n"), "'z' is not binary but a general integer"},
      {lp_with("x + [ x * y ] <= 1"), "f:4: quadratic rows are not supported"},
      {lp_with("c: x = 1 -> y >= 1"), "f:4: indicator constraints are not supported"},
      {lp_with("x + y <= 1", "SOS\n s: S1 :: x:1 y:2\n"), "f:6: special ordered sets"},
      {lp_with("x + y <= 1", "Semi-Continuous\n x\n"), "f:6: semi-continuous variables"},
      {lp_with("x y <= 1"), "f:4: expected +, -, <=, >= or =, found 'y'"},
      {lp_with("x + y <= z"), "f:4: expected a number"},
      {lp_with("x + y <= info"), "f:4: expected a number"},
      {lp_with("x <= 2 y\n- x - y >= -1"), "f:4: the right side of a row must be one number"},
      {lp_with("x + 1e20 y - 1e20 <= 1"), "f:4: the row's limit is lost"},
      {lp_with("x + 1e20 y - 1e20 z <= 1", "Bounds\n z = 1\n"), "f:4: the row's limit is lost"},
      {lp_with("0.1 z <= 0.29", "Bounds\n z = 3\n"), "'z' has no value"},
      {"min\n z\nst\n z - x + y >= 0\nbin\n x y\nend", "'z' is not binary"},
      {"min\n z\nst\n z - x <= 0\nbounds\n z free\nbin\n x\nend", "'z' is not binary"},
      {"min\n z\nst\n z + [ x * y ] = 0\nbin\n x y\nend", "f:4: quadratic rows"},
      {mps_with(" x r 1\n y r 1\n x r 1"), "f:9: the coefficient of 'x' in 'r' is given twice"},
      {mps_with(" x r 1", "RHS\n a obj 1\n a obj 2\n"), "f:10: the limit of 'obj' is given twice"},
      {mps_with(" x r 1", "BOUNDS\n UP b x 1\n UP b x 0\n"), "f:10: the bound of 'x' is given"},
      {mps_with(" x r 1\n y r 1", "QUADOBJ\n x y 1\n y x 1\n"), "f:11: QUADOBJ has this pair"},
      {mps_with(" x r 1\n y r 1", "QMATRIX\n x y 1\n"), "QMATRIX has a pair in only one order"},
      {lp_with("x + y <> 1"), "f:4: expected <=, >= or ="},
      {"* Maximize the profit\n" + mps_with(" x r 1"),
       "f:1: only this comment speaks of the sense, which --maximize or --minimize settles; give "
       "--comments yes"},
      {"# offset=5\n" + lp_with("x + y <= 1"), "f:1: beside rows"},
      {mps_with(" x r 1", "OBJNAME r\n"), "OBJNAME names 'r'"},
      {lp_with("2 <= x + y <= 1"), "f:4: the lower limit of the row is above its upper"},
      {lp_with("2 <= x + y >= 1"), "f:4: the two signs of a range"},
      {lp_with("x + 9223372036854775807 y <= 1"), "f:4: the sum of the row would overflow"},
      {"Minimize\n obj: x\nSubject To\n x + y", "found the end of the file"},
      {mps_with(" x obj 1 q 1"), "f:7: the section ROWS has no row 'q'"},
      {mps_with(" x obj one"), "f:7: "},
      {mps_with(" x obj 1 r"), "f:7: expected a column"},
      {mps_with(" x obj 1", "BOUNDS\n UP b x 5\n"), "f:7: the variable 'x' is not binary"},
      {mps_with(" x r 1", "BOUNDS\n XX b x\n"), "f:9: expected a type of bound"},
      {mps_with(" x r 1", "QUADOBJ\n x y 1\n"), "f:9: the section COLUMNS has no column 'y'"},
      {mps_with(" x r 1", "RHS\n a r 1\n b r 2\n"), "f:10: this section has two sets"},
      {mps_with(" x r 1", "QCMATRIX r\n x x 1\n"), "f:4: quadratic rows"},
      {mps_with(" x r 1", "PWLOBJ\n x 1 1\n"), "f:8: the section 'PWLOBJ' is not supported"},
      {"NAME\nROWS\n N obj\n L r\n G r\n", "f:5: two rows have the name 'r'"},
      {"NAME\nROWS\n N obj\nCOLUMNS\n x obj 1\n", "has no ENDATA"},
      {"min: +1 x1;\n+1 x1 x2 >= 1;\n", "f:2: quadratic rows"},
      {"min: +1 x1 x2 x3;\n+1 x1 >= 1;\n", "f:1: beside rows, the objective may have no product"},
      {"soft: 5;\n[2] +1 x1 >= 1;\n", "f:1: soft constraints"},
      {"min: +1 x1;\n+1 x1 > 1;\n", "f:2: expected >=, <= or ="},
      {"min: +1 x1;\n+1 x1 >= 1", "f:2: the row does not end in `;`"},
      {"min: +1 x1;\n+99999999999999999999 x1 +0.5 x2 >= 1;",
       "f:2: the weight '+99999999999999999999' would overflow"},
      {"* #variable= 1 #constraint= 2\n+1 x1 >= 1;\n", "its header promises 2"}};
  for (const auto& [text, words] : cases)
    EXPECT_THAT(refusal_for(text), testing::HasSubstr(words)) << text;
}

TEST(RowFiles, ASenseInAnMpsCommentMayBeOnlyARemark) {
  const std::string text = mps_with(" x obj 1", "BOUNDS\n BV b x\n");
  EXPECT_THROW(instance_of("* Maximize the profit\n" + text), Ambiguity);
  EXPECT_EQ(digest_from("* Maximize the profit\n" + text, {.has_comments = true}),
            digest_from(text));
}

TEST(RowFiles, WhatIsWrittenAsLpReadsBack) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const ConstrainedModel model = random_constrained_model(1 + seed % 9, seed);
    const Model objective = convert(model.objective(), find_format("lp").writer).model;
    LinearRows rows = model.rows();
    const std::array<const char*, 6> names = {"a: b\n\\", "x[1", "End", "1", "(", "inf"};
    rows.add({{0, 1}}, seed % 2 == 0 ? Limits() : Limits{-0.5, 7}, names[seed / 2 % 6]);
    const Instance instance(std::make_shared<ConstrainedModel>(objective, rows), "");
    std::string text;
    Output output([&](std::string_view bytes) { text += bytes; });
    ASSERT_TRUE(find_format("lp").write_problem(instance.problem(), &output));
    output.flush();
    EXPECT_EQ(instance_of(text).digest(), instance.digest()) << text;
  }
}

}  // namespace vlr::tests
