#pragma once

#include <cstdint>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::relaxation {

/// A try at the relaxation's dual. If the matrix of weights with the diagonal y is positive
/// semidefinite, no cut is above half of the weights plus a quarter of the sum of y. To make it so,
/// y is shifted, each vertex's in proportion to its own size: weights may span any range.
class Multipliers {
 public:
  Multipliers(const Graph& graph, std::vector<double> lengths, WorkLimit work_limit);

  [[nodiscard]] std::vector<double> shifted(double shift) const;
  [[nodiscard]] double half_weight() const { return static_cast<double>(total_weight_) / 2; }
  /// What a shift of 1 adds to the bound.
  [[nodiscard]] double scale() const { return scale_; }
  /// Rounded up, with the diagonal made larger by the share `margin`.
  [[nodiscard]] double bound(double shift, double margin) const;

  struct Shift {
    double least = 0;  ///< No smaller one serves.
    /// One that serves, but for a chance of one in a billion and for rounding.
    double safe = 0;
  };
  /// By Lanczos's method.
  [[nodiscard]] Shift estimate_shift(std::size_t steps, std::uint64_t seed,
                                     WorkLimit work_limit) const;

 private:
  const Graph& graph_;
  std::vector<double> lengths_;
  std::vector<double> sizes_;
  double scale_ = 0;
  double total_length_ = 0;
  std::int64_t total_weight_ = 0;
};

}  // namespace vlr::relaxation
