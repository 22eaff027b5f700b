#pragma once

#include <algorithm>
#include <numeric>

#include "model/levels.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr::boolean {

/// Costs, and the penalties of all hard terms, each have at most one bit more than this.
inline constexpr int kWholeBits = 57;

/// How a difference of costs stands for a difference of values: times `divisor` / 2^`exponent`.
struct Scale {
  /// `for_each_weight(visit)` calls `visit(weight, is_a_constant)` for each weight of the problem.
  /// The costs may come to 2^`spare_bits` times the sum of the weights' sizes.
  template <class ForEach>
  Scale(ForEach for_each_weight, int spare_bits, WorkLimit work_limit) {
    constexpr int kRealBits = 52;  // Real weights leave room to be written over spins.
    for_each_weight([&](const Number& weight, bool is_a_constant) {
      work_limit.count();
      is_whole = is_whole && weight.index() == 0;
      if (is_a_constant || is_zero(weight)) return;
      if (is_whole) divisor = std::gcd(divisor, std::get<std::int64_t>(weight));
      total += abs_of(weight);
      smallest = std::min(smallest, abs_of(weight));
    });
    if (total == 0 || !is_whole) divisor = 1;
    if (total == 0) {
      smallest = 0;
      return;
    }
    const int bits = std::ilogb(total / static_cast<double>(divisor)) + 1;
    exponent = is_whole ? std::min(0, kWholeBits - spare_bits - bits) : kRealBits - bits;
    if (total <= 0x1p36 * smallest || (is_whole && exponent == 0)) return;
    // Rounding may blur the small weights, so levels may do better.
    Scale plain = *this;
    std::vector<Number> weights;
    for_each_weight([&](const Number& weight, bool is_a_constant) {
      work_limit.count();
      if (!is_a_constant) plain.cost_of(weights.emplace_back(weight));
    });
    levels = Levels::better_than(plain.rounding, weights, work_limit);
    if (!levels) return;
    rounding = levels->error;
    loses_a_weight = levels->loses_a_weight;
  }

  [[nodiscard]] bool has_huge_weights() const {
    return levels || (is_whole && total > 0x1p36 * smallest);
  }
  /// To be called once for each weight, as it adds up what they lose. One that would vanish stays
  /// as the least there is, so that the search still knows of it.
  std::int64_t cost_of(const Number& weight) {
    if (levels) return levels->weight(weight);
    if (is_zero(weight)) return 0;
    if (is_whole && exponent == 0) return std::get<std::int64_t>(weight) / divisor;
    const double given = to_double(weight);
    const double exact = std::ldexp(given / static_cast<double>(divisor), exponent);
    const double near = std::copysign(std::max(1.0, std::abs(std::round(exact))), given);
    const double kept = std::ldexp(near, -exponent) * static_cast<double>(divisor);
    const double lost = std::abs(kept - given) + (is_whole ? std::abs(given) * 0x1p-51 : 0);
    rounding += lost;
    loses_a_weight = loses_a_weight || is_whole || lost > std::abs(given) / 100;
    return static_cast<std::int64_t>(near);
  }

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
