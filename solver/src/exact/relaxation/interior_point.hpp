#pragma once

#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::relaxation {

/// The primal-dual method of Helmberg, Rendl, Vanderbei and Wolkowicz (1996). A step is cubic in
/// the vertices, but the steps are few even where penalties make the relaxation so ill-conditioned
/// that sweeps get nowhere.
class InteriorPoint {
 public:
  static constexpr std::size_t kMostVertices = 3000;
  /// Of a whole solve, in multiplications, roughly.
  static double work(const Graph& graph);

  InteriorPoint(const Graph& graph, WorkLimit work_limit);

  /// False if rounding allows no more progress.
  bool step();
  /// With it, the matrix of weights has passed a factorisation.
  [[nodiscard]] const std::vector<double>& diagonal() const { return diagonal_; }
  /// Of the relaxed cut over half of all the weight.
  [[nodiscard]] double excess() const;

 private:
  using Matrix = std::vector<double>;  // By columns.

  /// The weights and a diagonal, in the corner of a matrix with `rows` rows.
  Matrix slack(const std::vector<double>& diagonal, std::size_t rows);
  /// These two are empty if rounding defeats them.
  Matrix inverse_of_slack();
  std::vector<double> dual_direction(const Matrix& inverse, double aim);
  Matrix primal_direction(const Matrix& inverse, const std::vector<double>& dual, double aim);

  const Graph& graph_;
  WorkLimit work_limit_;
  std::size_t n_;
  std::vector<double> diagonal_;
  Matrix products_;      // Of the vertices' vectors.
  double shrink_ = 0.5;  // The next step aims at this share of the gap.
};

}  // namespace vlr::relaxation
