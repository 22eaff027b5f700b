// Builds the vector kernel for each target, and picks the width of its lanes.
#include "lanes/sweep.hpp"

#include <cstdlib>

#include "lanes/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lanes/sweep.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if VLR_VECTOR_TARGET
#include "lanes/walk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {
namespace {

template <class T>
constexpr std::size_t kAllParts = sizeof(T);

void refill_all(Streams& streams) {
  refill<kLanes>(streams);
}

void refresh(const Layout& layout, Lanes& lanes, std::size_t from, std::size_t to,
             std::size_t visited, Pulse pulse) {
  if (!layout.graph.has_unit_weights()) return;
  const Literals literals(lanes.sides.data(), lanes.spread.data(), layout.graph.size());
  for (std::size_t v = from; v < to; ++v) {
    pulse.count();
    literals.set(v, mask_of<std::int8_t>(lanes.sides[v], 0));
  }
  if (!layout.split) return;
  auto* half_counts = reinterpret_cast<std::int8_t*>(lanes.half_counts.data());
  for (std::size_t v = from; v < to; ++v) {
    pulse.count(layout.graph, v);
    const Lists half(v < visited ? layout.first : layout.second);
    hn::Store(balance_of(literals, half, v), kBytes, half_counts + v * kLanes);
  }
}

/// The width in bytes of the narrowest lane that holds values up to `most`. A sum of two such
/// values must fit too: unsigned in 16 bits, and signed in the others.
std::size_t lane_bytes(std::int64_t most) {
  return most < (1 << 15) ? 2 : most < (1 << 30) ? 4 : 8;
}

/// kShare is 1 for a full batch and 2 for one that fills at most half the lanes.
template <template <class> class Rule, std::size_t kShare>
void sweep_by(const Layout& layout, Lanes& lanes, Stretch& stretch) {
  std::int64_t highest = stretch.temperature;
  for (std::size_t lane = 0; lane < lanes.count; ++lane) {
    highest = HWY_MAX(highest, std::abs(stretch.slack[lane]));
  }
  const std::size_t bytes = lane_bytes(highest + stretch.reach);
  if (bytes == 2 && layout.graph.has_unit_weights()) {
    if (layout.split) return walk<UnitGains<2 / kShare, true>, PaperRule>(layout, lanes, stretch);
    return walk<UnitGains<2 / kShare, false>, Rule>(layout, lanes, stretch);
  }
  if (bytes == 2) walk<WeightedGains<std::int16_t, 2 / kShare>, Rule>(layout, lanes, stretch);
  if (bytes == 4) walk<WeightedGains<std::int32_t, 4 / kShare>, Rule>(layout, lanes, stretch);
  if (bytes == 8) walk<WeightedGains<std::int64_t, 8 / kShare>, Rule>(layout, lanes, stretch);
  refresh(layout, lanes, stretch.from, stretch.to, stretch.to, {});
}

void sweep(const Layout& layout, Lanes& lanes, Stretch& stretch) {
  if (stretch.temperature > 0) return sweep_by<MetropolisRule, 1>(layout, lanes, stretch);
  if (lanes.count <= kLanes / 2) return sweep_by<PaperRule, 2>(layout, lanes, stretch);
  sweep_by<PaperRule, 1>(layout, lanes, stretch);
}

template <class T>
std::uint64_t drop_improvable(const Layout& layout, Lanes& lanes, std::size_t from, std::size_t to,
                              std::uint64_t candidates, Pulse& pulse) {
  const WeightedGains<T, kAllParts<T>> gains(layout, lanes);
  for (std::size_t v = from; v < to && candidates != 0; ++v) {
    pulse.count(layout.graph, v);
    candidates &= ~gains.gaining(v);
  }
  return candidates;
}

std::uint64_t local_optima(const Layout& layout, Lanes& lanes, std::uint64_t candidates,
                           Pulse pulse) {
  bool all_narrow = true;
  for (const Block& block : layout.blocks) all_narrow &= lane_bytes(block.reach) == 2;
  if (layout.split) {
    // This also readies the next sweep, so it runs even if a giant hub makes its answer useless.
    std::uint64_t improvable = 0;
    std::size_t from = 0;
    for (const Block& block : layout.blocks) {
      pulse.count(static_cast<std::size_t>(block.reach) + block.end - from);
      improvable |= UnitGains<2, true>(layout, lanes).improvable(from, block.end);
      from = block.end;
    }
    if (all_narrow) return candidates & ~improvable;
  }
  std::size_t from = 0;
  for (const Block& block : layout.blocks) {
    const std::size_t bytes = lane_bytes(block.reach);
    const auto drop = bytes == 2   ? drop_improvable<std::int16_t>
                      : bytes == 4 ? drop_improvable<std::int32_t>
                                   : drop_improvable<std::int64_t>;
    candidates = drop(layout, lanes, from, block.end, candidates, pulse);
    from = block.end;
  }
  return candidates;
}

// Plain loops, which the compiler vectorises for the target.
void copy(const std::uint64_t* HWY_RESTRICT source, const std::uint64_t* HWY_RESTRICT undo,
          std::uint64_t* HWY_RESTRICT target, std::size_t count, std::uint64_t lanes) {
  if (undo == nullptr) {
    for (std::size_t v = 0; v < count; ++v) target[v] ^= (target[v] ^ source[v]) & lanes;
  } else {
    for (std::size_t v = 0; v < count; ++v) target[v] ^= (target[v] ^ source[v] ^ undo[v]) & lanes;
  }
}

void extract(const std::uint64_t* words, std::size_t lane, Bits& bits) {
  const Tag<std::uint64_t> tag;
  constexpr std::size_t kStep = kPerVector<std::uint64_t>;
  const auto lane_bit = hn::Set(tag, std::uint64_t{1} << lane);
  const std::size_t whole = bits.size() / 64 * 64;
  for (std::size_t v = 0; v < whole; v += 64) {
    std::uint64_t packed = 0;
    for (std::size_t k = 0; k < 64; k += kStep) {
      packed |= word_of<std::uint64_t>(hn::TestBit(hn::Load(tag, words + v + k), lane_bit)) << k;
    }
    bits.words()[v / 64] = packed;
  }
  if (whole == bits.size()) return;
  std::uint64_t packed = 0;
  for (std::size_t v = whole; v < bits.size(); ++v) packed |= ((words[v] >> lane) & 1) << (v % 64);
  bits.words().back() = packed;
}

}  // namespace

constexpr Sweeper kSweeper = {kLanes, kNeedsSpread, refill_all, refresh,
                              sweep,  local_optima, copy,       extract};

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace vlr::lanes {

const Sweeper* sweeper_for([[maybe_unused]] Kernel kernel) {
  return VLR_FOR_KERNEL(kernel, kSweeper);
}

}  // namespace vlr::lanes
#endif
