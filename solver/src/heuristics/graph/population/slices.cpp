#include "heuristics/graph/population/slices.hpp"

#include <algorithm>

#include "core/metropolis.hpp"
#include "core/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "heuristics/graph/population/slices.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "heuristics/graph/population/visits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::population::HWY_NAMESPACE {
namespace {

void sweep(const SlicedGraph& graph, std::size_t chunk, const TemperatureTable& temperatures,
           std::uint64_t seed, Slice* sides, WorkLimit work_limit) {
  constexpr std::ptrdiff_t kStride = 128;
  const std::size_t from = chunk * SlicedGraph::kChunk;
  const SlicedGraph::Vertex* end =
      graph.vertices.data() + std::min(from + SlicedGraph::kChunk, graph.vertices.size());
  Visit at = {sides,
              sides + from,
              &graph.vertices[from],
              graph.level_groups.data() + graph.level_starts[chunk],
              graph.links.data() + graph.link_starts[chunk],
              graph.signs.data() + graph.link_starts[chunk],
              seed};
  while (at.vertex != end) {
    const std::uint32_t* first_link = at.links;
    visitor_for(*at.vertex, graph.has_signs)(at, at.vertex + std::min(kStride, end - at.vertex),
                                             temperatures);
    work_limit.count(1 + static_cast<std::size_t>(at.links - first_link));
  }
}

struct BrokenBonds {
  const SlicedGraph::Bond* bonds;
  const Slice* sides;
  std::size_t piece;
  HWY_INLINE Piece operator()(std::size_t i) const {
    return parity(load(sides + bonds[i].u, piece), load(sides + bonds[i].v, piece),
                  repeated(bonds[i].invert));
  }
};

void count_broken(const std::vector<SlicedGraph::Bond>& bonds, const Slice* sides, Slice* digits,
                  WorkLimit work_limit) {
  for (std::size_t piece = 0; piece < sizeof(Slice); piece += kPieceBytes) {
    // Few digits fit the registers, so blocks of bonds are counted apart and then added up.
    constexpr std::size_t kBlockBits = 10;
    constexpr std::size_t kBlock = 1008;
    Counter<32> total;
    for (std::size_t start = 0; start < bonds.size(); start += kBlock) {
      work_limit.count(kBlock);
      Counter<kBlockBits> block;
      block.count(start, std::min(kBlock, bonds.size() - start) / SlicedGraph::kGroup,
                  BrokenBonds{bonds.data(), sides, piece});
      Piece carry = everywhere(0);
      VLR_UNROLL for (std::size_t k = 0; k < 32; ++k) {
        carry = add(total.digits[k], k < kBlockBits ? block.digits[k] : everywhere(0), carry);
      }
    }
    for (std::size_t k = 0; k < 32; ++k) store(total.digits[k], digits + k, piece);
  }
}

/// Swaps the off-diagonal squares of three sizes, kWidth and its doubles, in eight rows at a time.
template <std::size_t kWidth>
HWY_INLINE void swap_squares(Slice* block) {
  const hn::CappedTag<std::uint64_t, kWords> tag;
  for (std::size_t group = 0; group < 8; ++group) {
    Slice* first = block + (kWidth == 1 ? 8 * group : group);
    for (std::size_t w = 0; w < kWords; w += hn::Lanes(tag)) {
      // NOLINTNEXTLINE(modernize-avoid-c-arrays): std::array lacks the target's attributes.
      hn::Vec<decltype(tag)> rows[8];
      VLR_UNROLL for (std::size_t k = 0; k < 8; ++k) rows[k] =
          hn::Load(tag, &first[k * kWidth].words[w]);
      VLR_UNROLL for (std::size_t step = 1; step < 8; step *= 2) {
        const auto width = static_cast<int>(step * kWidth);
        const auto mask = hn::Set(tag, ~std::uint64_t{0} / ((std::uint64_t{1} << width) + 1));
        VLR_UNROLL for (std::size_t k = 0; k < 8; ++k) {
          if ((k & step) != 0) continue;
          const auto swapped = (hn::ShiftRightSame(rows[k], width) ^ rows[k + step]) & mask;
          rows[k] = rows[k] ^ hn::ShiftLeftSame(swapped, width);
          rows[k + step] = rows[k + step] ^ swapped;
        }
      }
      VLR_UNROLL for (std::size_t k = 0; k < 8; ++k)
          hn::Store(rows[k], tag, &first[k * kWidth].words[w]);
    }
  }
}

void transpose(Slice* block) {
  swap_squares<8>(block);
  swap_squares<1>(block);
}

// A flip loses strength - 2 * broken, so half the allowed loss is added to `broken`.
void slice_noise(float temperature, std::int32_t parity, std::size_t digits, std::uint8_t* planes) {
  constexpr std::size_t kOffsets = NoiseView::kOffsets;
  static_assert(kOffsets == kQuantilesPerRow);
  std::array<std::uint8_t, kOffsets> bytes;
  for (std::size_t bit = 0; bit < 8; ++bit) {
    const float* quantile = &exponential_quantiles()[bit * kOffsets];
    for (std::size_t digit = 0; digit < digits; ++digit) {
      for (std::size_t i = 0; digit % 8 == 0 && i < kOffsets; ++i) {
        const auto loss = static_cast<std::int32_t>(quantile[i] * temperature);
        bytes[i] = static_cast<std::uint8_t>((loss + parity) >> (digit + 1));
      }
      std::uint8_t* plane = planes + digit * NoiseView::kPlaneBytes;
      const auto from = static_cast<std::uint8_t>(1 << digit % 8);
      const auto to = static_cast<std::uint8_t>(1 << bit);
      for (std::size_t i = 0; i < kOffsets; ++i) plane[i] |= (bytes[i] & from) != 0 ? to : 0;
    }
  }
}

}  // namespace

constexpr Slicer kSlicer = {sweep, count_broken, transpose, slice_noise};

}  // namespace vlr::population::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlr::population {

const Slicer& slicer_for([[maybe_unused]] Kernel kernel) {
  const Slicer* chosen = VLR_FOR_KERNEL(kernel, kSlicer);
  return chosen != nullptr ? *chosen : HWY_STATIC_DISPATCH(kSlicer);
}

}  // namespace vlr::population
#endif
