// Clauses and polynomials in the one form that the searches work on: terms with whole weights, each
// of which costs its weight while it is broken.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::boolean {

/// Twice a variable, plus 1 if it is negated.
using Code = std::uint32_t;

/// Rows of numbers, one after another.
struct Rows {
  std::vector<std::uint32_t> starts = {0};
  std::vector<std::uint32_t> items;

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t k) const {
    return {items.data() + starts[k], items.data() + starts[k + 1]};
  }
  void end_row() { starts.push_back(static_cast<std::uint32_t>(items.size())); }
};

/// How a difference of costs stands for a difference of values: times `divisor` / 2^`exponent`.
struct Scale {
  std::int64_t divisor = 1;
  int exponent = 0;
  bool is_whole = true;         ///< The problem's weights are.
  double rounding = 0;          ///< What all the weights lost together.
  bool loses_a_weight = false;  ///< Some weight is off by over 1%, or was whole and is changed.
  double total = 0;             ///< Of the sizes of the problem's weights.
  double smallest = 0;
};

/// Its terms are distinct, sorted and not empty, so it does not depend on a file's order.
struct TermTable {
  explicit TermTable(const MaxSat& formula, WorkLimit work_limit);
  /// A polynomial over bits is written over spins if that makes it shorter, as it does for
  /// parities.
  explicit TermTable(const Polynomial& polynomial, WorkLimit work_limit);

  [[nodiscard]] bool is_hard(std::size_t term) const { return term < hard_count; }
  /// How good a solution is. A feasible one has its cost negated, and beats every other. Of those,
  /// the one with fewer broken hard clauses is the better.
  [[nodiscard]] std::int64_t merit(std::int64_t cost, std::size_t broken_hard) const {
    constexpr std::size_t kMostCounted = 1 << 24;
    if (broken_hard == 0 && !is_impossible) return -cost;
    return kFirstInfeasible -
           (static_cast<std::int64_t>(std::min(broken_hard, kMostCounted)) << 36) -
           (cost >> cost_shift);
  }
  static constexpr std::int64_t kFirstInfeasible = -2 * kMaxTotalWeight;

  std::size_t variables = 0;
  /// A parity is broken while an even number of its literals are true, and a clause while none is.
  bool has_parities = false;
  Rows terms;        ///< Of codes. The hard clauses are first.
  Rows occurrences;  ///< The terms of each code.
  /// A hard clause has the `penalty`. Only a product of bits can have a weight below 0.
  std::vector<std::int64_t> weights;
  std::size_t hard_count = 0;
  bool is_impossible = false;  ///< It had an empty hard clause.
  /// The cost while no term is broken, chosen so that none is below 0.
  std::int64_t rewards = 0;
  std::int64_t typical_weight = 1;  ///< The median of the soft terms' sizes.
  std::int64_t penalty = 1;
  int cost_shift = 0;
  Scale scale;

 private:
  void finish(WorkLimit work_limit);
};

}  // namespace vlr::boolean
