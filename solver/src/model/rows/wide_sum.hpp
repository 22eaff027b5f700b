#pragma once

#include <algorithm>
#include <limits>

#include "model/exact_sum.hpp"

namespace vlr {

/// Adds a whole number as two doubles, so that the sum may pass 64 bits. `times` is -1, 0 or 1.
inline void add_wide(ExactSum& sum, const Number& term, int times = 1) {
  // Only a limit can be larger, and no row's sum comes near it.
  constexpr double kMost = std::numeric_limits<double>::max() / 2;
  if (term.index() != 0) return sum.add(std::clamp(std::get<double>(term), -kMost, kMost), times);
  const std::int64_t low = std::get<0>(term) % (1 << 20);
  sum.add(static_cast<double>(low), times);
  sum.add(static_cast<double>(std::get<0>(term) - low), times);
}

}  // namespace vlr
