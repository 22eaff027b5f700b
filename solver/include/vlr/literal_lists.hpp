#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "vlr/arithmetic.hpp"

namespace vlr {

/// In all the clauses or products of one problem. One of them may have any number up to this.
inline constexpr std::uint64_t kMaxLiterals = 1'000'000'000;

/// As in DIMACS: 3 is the third variable, and -3 its opposite.
using Literal = std::int32_t;

/// Counting from 0.
inline std::uint32_t variable_of(Literal literal) {
  return static_cast<std::uint32_t>(literal < 0 ? -literal : literal) - 1;
}

/// Weighted lists of literals: the clauses of a formula, or the products of a polynomial.
class LiteralLists {
 public:
  /// Throws std::invalid_argument for a literal of 0, a weight that is not finite, weights whose
  /// sum could overflow, or more of anything than the limits.
  void add(const Number& weight, std::span<const Literal> literals);
  void add(const Number& weight, std::initializer_list<Literal> literals) {
    add(weight, std::span(literals));
  }

  [[nodiscard]] std::size_t size() const { return weights_.size(); }
  /// The highest that a literal names.
  [[nodiscard]] std::size_t variables() const { return variables_; }
  [[nodiscard]] std::size_t literal_count() const { return literals_.size(); }
  [[nodiscard]] const Number& weight(std::size_t k) const { return weights_[k]; }
  /// Sorted by their variables, with any repeats.
  [[nodiscard]] std::span<const Literal> operator[](std::size_t k) const {
    return std::span(literals_).subspan(starts_[k], starts_[k + 1] - starts_[k]);
  }

  /// Gives each as lines, in an order that does not depend on the order of adding them.
  void spell(const AnyProblem::Spell& line, std::string_view word) const;

 private:
  std::vector<Literal> literals_;
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<Number> weights_;
  std::size_t variables_ = 0;
  Totals totals_;
};

}  // namespace vlr
