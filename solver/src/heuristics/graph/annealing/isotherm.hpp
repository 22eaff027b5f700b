#pragma once

#include <algorithm>
#include <cstdint>
#include <numbers>
#include <vector>

#include "core/metropolis.hpp"

namespace vlr::gains {

/// A stretch of moves at one temperature. A kind of move has
///   advance(table, isotherm, random, landed)
/// which calls `landed` wherever the cut may be the best so far.
struct Isotherm {
  double temperature;
  std::uint64_t stop;                 ///< In the table's ticks.
  std::vector<std::int64_t>* losses;  ///< Gets those of the moves that are refused; may be null.

  /// -temperature * ln(r), for the 16 random bits r.
  [[nodiscard]] std::int64_t loss_allowed(std::uint64_t word) const {
    const std::uint16_t draw = exponential_draw(static_cast<std::uint16_t>(word));
    return static_cast<std::int64_t>(
        std::min(temperature * (std::numbers::ln2 / 4096) * draw, 0x1p61));
  }
};

}  // namespace vlr::gains
