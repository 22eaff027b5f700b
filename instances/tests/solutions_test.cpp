// Solutions as other solvers write them. The forms are those of SCIP 10, HiGHS 1.16, Gurobi 13 and
// CBC 2.10.
#include <gmock/gmock.h>

#include "instances/reading/solution_file.hpp"
#include "instances/tests/readings.hpp"

namespace vlr::tests {
namespace {

Claim named_claim(const std::string& text) {
  static const std::vector<std::string> labels = {"v", "y[1,2]", "c"};
  static const std::vector<std::string> left_out = {"slack"};
  return read_solution({"s", text}, 3, {labels, left_out});
}

}  // namespace

TEST(SolversFiles, VLinesAreReadInEveryForm) {
  for (const char* text :
       {"c hello\no 9\no 7\ns OPTIMUM FOUND\nv 1 -2 3 0\n", "o 7\nv 3 -2\nc more\nv 1\n",
        "s OPTIMUM FOUND\no 7\nv 101\n", "v 10\nv 1\no 7\n", "o 7\nv x1 -x2\nv x3\n",
        "o 9\nv -1 -2 -3\no 7\nv 1 -2 3\n", "o 7\nv x0 ~x1 x2\n"}) {
    const Claim claim = read_solution({"s", text}, 3);
    EXPECT_EQ(claim.solution.to_string() + claim.doubt, "101") << text;
    EXPECT_EQ(claim.value, Number(7)) << text;
  }
  EXPECT_EQ(named_claim("v c -y[1,2] v\n").solution.to_string(), "101");
}

TEST(SolversFiles, SolFilesGoByNames) {
  for (const char* text :
       {"solution status: optimal solution found\nobjective value:    7\nc  1 \t(obj:3)\n"
        "v 0.9999999 \t(obj:4)\nslack 2.5 \t(obj:0)\nandresultant_obj_0 1 \t(obj:0)\n",
        "# Solution for model m\n# Objective value = 7.0000001\nc 1\ny[1,2] -0\nslack 3\nv 1\n",
        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 7\n# Columns 3\n"
        "v 1\ny[1,2] 1e-13\nc 1\n# Rows 1\nc 6\n\n# Dual solution values\nNone\n",
        "Model status\nOptimal\n\nFeasible\nObjective 7\n# Columns -2 sparse\nv 1 0\nc 1 2\n",
        "Optimal - objective value 7.00000000\n  0 cap 6 -0\n  0 v 1 4\n** 2 c 1 3\n",
        "=obj= 7\nv 1\nc 1\n"}) {
    const Claim claim = named_claim(text);
    EXPECT_EQ(claim.solution.to_string() + claim.doubt, "101") << text;
    EXPECT_TRUE(claim.states(7) && !claim.states(7.001)) << text;
  }
}

TEST(SolversFiles, MayNameTheVariablesThatAReaderLeftOut) {
  const Instance instance = instance_of(
      "Minimize\n a + 2 b + z\nSubject To\n a + b + z >= 3\nBounds\n z = 2\nBinary\n a b\nEnd\n");
  const Claim claim = read_solution({"s", "objective value: 3\nz 2\na 1\n"}, 2,
                                    {instance.labels(), instance.left_out()});
  EXPECT_TRUE(claim.states(instance.problem().value(claim.solution)));
  EXPECT_EQ(read_solution({"s", "objective value: 3\n0 1 1\n"}, 3).solution.to_string(), "011");
}

TEST(SolversFiles, WhatDoesNotFitIsRefused) {
  const auto refusal = [](const char* text) { return refusal_of([&] { named_claim(text); }); };
  EXPECT_THAT(refusal("objective value: 7\nw 1\n"), testing::HasSubstr("s:2: the problem has no"));
  EXPECT_THAT(refusal("objective value: 7\nc 0.5\n"), testing::HasSubstr("not 0 or 1"));
  EXPECT_THAT(refusal("v c -c v\n"), testing::HasSubstr("both values"));
  EXPECT_THAT(refusal("s OPTIMUM FOUND\nv 1011\n"), testing::HasSubstr("4 entries"));
  EXPECT_THAT(refusal("Model status\nInfeasible\n"), testing::HasSubstr("no solution"));
}

TEST(SolversFiles, MissingVariablesAndStrangeLabelsLeaveADoubt) {
  EXPECT_THAT(named_claim("c 1\nv 1\n").doubt, testing::HasSubstr("1 of the 3"));
  EXPECT_THAT(named_claim("100\n# 1 0\n# 0 1\n# 0 2\n").doubt, testing::HasSubstr("their order"));
  EXPECT_THAT(read_solution({"s", "10\n# 1 a\n# 0 b\n"}, 2).doubt, testing::HasSubstr("'a'"));
  EXPECT_EQ(read_solution({"s", "10\n# 1 2\n# 0 1\n"}, 2).solution.to_string(), "01");
}

}  // namespace vlr::tests
