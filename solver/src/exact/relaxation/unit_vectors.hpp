#pragma once

#include <cstdint>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/serialiser.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::relaxation {

/// The semidefinite relaxation of Max-cut in Burer and Monteiro's low-rank form: each vertex has a
/// unit vector, and an edge is cut by (1 - u.v) / 2. Every sum has a fixed order, so the bits are
/// the same on any machine.
class UnitVectors {
 public:
  /// A rank is rounded up to a multiple of this.
  static constexpr std::size_t kBlock = 8;
  /// `wanted`, unless the optimum needs less (the root of twice the vertices) or memory is short.
  static std::size_t useful_rank(const Graph& graph, std::size_t wanted);

  /// At random.
  UnitVectors(const Graph& graph, std::size_t rank, std::uint64_t seed, WorkLimit work_limit);

  [[nodiscard]] std::size_t rank() const { return blocks_ * kBlock; }
  [[nodiscard]] std::uint64_t sweeps() const { return sweeps_; }
  /// In multiplications.
  [[nodiscard]] std::uint64_t work_per_sweep() const {
    return (2 * graph_.edge_count() + 6 * graph_.size()) * rank();
  }

  /// Turns each vector against the weighted sum of its neighbours (the mixing method of Wang, Chang
  /// and Kolter), and somewhat past that. Returns the gain, as a share of the sums' lengths.
  double sweep();
  /// Adds dimensions, and tilts every vector a little into them.
  void widen(std::size_t rank);
  /// The cut that a random hyperplane makes (Goemans and Williamson).
  Bits round();

  struct Pulls {
    std::vector<double> lengths;  ///< Of each vertex's sum. At the optimum these solve the dual.
    double excess = 0;            ///< Of the relaxed cut over half of all the weight.
  };
  Pulls pulls();

  void transfer(Serialiser& serialiser) { serialiser(blocks_, vectors_, state_, sweeps_); }

 private:
  double* vector(std::size_t v) { return &vectors_[v * rank()]; }
  /// Fills `sum_`.
  void add_neighbours(std::size_t v);
  double draw();

  const Graph& graph_;
  WorkLimit work_limit_;
  std::size_t blocks_ = 0;
  std::vector<double> vectors_;
  std::vector<double> sum_;
  std::uint64_t state_;
  std::uint64_t sweeps_ = 0;
};

}  // namespace vlr::relaxation
