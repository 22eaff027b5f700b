// The interface of the bit-sliced kernel.
//
// Replicas of one population need no streams of their own, so they can go further than the lanes
// of lanes/sweep.hpp: a lane is one bit, and a vertex is one cache line that holds its side in 512
// replicas. Sums are made by carry-save adders on whole vectors of bits (multi-spin coding). The
// layout is the same on every target, and so are the results.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "heuristics/graph/population/sliced_graph.hpp"
#include "vlr/kernel.hpp"

namespace vlr::population {

inline constexpr std::size_t kReplicas = 512;
inline constexpr std::size_t kWords = kReplicas / 64;

/// One bit of each replica.
struct alignas(64) Slice {
  std::array<std::uint64_t, kWords> words{};
};

/// Thermal noise, ready sliced. A flip is accepted if the broken weight at the vertex plus the
/// noise is at least half its strength. Each visit reads 512 values at a random offset.
struct NoiseView {
  static constexpr std::size_t kOffsets = 1024;
  /// A plane holds one binary digit of every value, and then its first bytes again.
  static constexpr std::size_t kPlaneBytes = kOffsets + sizeof(Slice);

  static constexpr std::array<std::uint8_t, kPlaneBytes> kNone{};

  /// For an even and for an odd strength. As it is at first, there is no noise.
  std::array<const std::uint8_t*, 2> planes = {kNone.data(), kNone.data()};
  std::size_t digits = 0;
};

/// The noise for each size of vertex.
using TemperatureTable = std::array<NoiseView, SlicedGraph::kSizes>;

/// The kernel, compiled for one target.
struct Slicer {
  /// One Metropolis step at each vertex of a chunk. `seed` chooses the offsets into the noise.
  void (*sweep)(const SlicedGraph&, std::size_t chunk, const TemperatureTable&, std::uint64_t seed,
                Slice* sides, WorkLimit);
  /// Sets `digits[0..31]` to the binary digits of the number of broken bonds.
  void (*count_broken)(const std::vector<SlicedGraph::Bond>&, const Slice* sides, Slice* digits,
                       WorkLimit);
  /// In each word of 64 slices, exchanges the index of the slice with the index of the bit.
  void (*transpose)(Slice* block);
  /// Writes so many planes of noise at a temperature, for strengths of this parity, over zeros.
  void (*slice_noise)(float temperature, std::int32_t parity, std::size_t digits,
                      std::uint8_t* planes);
};

const Slicer& slicer_for(Kernel kernel);

}  // namespace vlr::population
