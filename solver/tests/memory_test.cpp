#include "vlr/memory.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <map>

#include "solver/tests/test_graphs.hpp"

namespace vlr::tests {
namespace {

/// How far one escape lowers the threshold.
std::int64_t drop(Memory& memory, std::string_view key, std::int64_t value = 0) {
  std::int64_t threshold = 0;
  memory.escape(bits_of(key), value, threshold, {});
  return -threshold;
}

}  // namespace

TEST(Memory, RevisitedRegionLowersThresholdFurther) {
  Memory memory(9, {});  // d = 3
  EXPECT_EQ(drop(memory, "110000000"), 3);
  EXPECT_EQ(drop(memory, "110000000"), 6);
  EXPECT_EQ(drop(memory, "001111111"), 3);  // The complement is another key.
  EXPECT_EQ(drop(memory, "110000000"), 9);
  EXPECT_EQ(memory.climbs(), 4);
  EXPECT_EQ(memory.revisits(), 2);
}

TEST(Memory, FullListForgetsItsOldestEntryEvenIfJustRevisited) {
  Memory memory(4, {.list_size = 2});  // d = 2
  drop(memory, "1000");
  drop(memory, "0100");
  EXPECT_EQ(drop(memory, "1000"), 4);
  EXPECT_EQ(drop(memory, "0010"), 2);
  EXPECT_EQ(drop(memory, "0100"), 4);
  EXPECT_EQ(drop(memory, "1000"), 2);
}

TEST(Memory, DIsTheRoundedRootInUnitsOfTheTypicalWeight) {
  EXPECT_EQ(Memory(2000, {}).d(), 45);
  EXPECT_EQ(Memory(800, {.d_factor = 0.25}).d(), 7);
  EXPECT_EQ(Memory(800, {.d_factor = 0.001}).d(), 1);
  EXPECT_EQ(Memory(800, {.unit = 1000}).d(), 28'000);
}

TEST(Memory, GeometricCountsMultiplyAndThenSaturate) {
  Memory memory(4, {.escape_growth = 2});
  for (const std::int64_t expected : {2, 6, 14, 30}) EXPECT_EQ(drop(memory, "1000"), expected);
  for (int i = 0; i < 100; ++i) drop(memory, "1000");
  EXPECT_EQ(drop(memory, "1000"), kMaxTotalWeight);
}

TEST(Memory, AdaptiveDRisesWhileClimbsRepeatAndFallsWhileTheyDoNot) {
  Memory memory(4, {.d_factor = 20, .repeat_share = 0.5});
  for (int i = 0; i < 100; ++i) drop(memory, "1000", 7);
  EXPECT_GT(memory.d(), 50);
  for (int i = 0; i < 200; ++i) drop(memory, "1000", i);
  EXPECT_LT(memory.d(), 30);
}

TEST(VisitedList, BehavesAsAMapWithAQueueOnAlikeKeys) {
  const std::vector<std::pair<std::size_t, std::uint64_t>> shapes = {
      {1, UINT64_MAX}, {7, UINT64_MAX}, {500, UINT64_MAX},
      {2, 0},          {64, 0},         {500, 0xf000000000000001}};
  for (const auto& [capacity, digest_mask] : shapes) {
    VisitedList list(130, capacity, digest_mask);
    std::map<std::string, std::int64_t> model;
    std::deque<std::string> queue;
    Random random(capacity);
    for (int step = 0; step < 4000; ++step) {
      Bits key(130);
      for (int flips = 0; flips < 3; ++flips) key.flip(random.below(capacity < 10 ? 4 : 19) * 7);
      const std::string text = key.to_string();
      if (!model.contains(text)) queue.push_back(text);
      if (queue.size() > capacity) {
        model.erase(queue.front());
        queue.pop_front();
      }
      ASSERT_EQ(++list.enroll(key), ++model[text]);
      ASSERT_EQ(list.size(), model.size());
    }
  }
}

}  // namespace vlr::tests
