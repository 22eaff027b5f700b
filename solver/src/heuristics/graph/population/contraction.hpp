#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/reduction.hpp"

namespace vlr::population {

/// The graph of what some cuts disagree on. The ends of an edge that all of them treat alike are
/// fused, so a vertex here is a cluster that flips as one, and every parent is a cut of it
/// (Houdayer and Martin's renormalisation).
class Contraction final : public Reduction<Graph> {
 public:
  /// From 1 to 64 parents.
  Contraction(const Graph& graph, std::span<const Bits> parents, WorkLimit work_limit = {});

  [[nodiscard]] const Graph& core() const override { return clusters_; }
  [[nodiscard]] std::int64_t constant() const override { return constant_; }
  /// The first parent, with the clusters on side 1 flipped.
  [[nodiscard]] Bits lift(const Bits& flipped, WorkLimit work_limit) const override;
  /// A cluster that `sides` splits follows its last vertex.
  [[nodiscard]] Bits restrict(const Bits& sides) const override;

 private:
  Bits base_;
  std::vector<std::uint32_t> cluster_of_;
  Graph clusters_;
  std::int64_t constant_ = 0;  // The value of `base_`.
};

}  // namespace vlr::population
