#include "core/metropolis.hpp"

#include <cmath>
#include <numbers>

#include "core/split_mix.hpp"

namespace vlr {

const std::array<float, 8 * kQuantilesPerRow>& exponential_quantiles() {
  static const auto shuffled = [] {
    constexpr std::size_t kSpacing = (1 << 16) / kQuantilesPerRow;
    std::array<float, 8 * kQuantilesPerRow> all{};
    SplitMix random;
    for (std::size_t row = 0; row < 8; ++row) {
      float* quantiles = &all[row * kQuantilesPerRow];
      const std::size_t phase = (2 * (row * 3 % 8) + 1) * kSpacing / 16;
      for (std::size_t rank = 0; rank < kQuantilesPerRow; ++rank) {
        const std::uint16_t loss =
            exponential_draw(static_cast<std::uint16_t>(rank * kSpacing + phase));
        quantiles[rank] = static_cast<float>(loss * (std::numbers::ln2 / 4096));
        std::swap(quantiles[rank], quantiles[random.below(rank + 1)]);
      }
    }
    return all;
  }();
  return shuffled;
}

std::int64_t scale_temperature(double temperature) {
  constexpr double kScale = 16 * std::numbers::ln2 * (1 << kTemperatureShift);
  return std::llround(std::clamp(temperature * kScale, 1.0, 0x1p62));
}

}  // namespace vlr
