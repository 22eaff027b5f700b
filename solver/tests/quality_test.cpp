// How good the answers are after a counted amount of work, on penalty models too large to prove. An
// algorithm may change its bits, but it may not lose this.
#include <gtest/gtest.h>

#include "solver/tests/penalty_models.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {
namespace {

/// Of four seeded problems, on how many it comes within the share `gap` of the optimum.
int successes(const char* algorithm, SolvedModel (*make)(std::uint64_t), double gap,
              std::uint64_t ticks) {
  int count = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const auto [model, optimum] = make(seed);
    const double target =
        static_cast<double>(optimum) + gap * std::abs(static_cast<double>(optimum));
    const Answer answer = solve(
        model, {.evaluations = ticks, .target = target, .seed = seed, .algorithm = algorithm});
    EXPECT_GE(answer.value, optimum);
    EXPECT_FALSE(answer.is_optimal());
    count += answer.stop_reason == StopReason::kTarget ? 1 : 0;
  }
  return count;
}

/// Single flips fail at the same work, which shows that the problem needs what is being tested.
void expect_solved(SolvedModel (*make)(std::uint64_t), double gap, std::uint64_t ticks) {
  EXPECT_EQ(successes("compound", make, gap, ticks), 4);
  EXPECT_EQ(successes("auto", make, gap, 3 * ticks), 4);
  EXPECT_LE(successes("anneal", make, gap, ticks / 4), 1);
}

}  // namespace

TEST(Quality, AnAssignmentIsSolved) {
  expect_solved([](std::uint64_t seed) { return planted_assignment(20, seed); }, 0, 1'000'000'000);
}

TEST(Quality, AKnapsackComesWithinAPercent) {
  expect_solved([](std::uint64_t seed) { return knapsack(150, seed); }, 0.01, 1'000'000'000);
}

TEST(Quality, AColouringHasNoClash) {
  expect_solved([](std::uint64_t seed) { return planted_colouring(300, seed); }, 0, 1'000'000'000);
}

}  // namespace vlr::tests
