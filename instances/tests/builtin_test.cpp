#include <gtest/gtest.h>

#include <fstream>

#include "instances/builtin/best_known.hpp"
#include "instances/builtin/palubeckis.hpp"
#include "instances/builtin/problem_kinds.hpp"
#include "instances/tests/readings.hpp"
#include "instances/text/digest.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {

TEST(Palubeckis, EveryInstanceHasItsRecordedDigest) {
  std::ifstream sums(VLR_SOURCE_DIR "/instances/tests/palubeckis.sha256");
  std::size_t count = 0;
  for (std::string expected, name; sums >> expected >> name; ++count) {
    EXPECT_TRUE(best_known(name)) << name;
#ifndef NDEBUG  // Under the sanitizers, all 3 GB of text would take minutes.
    if (name != "p3000.1") continue;
#endif
    Digest digest;
    Output output([&](std::string_view block) { digest.add(block); });
    write_palubeckis(*find_palubeckis(name), output);
    EXPECT_EQ(digest.hex(), expected) << name;
  }
  EXPECT_EQ(count, 21);
}

// Solutions and results that users store depend on these.
TEST(ProblemKinds, StayAsTheyAre) {
  Digest quadratic;
  Digest others;
  for (const std::string_view kind :
       {"tour", "assignment", "colouring", "independent", "knapsack", "portfolio", "bisection",
        "lattice", "heavytail", "chains", "labs", "nk", "sat", "xorsat", "pspin"}) {
    const Instance instance = load_instance({std::string(kind) + "-7-2"});
    (instance.problem().quadratic() != nullptr ? quadratic : others).add(instance.digest());
  }
  EXPECT_EQ(quadratic.hex(), "f9bc152ad7faf3d91647685451caba2df9c530fa00c1c72b7b49f1424a8fdc23");
  EXPECT_EQ(others.hex(), "609a47074a31d31bfaabe1abef9c41b1547e80cb6cf2aa13abe1ededff9650eb");
}

TEST(ProblemKinds, HavePenaltiesThatHold) {
  const auto ones_in_optimum = [](const char* name) {
    const Answer answer = solve_problem(*generate_problem(name));
    EXPECT_EQ(answer.stop_reason, StopReason::kOptimal);
    const std::string digits = answer.solution.to_string();
    return std::count(digits.begin(), digits.end(), '1');
  };
  EXPECT_EQ(ones_in_optimum("tour-4-1"), 4);
  EXPECT_EQ(ones_in_optimum("assignment-4-1"), 4);
  EXPECT_EQ(ones_in_optimum("colouring-4-1"), 4);
  EXPECT_EQ(ones_in_optimum("portfolio-20-1"), 4);
  EXPECT_EQ(ones_in_optimum("bisection-20-1"), 10);
  EXPECT_THROW(generate_problem("tour-9999-1"), InputError);
}

}  // namespace vlr::tests
