#include "exact/relaxation/linear_algebra.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/OrderingMethods>
#include <algorithm>

namespace vlr::relaxation {

using Eigen::Index;
using Tile = Eigen::Ref<Eigen::MatrixXd>;

// Large products go in tiles of this width, so that they can pause.
constexpr Index kTile = 128;

std::vector<std::uint32_t> elimination_order(const Graph& graph) {
  const auto size = static_cast<Index>(graph.size());
  Eigen::SparseMatrix<double> lower(size, size);
  lower.reserve(size + static_cast<Index>(graph.edge_count()));
  for (Index v = 0; v < size; ++v) {
    lower.startVec(v);
    lower.insertBack(v, v) = 1;
    for (const std::uint32_t u : graph.neighbours(static_cast<std::size_t>(v))) {
      if (u > v) lower.insertBack(u, v) = 1;
    }
  }
  lower.finalize();
  Eigen::AMDOrdering<int>::PermutationType order;
  Eigen::AMDOrdering<int>()(lower.selfadjointView<Eigen::Lower>(), order);
  return {order.indices().begin(), order.indices().end()};
}

bool eliminate(double* matrix, std::size_t size, std::size_t pivots, WorkLimit& work_limit) {
  const auto rows = static_cast<Index>(size);
  Eigen::Map<Eigen::MatrixXd> all(matrix, rows, rows);
  for (Index at = 0, width = 0; at < static_cast<Index>(pivots); at += width) {
    width = std::min(kTile, static_cast<Index>(pivots) - at);
    Tile corner = all.block(at, at, width, width);
    // Eigen lets a NaN pass.
    if (Eigen::LLT<Tile>(corner).info() != Eigen::Success ||
        !(corner.diagonal().array() > 0).all()) {
      return false;
    }
    const Index next = at + width;
    if (next == rows) break;
    Tile panel = all.block(next, at, rows - next, width);
    corner.adjoint().triangularView<Eigen::Upper>().solveInPlace<Eigen::OnTheRight>(panel);
    for (Index column = next; column < rows; column += kTile) {
      const Index height = rows - column;
      const Index count = std::min(kTile, height);
      work_limit.count(static_cast<std::size_t>(height * count));
      Tile(all.block(column, column, height, count)).noalias() -=
          panel.bottomRows(height) * panel.middleRows(column - next, count).transpose();
    }
  }
  return true;
}

void subtract_product(double* result, const double* a, const double* b, std::size_t size,
                      WorkLimit& work_limit) {
  const auto n = static_cast<Index>(size);
  for (Index at = 0; at < n; at += kTile) {
    const Index width = std::min(kTile, n - at);
    for (Index column = 0; column < n; column += kTile) {
      const Index count = std::min(kTile, n - column);
      work_limit.count(static_cast<std::size_t>(n * count));
      Eigen::MatrixXd::Map(result + column * n, n, count).noalias() -=
          Eigen::MatrixXd::Map(a + at * n, n, width) *
          Eigen::MatrixXd::Map(b + at * n, n, width).middleRows(column, count).transpose();
    }
  }
}

Spectrum spectrum(std::span<const double> diagonal, std::span<const double> beside) {
  const auto size = static_cast<Index>(diagonal.size());
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(Eigen::VectorXd::Map(diagonal.data(), size),
                                Eigen::VectorXd::Map(beside.data(), size - 1),
                                Eigen::EigenvaluesOnly);
  return {solver.eigenvalues().minCoeff(), solver.eigenvalues().maxCoeff()};
}

}  // namespace vlr::relaxation
