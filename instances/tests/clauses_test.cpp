// The readers of formulas and polynomials, and the generated problems of those kinds.
#include <gmock/gmock.h>

#include <boost/multiprecision/cpp_int.hpp>

#include "instances/builtin/problem_kinds.hpp"
#include "instances/formats/formats.hpp"
#include "instances/instance.hpp"
#include "instances/text/input_error.hpp"
#include "solver/tests/boolean_problems.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

Instance instance_in(const std::string& text, const std::string& name = "f") {
  return read_instance(Stream::of(name, text));
}

}  // namespace

TEST(Formulas, EverySyntaxGivesTheSameProblem) {
  const std::string digest = instance_in("h 1 -2 0\n3 2 0\n1 -1 3 0\n").digest();
  for (const char* text :
       {"p wcnf 3 3 5\n5 1 -2 0\n3 2 0\n1 -1 3 0\n",
        "c \"a\", \"b\r\nc p cnf 1 1\r\np wcnf 3 3 4\r\n 1\t3\t-1\t0\r\n3 2 0 99 -2\r\n1 0",
        "c{\nc \"nvars\": 3,\nc}\n3 2 0\nc more\nh -2 1 0\n1 3 -1 0\n",
        "p wcnf 3 3 18446744073709551615\n18446744073709551615 1 -2 0\n3 2 0\n1 -1 3 0\n"})
    EXPECT_EQ(instance_in(text).digest(), digest) << text;
  EXPECT_EQ(instance_in("p cnf 3 2\n1 -2 3 0\n2 0\n%\n0\n").digest(),
            instance_in("p wcnf 3 2\n1 2 0\n1 1 -2 3 0\n").digest());
  EXPECT_EQ(instance_in("3 2 0\nh 1 0\nh -1 2 0\n").problem().constraint_name(1), "clause 3");
}

TEST(Formulas, LinesThatCouldBeEdgesStayEdgesUnlessTheNameTells) {
  EXPECT_EQ(instance_in("1 2 0\n2 3 0\n").format(), "edgelist");
  EXPECT_EQ(instance_in("1 2 0\n2 3 0\n", "f.wcnf.gz").format(), "wcnf");
  EXPECT_THROW(instance_in("", "f.wcnf"), InputError);
  EXPECT_EQ(instance_in("h 1 0\nh 2 0\nJ 1 2 0\n").format(), "h-j");
}

TEST(Polynomials, EverySyntaxOfOpbGivesTheSameProblem) {
  const std::string digest = instance_in("p poly 3 3 binary\n2 1 -2 3 0\n-1.5 2 0\n4 0\n").digest();
  for (const char* text :
       {"* #variable= 3 #constraint= 0\n* a \"remark\nmin: +2 x1 ~x2 x3 -1.5 x2 +4 ;\n",
        "min:4 +2 x3 x1\r\n* more\r\n ~x2-15e-1 x2;", "min: 2 x1 ~x2 x3 - 1.5 x2 + 4;"})
    EXPECT_EQ(instance_in(text).digest(), digest) << text;
  EXPECT_EQ(instance_in("max: +1 x2 ;").description(),
            "format opb, 2 variables, 1 terms, maximize; problem polynomial");
}

TEST(Polynomials, OpbMayCountFromZeroOrHaveNamesOrStars) {
  const std::string digest = instance_in("min: -5 x1 +2 x2 ~x3;\n-4 x1 -3 x3 >= -6;\n").digest();
  for (const char* text :
       {"* #variable= 3 #constraint= 1\nmin: -5 x0 +2 x1 ~x2;\n-4 x0 -3 x2 >= -6;\n",
        "* #variable = 3 #constraint= 1\nmin: -5 x0 2 x1 ~x2;\n-4 x0 -3 x2 >= -6;\n",
        "min: -5*x1+2 * x2*~x3;\n-4*x1 -3*x3>=-6;\n",
        "min: -5 rope+2 y[1,-2] ~item-1;\n-4 rope -3 item-1 >= -6;\n",
        "min: -5 x1 +2 x01 ~x7;\n-4 x1 -3 x7 >= -6;\n"})
    EXPECT_EQ(instance_in(text, "f.opb").digest(), digest) << text;
  EXPECT_THAT(instance_in("min: 1 b 1 x1 a;", "f.opb").labels(),
              testing::ElementsAre("b", "x1", "a"));
  EXPECT_THAT(instance_in("min: 1 x1 1 x0;").labels(), testing::ElementsAre("x0", "x1"));
  EXPECT_EQ(instance_in("min: 2 x1;\n* objective offset for previous objective: -3\n").digest(),
            instance_in("min: 2 x1 -3;").digest());
  EXPECT_EQ(instance_in("min: 0.1 ~x1 0.2 ~x2;\n1 x1 1 x2 <= 1;").problem().kind(), "constrained");
}

TEST(Formulas, AWeightIsComparedWithTopExactly) {
  using Wide = boost::multiprecision::cpp_int;
  for (const int bits : {52, 53, 62, 63, 64, 65, 100}) {
    for (const int past : {-1, 0, 1}) {
      const Wide top = (Wide(1) << bits) + past;
      const Instance instance =
          instance_in(fmt::format("p wcnf 3 3 {0}\n{1} 1 0\n{0} 2 0\n{2} 3 0\n", top.str(),
                                  Wide(top - 1).str(), Wide(top + 1).str()));
      EXPECT_EQ(instance.problem().broken(Bits(3)).size(), 2) << top;
      const Number value = instance.problem().value(Bits(3));
      EXPECT_EQ(value, top - 1 <= INT64_MAX ? Number(Wide(top - 1).convert_to<std::int64_t>())
                                            : Number(std::ldexp(1.0, bits)));
    }
  }
}

TEST(Polynomials, AnOpbRowPast64BitsKeepsItsSolutionsOrIsRefused) {
  using Wide = boost::multiprecision::cpp_int;
  std::mt19937_64 draw(1);
  for (int trial = 0; trial < 600; ++trial) {
    const auto number = [&] {
      const Wide small = static_cast<int>(draw() % 7) - 3;
      return trial % 3 != 0 && draw() % 3 != 0 ? small : Wide(small * pow(Wide(7), 21 + trial % 9));
    };
    const std::array<Wide, 5> a = {number(), number(), number(), number(), number()};
    const std::string relation = std::array{">=", "<=", "="}[draw() % 3];
    const std::string text = fmt::format("{} x1 {} ~x2 {} x3 {} x4 {} {};", a[0].str(), a[1].str(),
                                         a[2].str(), a[3].str(), relation, a[4].str());
    const Instance instance = instance_in(text);
    for (Bits x(4); x.words()[0] < 16; ++x.words()[0]) {
      const Wide surplus =
          a[0] * int{x[0]} + a[1] * int{!x[1]} + a[2] * int{x[2]} + a[3] * int{x[3]} - a[4];
      EXPECT_EQ(instance.problem().broken(x).empty(),
                surplus == 0 || relation == (surplus > 0 ? ">=" : "<="))
          << text;
    }
  }
  std::string unrelated;
  for (int k = 1; k <= 40; ++k) unrelated += fmt::format("{}{} x{} ", draw(), draw(), k);
  EXPECT_THAT([&] { instance_in(unrelated + "= " + std::string(40, '7') + ";"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("would overflow 64 bits")));
}

TEST(Formulas, AFaultIsRefusedWithItsLineAndCause) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"p cnf 2 2\n1 0\n", "f:1: the header has 2 clauses, but the file has 1"},
      {"p cnf 2 1\n1 0\n2 0\n", "f:3: there are more than the header's 1"},
      {"p cnf 2 1\n1 -3 0\n", "f:2: the literal -3 is past the header's 2"},
      {"p cnf 2 2\n1 0\n\n1 2\n", "f:4: the last clause does not end in 0"},
      {"p cnf 2 1\n1 x 0\n", "f:2: expected a literal"},
      {"p cnf 99999999999 1\n1 0\n", "f:1: a problem has at most"},
      {"p wcnf 2 1 9\n-4 1 0\n", "f:2: expected a weight of 0 or more"},
      {"p wcnf 2 1 9\nnan 1 0\n", "f:2: "},
      {"h 1 -2 0\n1 1 0\n1 2.5 0\n", "f:3: expected a literal"},
      {"h 1 -2 0\n1 99999999999 0\n", "f:2: the literal 99999999999 is past the limit"},
      {"p wcnf 2 2\n2e307 1 -2 0\n2e307 1 0\n", "f:3: the sum of the weights would overflow"},
      {"p poly 2 1 real\n1 1 0\n", "f:1: expected `p poly"},
      {"* #variable= 2\nmin: +1 x3 ;\n", "f:2: x3 is past the header's 2"},
      {"* #variable= 2\nmin: +1 x1\n+2 x2\n", "the objective does not end in `;`"},
      {"* #variable= 2\nmin: +1 x1 ~(null) ;\n", "f:2: expected a weight, a literal"},
      {"* #variable= 1\nmin: +1 a +1 b ;\n", "f:2: b is past the header's 1"},
      {"* #variable= 2\nmin: +1 a-2 b ;\n", "f:2: 'a-2' may be a name, or"},
      {"max: 143 x + 60 y;\n120 x + 210 y <= 15000;\n", "--format opb"},
      {"min: +1 x1 ;\n*   [nonlinear] <c>: <x0>*<x1> <= 0;\n", "f:2: this comment is a constraint"},
      {"* #variable= 2 #constraint= 3\n1 x1 = 1;\n1 x2 = 1;\n", "is it cut short?"},
      {"min: x1 ;\n", "f:1: expected a weight"}};
  for (const auto& [text, words] : cases) {
    const std::string content = text;
    EXPECT_THAT([&] { instance_in(content); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(words)))
        << text;
  }
}

TEST(Formulas, WhatIsWrittenReadsBack) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Instance instance(random_problem(9, seed), "");
    std::string text;
    Output output([&](std::string_view bytes) { text += bytes; });
    EXPECT_NE(find_format("wcnf").write_problem(instance.problem(), &output),
              find_format("poly").write_problem(instance.problem(), &output));
    output.flush();
    EXPECT_EQ(read_instance(Stream::of("f", text), {}, instance.problem().sense()).digest(),
              instance.digest());
  }
}

TEST(GeneratedProblems, HaveTheOptimaThatAreKnownForThem) {
  for (std::size_t size = 3; size <= 14; ++size) {
    for (const char* kind : {"labs", "sat", "xorsat"}) {
      const std::string name = fmt::format("{}-{}-{}", kind, size, size);
      EXPECT_EQ(enumerated_optimum(*generate_problem(name)).value,
                Number(known_optimum(name).value_or(-1)))
          << name;
    }
  }
  for (const char* name : {"labs-15", "labs-16", "labs-17", "labs-18", "labs-19", "labs-27",
                           "sat-300-1", "xorsat-2000-1"}) {
    const std::int64_t known = known_optimum(name).value_or(-1);
    const Answer answer =
        solve_problem(*generate_problem(name), {.evaluations = 20'000'000'000, .target = known});
    EXPECT_EQ(answer.exact_value, Number(known)) << name;
  }
}

}  // namespace vlr::tests
