#include "exact/relaxation/interior_point.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/relaxation/linear_algebra.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::relaxation {
namespace {

/// Moves `point` along `direction`, well short of where `matrix_at` it stops being positive
/// definite. Returns the length of the step.
template <class MatrixAt>
double move_inside(std::vector<double>& point, const std::vector<double>& direction, std::size_t n,
                   MatrixAt matrix_at, WorkLimit& work_limit) {
  std::vector<double> tried = point;
  const auto is_inside = [&](double length) {
    for (std::size_t k = 0; k < point.size(); ++k) tried[k] = point[k] + length * direction[k];
    return eliminate(matrix_at(tried).data(), n, n, work_limit);
  };
  double length = 1;
  for (int tries = 0; tries < 40; ++tries, length *= 0.7) {
    if (!is_inside(1.25 * length)) continue;
    if (!is_inside(length)) break;
    point = std::move(tried);
    return length;
  }
  return 0;
}

}  // namespace

double InteriorPoint::work(const Graph& graph) {
  return 200 * std::pow(static_cast<double>(graph.size()), 3);
}

InteriorPoint::InteriorPoint(const Graph& graph, WorkLimit work_limit)
    : graph_(graph), work_limit_(work_limit), n_(graph.size()) {
  assign_zeros(products_, n_ * n_, work_limit);
  for (std::size_t v = 0; v < n_; ++v) {
    work_limit.count(graph, v);
    products_[v * n_ + v] = 1;
    diagonal_.push_back(1.1 * static_cast<double>(graph.strength(v)) + 1);
  }
}

double InteriorPoint::excess() const {
  double sum = 0;
  graph_.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    sum -= static_cast<double>(weight) * products_[u * n_ + v] / 2;
  });
  return sum;
}

InteriorPoint::Matrix InteriorPoint::slack(const std::vector<double>& diagonal, std::size_t rows) {
  Matrix matrix;
  assign_zeros(matrix, rows * rows, work_limit_);
  for (std::size_t v = 0; v < n_; ++v) matrix[v * rows + v] = diagonal[v];
  graph_.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit_.count();
    matrix[u * rows + v] = static_cast<double>(weight);
  });
  return matrix;
}

// Eliminating a matrix that has the identity below it leaves minus its inverse in the corner.
InteriorPoint::Matrix InteriorPoint::inverse_of_slack() {
  Matrix bordered = slack(diagonal_, 2 * n_);
  for (std::size_t v = 0; v < n_; ++v) bordered[v * 2 * n_ + n_ + v] = 1;
  if (!eliminate(bordered.data(), 2 * n_, n_, work_limit_)) return {};
  Matrix inverse;
  assign_zeros(inverse, n_ * n_, work_limit_);
  for (std::size_t j = 0; j < n_; ++j) {
    work_limit_.count(n_);
    for (std::size_t i = j; i < n_; ++i) {
      inverse[j * n_ + i] = inverse[i * n_ + j] = -bordered[(n_ + j) * 2 * n_ + n_ + i];
    }
  }
  return inverse;
}

// The right-hand side goes below the matrix, so that eliminating does half of the solving.
std::vector<double> InteriorPoint::dual_direction(const Matrix& inverse, double aim) {
  const std::size_t rows = n_ + 1;
  Matrix system;
  assign_zeros(system, rows * rows, work_limit_);
  for (std::size_t j = 0; j < n_; ++j) {
    work_limit_.count(n_);
    for (std::size_t i = j; i < n_; ++i)
      system[j * rows + i] = inverse[j * n_ + i] * products_[j * n_ + i];
    system[j * rows + n_] = aim * inverse[j * n_ + j] - 1;
  }
  if (!eliminate(system.data(), rows, n_, work_limit_)) return {};
  std::vector<double> direction(n_);
  for (std::size_t j = n_; j-- > 0;) {
    const double* column = &system[j * rows];
    direction[j] = (column[n_] - std::inner_product(column + j + 1, column + n_,
                                                    direction.data() + j + 1, 0.0)) /
                   column[j];
  }
  return direction;
}

InteriorPoint::Matrix InteriorPoint::primal_direction(const Matrix& inverse,
                                                      const std::vector<double>& dual, double aim) {
  Matrix scaled = inverse;
  Matrix direction = products_;
  for (std::size_t j = 0; j < n_; ++j) {
    work_limit_.count(n_);
    for (std::size_t k = j * n_; k < (j + 1) * n_; ++k) {
      scaled[k] *= dual[j];
      direction[k] = aim * inverse[k] - products_[k];
    }
  }
  subtract_product(direction.data(), scaled.data(), products_.data(), n_, work_limit_);
  for (std::size_t j = 0; j < n_; ++j) {
    work_limit_.count(n_);
    direction[j * n_ + j] = 0;
    for (std::size_t i = j + 1; i < n_; ++i) {
      direction[j * n_ + i] = direction[i * n_ + j] =
          (direction[j * n_ + i] + direction[i * n_ + j]) / 2;
    }
  }
  return direction;
}

bool InteriorPoint::step() {
  const double gap = std::accumulate(diagonal_.begin(), diagonal_.end(), 0.0) - 4 * excess();
  const double aim = shrink_ * gap / static_cast<double>(n_);
  const Matrix inverse = inverse_of_slack();
  const std::vector<double> dual = inverse.empty() ? inverse : dual_direction(inverse, aim);
  if (dual.empty()) return false;
  const double primal_length = move_inside(
      products_, primal_direction(inverse, dual, aim), n_,
      [](const Matrix& tried) { return tried; }, work_limit_);
  const double dual_length = move_inside(
      diagonal_, dual, n_, [&](const auto& tried) { return slack(tried, n_); }, work_limit_);
  shrink_ = std::max(0.2, 1 - std::min(primal_length, dual_length));
  return dual_length > 0;
}

}  // namespace vlr::relaxation
