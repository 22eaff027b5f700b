// Metropolis' rule, in integers so that every kernel and platform agrees.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "vlr/random.hpp"

namespace vlr {

inline constexpr int kTemperatureShift = 6;
inline constexpr std::uint16_t kLogBend = 1420;

/// -log2(draw / 2^16) in units of 2^-12, to within 0.01 of a bit. The bits of a float are a
/// piecewise linear logarithm (Mitchell), and a parabola bends each piece into place.
constexpr std::uint16_t exponential_draw(std::uint16_t draw) {
  const std::uint32_t rough =
      (std::bit_cast<std::uint32_t>(static_cast<float>(draw | 1)) >> 11) - (127 << 12);
  const std::uint32_t fraction = (rough << 4) & 0xffff;
  const std::uint32_t bend = (((fraction * (0xffff - fraction)) >> 16) * kLogBend) >> 16;
  return static_cast<std::uint16_t>(0xffff - std::min<std::uint32_t>(rough + bend, 0xffff));
}

inline constexpr std::size_t kQuantilesPerRow = 1024;
/// Losses allowed at a temperature of 1, for tables of thermal noise. Each of eight rows has evenly
/// spaced quantiles of the exponential distribution, between those of the others, in shuffled
/// order.
const std::array<float, 8 * kQuantilesPerRow>& exponential_quantiles();

/// A temperature, in units of the cut, as the integer that the rule takes: at least 1.
std::int64_t scale_temperature(double temperature);

/// The largest loss that Metropolis' rule lets through: -temperature * ln(r), rounded down.
constexpr std::int64_t allowed_loss(std::int64_t scaled_temperature, std::uint16_t draw) {
  return scale_by_draw(scaled_temperature, exponential_draw(draw)) >> kTemperatureShift;
}

constexpr bool metropolis_accepts(std::int64_t gain, std::int64_t scaled_temperature,
                                  std::uint16_t draw) {
  return gain + allowed_loss(scaled_temperature, draw) >= 0;
}

/// A temperature that is steered until a given share of the losing moves is accepted, and so suits
/// any scale of weights.
struct AcceptanceControl {
  /// Once there have been enough trials to tell.
  void steer(double coldest) {
    constexpr std::uint64_t kLeastTrials = 200;
    const double wanted = share * static_cast<double>(trials);
    if (trials < kLeastTrials || (wanted < 8 && accepted < 16)) return;
    const double ratio = (wanted + 4) / (static_cast<double>(accepted) + 4);
    const double change = std::sqrt(std::sqrt(std::sqrt(std::clamp(ratio, 0.1, 10.0))));
    temperature = std::clamp(temperature * change, coldest, 0x1p56);
    trials = accepted = 0;
  }

  double temperature = 1;
  double share = 0;
  std::uint64_t trials = 0;  ///< Of losing moves.
  std::uint64_t accepted = 0;
};

}  // namespace vlr
