#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "model/reduction.hpp"

namespace vlr::population {

/// A smaller graph with the same best cuts. Vertices with at most two neighbours are removed, over
/// and over, since their best side follows from their neighbours'. The rest are numbered so that
/// the kernel runs fast, whatever order they came in.
class LowDegreeReduction final : public Reduction<Graph> {
 public:
  LowDegreeReduction(const Graph& graph, bool removes, WorkLimit work_limit = {});

  [[nodiscard]] const Graph& core() const override { return core_; }
  [[nodiscard]] std::int64_t constant() const override { return constant_; }
  /// The best cut of the whole graph that agrees with a cut of the core.
  [[nodiscard]] Bits lift(const Bits& core_sides, WorkLimit work_limit) const override;
  [[nodiscard]] Bits restrict(const Bits& sides) const override;

 private:
  /// The edges that a vertex had when it was removed; missing ones weigh 0.
  struct Removal {
    std::uint32_t vertex;
    std::array<std::uint32_t, 2> neighbours;
    std::array<std::int64_t, 2> weights;
  };

  std::size_t size_;
  Graph core_;
  std::int64_t constant_ = 0;
  std::vector<std::uint32_t> originals_;  // Of the core's vertices.
  std::vector<Removal> removals_;
};

}  // namespace vlr::population
