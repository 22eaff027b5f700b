// The families of the Gset and of K2000, as G. Rinaldi's generator rudy defines them.
// docs/reference/instances.md gives the construction.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "instances/builtin/gset.hpp"

namespace vlr {

/// The subtractive lagged Fibonacci generator of Knuth's Stanford GraphBase.
class LaggedFibonacci {
 public:
  explicit LaggedFibonacci(std::uint32_t seed);
  /// The next term, in [0, 2^31).
  std::uint32_t next();
  /// Uniform on [0, bound).
  std::uint32_t below(std::uint32_t bound);

 private:
  void next_block();

  std::array<std::uint32_t, 55> block_{};
  std::size_t unread_ = 0;
};

EdgeList random_graph(std::uint32_t vertices, std::size_t edges, std::uint32_t seed);
EdgeList torus(std::uint32_t height, std::uint32_t width);
EdgeList complete_graph(std::uint32_t vertices);
/// Two random triangulations, each thinned to `percent` of its edges, laid over each other.
EdgeList planar_union(std::uint32_t vertices, std::uint32_t percent, std::uint32_t seed);

/// Gives the edges, in order, weights of 1 or -1.
EdgeList with_signs(EdgeList graph, std::uint32_t seed);

}  // namespace vlr
