#include "population/noise.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "common/metropolis.hpp"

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

}  // namespace

void Noise::set(double temperature, Random& random) {
  const std::int64_t scaled = scale_temperature(temperature);
  digits_ = std::bit_width(static_cast<std::uint64_t>(allowed_loss(scaled, 0) + 1) / 2);
  planes_.assign(2 * digits_ * kPlaneBytes, 0);
  constexpr std::size_t kSpacing = (1 << 16) / kOffsets;
  std::size_t highest_digit = 0;
  for (std::size_t bit = 0; bit < 8; ++bit) {
    const std::size_t phase = random.below(kSpacing);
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
          planes_[(parity * digits_ + digit) * kPlaneBytes + offset] |= 1 << bit;
          highest_digit = std::max(highest_digit, digit + 1);
        }
      }
    }
  }
  for (std::size_t plane = 0; plane < 2 * digits_; ++plane) {
    std::uint8_t* start = &planes_[plane * kPlaneBytes];
    std::copy_n(start, sizeof(Slice), start + kOffsets);
  }
  used_digits_ = highest_digit;
}

NoiseView Noise::view() const {
  return {{planes_.data(), planes_.data() + digits_ * kPlaneBytes}, used_digits_};
}

}  // namespace vlr::population
