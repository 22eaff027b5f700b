#include "exact/semidefinite/certificate.hpp"

#include <algorithm>
#include <cmath>

#include "exact/relaxation/linear_algebra.hpp"

namespace vlr::semidefinite {
namespace {

bool has_a_cholesky_factor(std::vector<double>& matrix, std::size_t size) {
  WorkLimit no_limit;
  return relaxation::eliminate(matrix.data(), size, size, no_limit);
}

bool is_met_exactly(const Inequality& inequality, std::size_t size, const Bits& sides) {
  std::size_t negative = 0;
  for (std::size_t k = 0; k < size; ++k)
    negative += sides[inequality.members[k] / 2] != is_negated(inequality.members[k]) ? 1 : 0;
  return negative == size / 2 || negative == size / 2 + 1;
}

}  // namespace

Certificate::Certificate(const Subproblem& subproblem, const Descent& descent, double unit,
                         const Bits* sides)
    : size_(subproblem.size), matrix_(size_ * size_), masses_(size_) {
  double quadruple = 4 * static_cast<double>(subproblem.constant);
  mass_ = std::abs(quadruple);
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 0; j < size_; ++j) {
      const double weight = at(matrix_, i, j) =
          i == j ? unit * descent.mean_diagonal[i] : static_cast<double>(subproblem.weight(i, j));
      quadruple += weight;
      masses_[i] += std::abs(weight);
    }
  }
  std::size_t terms = (size_ + 2) * (size_ + 2);
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    const std::size_t count = members_in(kind);
    terms += descent.inequalities[kind].size();
    for (const Inequality& inequality : descent.inequalities[kind]) {
      const double multiplier = unit * inequality.mean;
      if (!(multiplier > 0) || (sides != nullptr && !is_met_exactly(inequality, count, *sides)))
        continue;
      const std::array signed_multiplier = {multiplier, -multiplier};
      quadruple -= multiplier;
      for (std::size_t a = 0; a < count; ++a) {
        const SignedVertex first = inequality.members[a];
        masses_[first / 2] += multiplier * static_cast<double>(count);
        for (std::size_t b = a; b < count; ++b) {
          const SignedVertex second = inequality.members[b];
          at(matrix_, first / 2, second / 2) -= signed_multiplier[(first ^ second) % 2];
        }
      }
    }
  }
  for (const double mass : masses_) mass_ += mass;
  estimate_ = quadruple / 4;
  // A sum of k terms is off by k roundings of their mass, and a factorisation of order n by about
  // n^2 roundings of the diagonal.
  margin_ = static_cast<double>(terms) * 0x1p-50;
}

bool Certificate::shows_all_below(std::int64_t cutoff, const std::vector<double>& shares) const {
  const auto limit = static_cast<double>(cutoff);
  const double room = (limit - estimate_ - margin_ * (mass_ + std::abs(limit))) * (1 - 0x1p-20);
  if (!(room > 0 && std::isfinite(room))) return false;
  std::vector<double> shifted = matrix_;
  for (std::size_t i = 0; i < size_; ++i) at(shifted, i, i) += 4 * room * shares[i];
  return has_a_cholesky_factor(shifted, size_);
}

// The diagonal is chosen so that S x = 0 exactly, which makes the bound the cut of x itself. S is
// then positive semidefinite if it is definite without the row and the column of any one vertex.
bool Certificate::shows_the_best(const Bits& sides) const {
  std::vector<double> matrix = matrix_;
  for (std::size_t i = 0; i < size_; ++i)
    at(matrix, i, i) = masses_[i] == 0 ? 1 : -margin_ * masses_[i];
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = i + 1; j < size_; ++j) {
      const double part = sides[i] == sides[j] ? -at(matrix, i, j) : at(matrix, i, j);
      at(matrix, i, i) += part;
      at(matrix, j, j) += part;
    }
  }
  const auto left_out =
      static_cast<std::size_t>(std::ranges::max_element(masses_) - masses_.begin());
  for (std::size_t i = 0; i < size_; ++i)
    at(matrix, std::min(i, left_out), std::max(i, left_out)) = i == left_out ? 1 : 0;
  return std::isfinite(mass_) && has_a_cholesky_factor(matrix, size_);
}

}  // namespace vlr::semidefinite
