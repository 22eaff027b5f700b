#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "vlr/bits.hpp"

namespace vlr {

/// Names the stream of draws. Results made under different names cannot be mixed.
inline constexpr const char* kRandomStream = "xoshiro128++/1";

/// SplitMix64 (Steele, Lea and Flood), used to spread a seed over a generator's state.
constexpr std::uint64_t split_mix(std::uint64_t& state) {
  std::uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

/// A run's random stream: xoshiro128++ (Blackman and Vigna). It needs only 32-bit adds, shifts
/// and exclusive ors, so every vector target can run one stream a lane. Each 32-bit output is
/// two 16-bit draws, the low half first.
struct Random {
  std::array<std::uint32_t, 4> state{};
  std::uint32_t halves_used = 0;  ///< Of the output that `state` gives: 0 or 1.

  Random() = default;
  explicit Random(std::uint64_t seed) {
    for (std::size_t i = 0; i < 4; i += 2) {
      const std::uint64_t word = split_mix(seed);
      state[i] = static_cast<std::uint32_t>(word);
      state[i + 1] = static_cast<std::uint32_t>(word >> 32);
    }
  }

  /// Uniform on [0, 2^16).
  std::uint16_t draw() {
    auto& [a, b, c, d] = state;
    const std::uint32_t output = std::rotl(a + d, 7) + a;
    halves_used ^= 1;
    if (halves_used == 1) return static_cast<std::uint16_t>(output);
    const std::uint32_t shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 11);
    return static_cast<std::uint16_t>(output >> 16);
  }

  /// Uniform on [0, 2^64).
  std::uint64_t word() {
    std::uint64_t result = 0;
    for (int shift = 0; shift < 64; shift += 16) result |= std::uint64_t{draw()} << shift;
    return result;
  }

  /// On [0, bound), with a bias below bound / 2^64.
  std::uint64_t below(std::uint64_t bound) { return word() % bound; }

  /// A uniform solution.
  Bits bits(std::size_t size) {
    Bits result(size);
    for (std::uint64_t& packed : result.words()) packed = word();
    if (size % 64 != 0) result.words().back() &= (std::uint64_t{1} << (size % 64)) - 1;
    return result;
  }
};

/// floor(amount * draw / 2^16) for an amount in [0, 2^63), without overflow.
constexpr std::int64_t scale_by_draw(std::int64_t amount, std::uint16_t draw) {
  return (amount >> 16) * draw + (((amount & 0xffff) * draw) >> 16);
}

}  // namespace vlr
