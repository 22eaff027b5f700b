#pragma once

#include <cstdint>

#include "vlr/random.hpp"

namespace vlr {

/// SplitMix64 as a stream of draws, which is quicker than vlr::Random where whole words are needed.
struct SplitMix {
  std::uint64_t state = 0;

  std::uint64_t word() { return split_mix(state); }
  std::uint32_t draw() { return static_cast<std::uint32_t>(word()); }
  std::uint64_t below(std::uint64_t bound) { return draw() * bound >> 32; }
  /// On [0, 1).
  double share() { return draw() * 0x1p-32; }
};

}  // namespace vlr
