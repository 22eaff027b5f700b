// What the bound takes from Eigen, which is compiled in this one unit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::relaxation {

/// The vertices in an order of elimination that makes little fill (approximate minimum degree).
/// It cannot pause.
std::vector<std::uint32_t> elimination_order(const Graph& graph);

/// Takes `pivots` steps of Cholesky's method on the lower half of a matrix, stored by columns, and
/// leaves what remains to be factorised in its corner. False if a pivot is not positive.
bool eliminate(double* matrix, std::size_t size, std::size_t pivots, WorkLimit& work_limit);

/// Subtracts a times the transpose of b from `result`. All three are square.
void subtract_product(double* result, const double* a, const double* b, std::size_t size,
                      WorkLimit& work_limit);

struct Spectrum {
  double least = 0;
  double most = 0;
};
/// Of a symmetric tridiagonal matrix.
Spectrum spectrum(std::span<const double> diagonal, std::span<const double> beside);

}  // namespace vlr::relaxation
