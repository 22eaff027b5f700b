// The names that docs/solve/cpp.md and bound.md show, used as a reader would use them. This file
// has only documented names and headers, so a change that breaks it breaks a user's program.
#include <gtest/gtest.h>

#include "vlr/algorithms.hpp"
#include "vlr/encoding.hpp"
#include "vlr/incumbent.hpp"
#include "vlr/solve.hpp"
#include "vlr/thread_pool.hpp"

TEST(Manual, SolveTakesItsOptionsInTheDocumentedOrder) {
  const vlr::Model model = vlr::Model::qubo({{0, 0, -1.5}, {1, 1, -1}, {0, 1, 2}}, 10);
  const vlr::Answer answer = vlr::solve(model, {.seconds = 100,
                                                .evaluations = 1000,
                                                .target = 0,
                                                .threads = 1,
                                                .seed = 2,
                                                .progress = [](const auto&) {},
                                                .stop = std::stop_token(),
                                                .algorithm = "vlr",
                                                .parameters = {{"d_factor", 2}},
                                                .runs = 2,
                                                .kernel = {},
                                                .starts = {},
                                                .solutions = 1,
                                                .bound = true,
                                                .min_distance = 1});
  EXPECT_TRUE(answer.value == 8.5 && answer.solution[0] && answer.solutions.size() == 1);
  EXPECT_TRUE(answer.exact_value == model.value(answer.solution) && answer.lost_precision == 0);
  EXPECT_TRUE(answer.bound && answer.gap() == 0 && answer.is_optimal());
}

TEST(Manual, ASearchOfAModelCanBeDrivenByHand) {
  const vlr::Encoding encoding(vlr::Model::qubo({{0, 0, -1.5}, {1, 1, -1}, {0, 1, 2}}, 10));
  const std::vector<std::uint64_t> seeds = {1};
  vlr::ThreadPool pool(2);
  const auto search = vlr::start_hosted_search(
      {.heartbeat = [] {}, .for_each = [&](auto count, auto& work) { pool.for_each(count, work); }},
      encoding.graph(), "vlr", seeds);
  search->advance(1000, [] { return false; });
  vlr::Incumbent incumbent(encoding, {});
  incumbent.observe(*search, 0);
  EXPECT_TRUE(incumbent.value() == decltype(vlr::Answer::exact_value)(8.5));
  EXPECT_EQ(vlr::find_algorithm("vlr").batch_size({}), 1);
}
