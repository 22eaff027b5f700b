#pragma once

#include <cmath>

#include "exact/semidefinite/descent.hpp"

namespace vlr::semidefinite {

/// A subproblem that waits in the tree, with its parent's vectors and multipliers to start from.
struct Node {
  /// The whole of a graph with so many vertices.
  static Node root(std::size_t size);

  [[nodiscard]] std::size_t size() const { return vectors.size() / kRank; }
  /// The part of it in which `gone` follows the lesser vertex `kept`, or lies across from it. The
  /// last vertex takes its number. The vector of the two is the mean by their `norms`.
  [[nodiscard]] Node with_tie(std::size_t kept, std::size_t gone, bool differ,
                              const std::vector<float>& norms) const;
  void transfer(Serialiser& serialiser) {
    serialiser(places, vectors, inequalities[0], inequalities[1], unit, bound, estimate,
               root_estimate, drop, barrier, random);
  }

  std::vector<SignedVertex> places;  ///< As Subproblem takes them.
  Aligned<float> vectors;
  Inequalities inequalities;
  double unit = 1;                 ///< Of the multipliers.
  std::int64_t bound = INT64_MAX;  ///< No cut in it is higher, which is proved.
  double estimate = HUGE_VAL;      ///< Of its relaxation or its parent's, which is not.
  double root_estimate = HUGE_VAL;
  double drop = 1;           ///< About how far that falls with each tie.
  float barrier = 1;         ///< As a share of its usual weight.
  std::uint64_t random = 0;  ///< The state of its generator.
};

}  // namespace vlr::semidefinite
