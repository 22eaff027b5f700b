#include "quadratic/population/noise.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/metropolis.hpp"
#include "vlr/random.hpp"

namespace vlr::population {
namespace {

constexpr std::size_t kOffsets = NoiseView::kOffsets;
constexpr std::size_t kPlaneBytes = NoiseView::kPlaneBytes;

/// For each bit of a byte, the offsets in shuffled order.
const auto& shuffled_offsets() {
  static const auto orders = [] {
    std::array<std::array<std::uint16_t, kOffsets>, 8> all{};
    Random random(0);
    for (auto& order : all) {
      std::iota(order.begin(), order.end(), 0);
      for (std::size_t i = kOffsets - 1; i > 0; --i)
        std::swap(order[i], order[random.below(i + 1)]);
    }
    return all;
  }();
  return orders;
}

/// The temperatures of the levels from 1 to 2, by arithmetic that rounds the same everywhere.
const auto& first_octave() {
  static const auto temperatures = [] {
    double step = 2;
    for (int parts = 1; parts < Noise::kLevelsAnOctave; parts *= 2) step = std::sqrt(step);
    std::array<double, Noise::kLevelsAnOctave> all{1};
    for (std::size_t i = 1; i < all.size(); ++i) all[i] = all[i - 1] * step;
    return all;
  }();
  return temperatures;
}

}  // namespace

int Noise::level_of(double temperature) {
  int exponent = 0;
  const double rounded_up = 2 * std::frexp(temperature * std::sqrt(first_octave()[1]), &exponent);
  const auto above = std::upper_bound(first_octave().begin(), first_octave().end(), rounded_up);
  return (exponent - 1) * kLevelsAnOctave + static_cast<int>(above - first_octave().begin()) - 1;
}

double Noise::temperature_of(int level) {
  const int within = level & (kLevelsAnOctave - 1);
  return std::ldexp(first_octave()[static_cast<std::size_t>(within)],
                    (level - within) / kLevelsAnOctave);
}

Noise::Table::Table(int level) {
  Random random(static_cast<std::uint64_t>(level));
  const std::int64_t scaled = scale_temperature(temperature_of(level));
  digits = std::bit_width(static_cast<std::uint64_t>(allowed_loss(scaled, 0) + 1) / 2);
  planes.assign(2 * digits * kPlaneBytes, 0);
  constexpr std::size_t kSpacing = (1 << 16) / kOffsets;
  const std::size_t first_phase = random.below(kSpacing);
  for (std::size_t bit = 0; bit < 8; ++bit) {
    const std::size_t phase = (first_phase + bit * kSpacing / 8) % kSpacing;
    const std::size_t turn = random.below(kOffsets);
    for (std::size_t rank = 0; rank < kOffsets; ++rank) {
      const auto loss = static_cast<std::uint64_t>(
          allowed_loss(scaled, static_cast<std::uint16_t>(rank * kSpacing + phase)));
      if (loss == 0) break;
      // A flip loses strength - 2 * broken, so half the allowed loss is added to `broken`.
      const std::size_t offset = (shuffled_offsets()[bit][rank] + turn) % kOffsets;
      for (std::size_t parity = 0; parity < 2; ++parity) {
        for (std::uint64_t rest = (loss + parity) / 2; rest != 0; rest &= rest - 1) {
          const auto digit = static_cast<std::size_t>(std::countr_zero(rest));
          planes[(parity * digits + digit) * kPlaneBytes + offset] |= 1 << bit;
          used_digits = std::max(used_digits, digit + 1);
        }
      }
    }
  }
  for (std::size_t plane = 0; plane < 2 * digits; ++plane) {
    std::uint8_t* start = &planes[plane * kPlaneBytes];
    std::copy_n(start, sizeof(Slice), start + kOffsets);
  }
}

NoiseView Noise::at(int level) {
  const Table& table = tables_.try_emplace(level, level).first->second;
  return {{table.planes.data(), table.planes.data() + table.digits * kPlaneBytes},
          table.used_digits};
}

}  // namespace vlr::population
