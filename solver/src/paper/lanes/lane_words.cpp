#include "paper/lanes/lane_words.hpp"

#include <array>
#include <vector>

namespace vlr::lanes {

void insert_lane(const Bits& bits, std::size_t lane, std::uint64_t* words, WorkLimit work_limit) {
  for (std::size_t v = 0; v < bits.size(); ++v) {
    work_limit.count();
    words[v] |= static_cast<std::uint64_t>(bits[v]) << lane;
  }
}

// For each eight lanes, an edge's weight is added to the pattern of the lanes that cut it.
PerLane<std::int64_t> cuts_of_lanes(const Graph& graph, const std::uint64_t* words,
                                    std::size_t count, WorkLimit work_limit) {
  std::vector<std::array<std::int64_t, 256>> by_pattern((count + 7) / 8);
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count();
    std::uint64_t cutting = words[u] ^ words[v];
    for (auto& weights : by_pattern) {
      weights[cutting & 0xff] += weight;
      cutting >>= 8;
    }
  });
  PerLane<std::int64_t> cuts{};
  for (std::size_t lane = 0; lane < count; ++lane) {
    for (std::size_t pattern = 0; pattern < 256; ++pattern) {
      if ((pattern >> lane % 8 & 1) != 0) cuts[lane] += by_pattern[lane / 8][pattern];
    }
  }
  return cuts;
}

}  // namespace vlr::lanes
