#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "vlr/work_limit.hpp"

namespace vlr::population {

/// A smaller graph with the same best cuts. Vertices with at most two neighbours are removed, over
/// and over, since their best side follows from their neighbours'. The rest are numbered so that
/// the kernel runs fast, whatever order they came in.
class Reduction {
 public:
  Reduction(const Graph& graph, bool removes, const InterruptCheck& interrupt_check = {});

  [[nodiscard]] const Graph& core() const { return core_; }
  /// The best cut of the whole graph that agrees with a cut of the core.
  [[nodiscard]] Bits lift(const Bits& core_sides, WorkLimit work_limit = {}) const;

  [[nodiscard]] Bits restrict(const Bits& sides) const;

 private:
  /// The edges that a vertex had when it was removed; missing ones weigh 0.
  struct Removal {
    std::uint32_t vertex;
    std::array<std::uint32_t, 2> neighbours;
    std::array<std::int64_t, 2> weights;
  };

  std::size_t size_;
  Graph core_;
  std::vector<std::uint32_t> originals_;  // Of the core's vertices.
  std::vector<Removal> removals_;
};

}  // namespace vlr::population
