#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vlr/work_limit.hpp"

namespace vlr::population {

/// The graph of what some cuts disagree on. The ends of an edge that all of them treat alike are
/// fused, so a vertex here is a cluster that flips as one, and every parent is a cut of it
/// (Houdayer and Martin's renormalisation).
class Contraction {
 public:
  /// From 1 to 64 parents.
  Contraction(const Graph& graph, std::span<const Bits> parents,
              const InterruptCheck& interrupt_check = {});

  [[nodiscard]] const Graph& clusters() const { return clusters_; }
  /// The first parent, with the clusters on side 1 flipped. Its value is the first parent's plus
  /// that of `flipped` as a cut of the clusters.
  [[nodiscard]] Bits lift(const Bits& flipped) const;

 private:
  Bits base_;
  std::vector<std::uint32_t> cluster_of_;
  Graph clusters_;
};

}  // namespace vlr::population
