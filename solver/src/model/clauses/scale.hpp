#pragma once

#include <cmath>
#include <cstdint>

#include "model/levels.hpp"

namespace vlr::boolean {

/// Costs, and the penalties of all hard terms, each have at most one bit more than this.
inline constexpr int kWholeBits = 57;

/// How a difference of costs stands for a difference of values: times `divisor` / 2^`exponent`.
struct Scale {
  /// First, for each weight of the problem.
  void measure(const Number& weight, bool is_a_constant);
  /// Then once. The costs may come to 2^`spare_bits` times the sum of the weights' sizes.
  void settle(int spare_bits = 0);
  /// Then once more, with all the weights, if it `may_blur` some.
  void split_into_levels(std::span<const Number> weights, WorkLimit work_limit);
  [[nodiscard]] bool may_blur() const {
    return total > 0x1p36 * smallest && (!is_whole || exponent < 0);
  }
  [[nodiscard]] bool has_huge_weights() const {
    return levels || (is_whole && total > 0x1p36 * smallest);
  }
  /// Then for each weight. One that would vanish stays as the least there is, so that the search
  /// still knows of it.
  std::int64_t cost_of(const Number& weight);

  std::int64_t divisor = 0;
  int exponent = 0;
  bool is_whole = true;         ///< The problem's weights are.
  double rounding = 0;          ///< What all the weights lost together.
  bool loses_a_weight = false;  ///< Some weight is off by over 1%, or was whole and is changed.
  double total = 0;             ///< Of the sizes of the problem's weights.
  double smallest = HUGE_VAL;
  /// If there are any, they give the costs, which then tell only the order of the values.
  std::optional<Levels> levels;
};

}  // namespace vlr::boolean
