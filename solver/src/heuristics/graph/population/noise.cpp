#include "heuristics/graph/population/noise.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace vlr::population {
namespace {

constexpr std::size_t kOffsets = NoiseView::kOffsets;
constexpr std::size_t kPlaneBytes = NoiseView::kPlaneBytes;

/// The temperatures of the levels from 1 to 2, by arithmetic that rounds the same everywhere.
const auto& first_octave() {
  static const auto temperatures = [] {
    double step = 2;
    for (int parts = 1; parts < Noise::kLevelsPerOctave; parts *= 2) step = std::sqrt(step);
    std::array<double, Noise::kLevelsPerOctave> all{1};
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
  return (exponent - 1) * kLevelsPerOctave + static_cast<int>(above - first_octave().begin()) - 1;
}

double Noise::temperature_of(int level) {
  const int within = level & (kLevelsPerOctave - 1);
  return std::ldexp(first_octave()[static_cast<std::size_t>(within)],
                    (level - within) / kLevelsPerOctave);
}

Noise::Table::Table(int level, const Slicer& slicer) {
  constexpr double kHighestQuantile = 9.8;
  constexpr std::size_t kMostExactDigits = 24;  // Of a float. Any below those are left at 0.
  const double temperature = std::min(temperature_of(level), 0x1p56);
  digits = std::bit_width(static_cast<std::uint64_t>(kHighestQuantile * temperature + 1) / 2);
  const std::size_t lowest = digits - std::min(digits, kMostExactDigits);
  const auto scale = static_cast<float>(std::ldexp(temperature, -static_cast<int>(lowest)));
  planes.assign(2 * digits * kPlaneBytes, 0);
  for (const std::size_t parity : {0, 1}) {
    slicer.slice_noise(scale, static_cast<std::int32_t>(parity), digits - lowest,
                       planes.data() + (parity * digits + lowest) * kPlaneBytes);
  }
  for (std::size_t plane = 0; plane < 2 * digits; ++plane) {
    std::uint8_t* start = &planes[plane * kPlaneBytes];
    std::copy_n(start, sizeof(Slice), start + kOffsets);
  }
}

NoiseView Noise::at(int level) {
  const Table& table = tables_.try_emplace(level, level, *slicer_).first->second;
  return {{table.planes.data(), table.planes.data() + table.digits * kPlaneBytes}, table.digits};
}

}  // namespace vlr::population
