#pragma once

#include <cstdint>
#include <vector>

#include "exact/semidefinite/descent.hpp"
#include "vlr/graph.hpp"

namespace vlr::semidefinite {

/// What is left of a graph once some of its vertices are tied to others, as a matrix. With spins x,
/// its cut is `constant` plus the sum of w_ij (1 - x_i x_j) / 2 over the pairs.
struct Subproblem {
  Subproblem() = default;
  /// `places` says for each vertex of the graph which of the `size` that are left it follows, and
  /// whether on the other side.
  Subproblem(const Graph& graph, const std::vector<SignedVertex>& places, std::size_t size);

  [[nodiscard]] std::int64_t weight(std::size_t i, std::size_t j) const {
    return weights[i * size + j];
  }
  /// Flips vertices while that gains, up to a few times each.
  void improve(Bits& sides) const;

  std::size_t size = 0;
  std::vector<std::int64_t> weights;
  std::int64_t constant = 0;
};

}  // namespace vlr::semidefinite
