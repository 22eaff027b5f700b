#include "vlr/black_box.hpp"

#include <gmock/gmock.h>

#include "solver/tests/boolean_problems.hpp"
#include "solver/tests/test_graphs.hpp"
#include "vlr/max_cut.hpp"
#include "vlr/solve.hpp"

namespace vlr::tests {

class BlackBoxes : public ::testing::TestWithParam<const char*> {
 protected:
  /// It notes every input.
  BlackBox box_of(const AnyProblem& problem, double scale = 1) {
    return {[this, &problem, scale](const Bits& x) {
              inputs_.push_back(x);
              return scale * to_double(problem.value(x));
            },
            problem.variables(), problem.sense()};
  }
  std::vector<Bits> inputs_;
};

TEST_P(BlackBoxes, OneEvaluationIsOneCallAndTheAnswerIsTheBestOfThem) {
  for (const std::size_t size : {1, 2, 30}) {
    const auto problem = random_problem(size, 5 + 12 * size);
    for (const std::uint64_t budget : {1, 2, 31, 1500}) {
      inputs_.clear();
      const Answer answer = solve_problem(
          box_of(*problem),
          {.evaluations = budget, .algorithm = GetParam(), .starts = {Bits(size)}, .solutions = 2});
      EXPECT_EQ(inputs_.size(), answer.evaluations);
      EXPECT_TRUE(answer.evaluations == budget || (size < 3 && answer.is_optimal()));
      EXPECT_EQ(inputs_[0], Bits(size));
      EXPECT_EQ(answer.value, to_double(problem->value(answer.solution)));
      for (const Bits& x : inputs_)
        ASSERT_FALSE(is_better(problem->value(x), answer.exact_value, problem->sense()));
    }
  }
  const BlackBox constant([](const Bits&) { return 4.0; }, 0);
  EXPECT_EQ(solve_problem(constant, {.evaluations = 9, .algorithm = GetParam()}).value, 4);
}

TEST_P(BlackBoxes, TheCallsAreTheSameAtAnyScaleAndAcrossACheckpointAfterEach) {
  const Labs labs(18);
  const std::array<std::uint64_t, 1> seeds = {3};
  solve_problem(box_of(labs, 0x1p-900), {.evaluations = 900, .seed = 3, .algorithm = GetParam()});
  const std::vector<Bits> unbroken = std::exchange(inputs_, {});
  const BlackBox box = box_of(labs, 0x1p700);
  const auto space = box.search_space({});
  std::string bytes;
  for (std::uint64_t calls = 1; calls <= 900; ++calls) {
    const auto search = start_search_in(*space, {}, GetParam(), seeds, {}, Kernel::kScalar);
    Serialiser loading{std::string_view(bytes)};
    if (calls > 1) search->transfer(loading);
    search->advance(calls);
    bytes.clear();
    Serialiser saving([&](std::string_view piece) { bytes += piece; });
    search->transfer(saving);
  }
  EXPECT_TRUE(inputs_ == unbroken);
}

TEST_P(BlackBoxes, AFaultNamesItsInput) {
  const auto solving = [](double (*at_ones)()) {
    return [at_ones] {
      const BlackBox box([&](const Bits& x) { return x.to_string() == "111" ? at_ones() : 0; }, 3);
      solve_problem(box, {.algorithm = GetParam()});
    };
  };
  EXPECT_THAT(solving([] { return std::nan(""); }),
              testing::ThrowsMessage<BlackBoxError>(testing::HasSubstr("NaN at the input 111")));
  EXPECT_THAT(solving([]() -> double { throw std::domain_error("no"); }),
              testing::ThrowsMessage<BlackBoxError>(testing::HasSubstr("(no) at the input 111")));
}

TEST_P(BlackBoxes, ABooleanProblemIsSearchedByItsOwnGains) {
  const Graph graph = random_graph(12, 40, 9, 1);
  const ProblemOf problem((MaxCut(graph)));
  const bool is_cooperative = find_algorithm(GetParam()).cooperative;
  const Answer answer = solve_problem(
      problem, {.evaluations = is_cooperative ? 30'000'000 : 2000, .algorithm = GetParam()});
  EXPECT_EQ(answer.exact_value, enumerated_optimum(problem).value);
  EXPECT_EQ(answer.value, graph.cut(answer.solution));
}

INSTANTIATE_TEST_SUITE_P(Each, BlackBoxes,
                         ::testing::Values("auto", "vlr", "vlh", "vlr-scaled", "sa", "tabu",
                                           "anneal", "ea", "fast-ea"));

}  // namespace vlr::tests
