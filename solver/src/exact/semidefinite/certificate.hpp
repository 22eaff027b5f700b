// Turns the multipliers of a descent into proofs. For spins x, a matrix of weights W, multipliers
// m >= 0 of the inequalities (b'x)^2 >= 1, and any diagonal Y for which S = W + Y - sum(m b b') is
// positive semidefinite, x'Wx >= sum(m) - trace(Y). A Cholesky factorisation shows that S is so,
// and margins cover every rounding in it and in the sums (Rump, 2006).
#pragma once

#include "exact/semidefinite/subproblem.hpp"

namespace vlr::semidefinite {

class Certificate {
 public:
  /// The descent's numbers are in multiples of `unit`, which is a power of two. With `sides`, only
  /// the inequalities count that these meet with equality.
  Certificate(const Subproblem& subproblem, const Descent& descent, double unit,
              const Bits* sides = nullptr);

  /// Is every cut below `cutoff`? What lies between that and the descent's own estimate is spread
  /// over the diagonal, by `shares` that add up to 1.
  [[nodiscard]] bool shows_all_below(std::int64_t cutoff, const std::vector<double>& shares) const;
  /// Is no cut better than the sides that it was made with? This needs no gap between the cuts, so
  /// it serves for weights of any size.
  [[nodiscard]] bool shows_the_best(const Bits& sides) const;

 private:
  [[nodiscard]] double& at(std::vector<double>& matrix, std::size_t i, std::size_t j) const {
    return matrix[i * size_ + j];
  }

  std::size_t size_;
  std::vector<double> matrix_;  // S, above its diagonal and on it.
  std::vector<double> masses_;  // Of each row: the sizes of all that was added up in it.
  double estimate_;             // The bound on the cut, if S is positive semidefinite.
  double mass_ = 0;             // The sizes of all that was added up in that.
  double margin_;               // A share of these that no rounding passes.
};

}  // namespace vlr::semidefinite
