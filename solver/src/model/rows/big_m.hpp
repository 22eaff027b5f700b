// Coefficient tightening. The searches hold a row in 64 bits, in which a big M of 1e20 would leave
// nothing of the coefficients beside it.
#pragma once

#include <vector>

#include "model/exact_sum.hpp"
#include "vlr/linear_rows.hpp"

namespace vlr::boolean {

/// One side of a row, without any rounding: the sum of its entries is to reach `least`.
struct ExactSide {
  std::vector<Coefficient> entries;
  ExactSum least;
};

/// Shrinks the coefficients that are far larger than they need to be. The side holds for exactly
/// the same solutions as before.
void tighten(ExactSide& side);

}  // namespace vlr::boolean
