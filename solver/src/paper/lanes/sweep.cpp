// Builds the vector kernel for each target, and picks the width of its lanes.
#include "paper/lanes/sweep.hpp"

#include "core/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paper/lanes/sweep.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if VLR_VECTOR_TARGET
// The -inl files are compiled once for each target. Only those with several users need a guard.
#include "paper/lanes/table_gains-inl.hpp"
#include "paper/lanes/unit_gains-inl.hpp"
#include "paper/lanes/walk-inl.hpp"
#include "paper/lanes/weighted_gains-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {
namespace {

/// The 16-bit vectors of a full batch.
constexpr std::size_t kMostParts = kLanes / kPerVector<std::int16_t>;

void refill_all(Streams& streams) {
  refill(streams, 0, kLanes);
}

template <std::size_t kParts>
void refresh_in(const Layout& layout, Lanes& lanes, std::size_t from, std::size_t to,
                std::size_t visited, WorkLimit work_limit) {
  if (layout.split)
    return UnitGains<kParts, true>(layout, lanes).refresh(from, to, visited, work_limit);
  UnitGains<kParts, false>(layout, lanes).refresh(from, to, visited, work_limit);
}

void refresh(const Layout& layout, Lanes& lanes, std::size_t from, std::size_t to,
             std::size_t visited, WorkLimit work_limit) {
  if (!layout.has_rows()) return;
  const auto chosen = lanes.count > kTierLanes ? refresh_in<kMostParts> : refresh_in<2>;
  chosen(layout, lanes, from, to, visited, work_limit);
}

/// The width in bytes of the narrowest lane that holds values up to `most`. A sum of two such
/// values must fit too: unsigned in 16 bits, and signed in the others.
std::size_t lane_bytes(std::int64_t most) {
  return most < (1 << 15) ? 2 : most < (1 << 30) ? 4 : 8;
}

using Walk = void (*)(const Layout&, Lanes&, Stretch&, std::size_t first_lane);

template <class Gains>
constexpr Walk kPaperWalk = walk<Gains, PaperRule<Gains>>;
template <class Gains>
constexpr Walk kMetropolisWalk = walk<Gains, MetropolisRule<Gains>>;

template <bool kSplit>
Walk unit_paper_walk([[maybe_unused]] std::size_t count) {
  // With AVX-512, a byte walk in all lanes is faster than a walk in half of them.
  if constexpr (!kHasMasks) {
    if (count <= kTierLanes / 2) return kPaperWalk<UnitGains<1, kSplit, true>>;
    if (count <= kTierLanes) return kPaperWalk<UnitGains<2, kSplit, true>>;
  }
  return kPaperWalk<UnitGains<kMostParts, kSplit, true>>;
}

Walk unit_walk(const Layout& layout, std::size_t count, bool is_metropolis) {
  if (is_metropolis) {
    return count > kTierLanes ? kMetropolisWalk<UnitGains<kMostParts, false>>
                              : kMetropolisWalk<UnitGains<2, false>>;
  }
  return layout.split ? unit_paper_walk<true>(count) : unit_paper_walk<false>(count);
}

/// For a tier of which `count` lanes, or all, are in use.
template <class T>
Walk weighted_walk(std::size_t count, bool is_metropolis) {
  if (is_metropolis) return kMetropolisWalk<WeightedGains<T, sizeof(T)>>;
  return count > kTierLanes / 2 ? kPaperWalk<WeightedGains<T, sizeof(T)>>
                                : kPaperWalk<WeightedGains<T, sizeof(T) / 2>>;
}

Walk short_walk([[maybe_unused]] std::size_t count) {
#if HWY_TARGET == HWY_AVX3
  using All = WeightedGains<std::int16_t, 2>;
  return walk<All, PaperRule<All, true>>;
#else
  return count > kTierLanes ? walk<TableGains<2>, PaperRule<TableGains<2>, true>>
                            : walk<TableGains<1>, PaperRule<TableGains<1>, true>>;
#endif
}

/// Goes as far as 16 bits will do. If that is nowhere, it returns false, and leaves a short stretch
/// for wider lanes.
bool sweep_in_shorts(const Layout& layout, Lanes& lanes, Stretch& stretch, bool slack_fits) {
  constexpr std::uint32_t kDetour = 256;
  const std::uint32_t to = stretch.to;
  if (slack_fits) {
    const PerLane<std::int64_t> peak = stretch.peak;
    short_walk(lanes.count)(layout, lanes, stretch, 0);
    if (stretch.to > stretch.from) return true;
    stretch.peak = peak;
  }
  stretch.to = HWY_MIN(to, stretch.from + kDetour);
  return false;
}

void sweep(const Layout& layout, Lanes& lanes, Stretch& stretch) {
  std::int64_t lowest = 0;
  std::int64_t highest = stretch.temperature;
  for (std::size_t lane = 0; lane < lanes.count; ++lane) {
    lowest = HWY_MIN(lowest, stretch.slack[lane]);
    highest = HWY_MAX(highest, stretch.slack[lane]);
  }
  if (stretch.has_short_gains &&
      sweep_in_shorts(layout, lanes, stretch, lowest >= INT16_MIN && highest < 3 * INT16_MAX / 4))
    return;
  const std::size_t bytes = lane_bytes(HWY_MAX(highest, -lowest) + stretch.reach);
  const bool is_metropolis = stretch.temperature > 0;
  if (bytes == 2 && layout.has_literals && lowest == 0) {
    return unit_walk(layout, lanes.count, is_metropolis)(layout, lanes, stretch, 0);
  }
  const auto choose = bytes == 2   ? weighted_walk<std::int16_t>
                      : bytes == 4 ? weighted_walk<std::int32_t>
                                   : weighted_walk<std::int64_t>;
  // The tiers go one after the other, from the same place in their streams.
  const std::size_t origin = lanes.streams.origin;
  const std::size_t used = lanes.streams.used;
  for (std::size_t first = 0; first < lanes.count; first += kTierLanes) {
    lanes.streams.origin = origin;
    lanes.streams.used = used;
    choose(lanes.count - first, is_metropolis)(layout, lanes, stretch, first);
  }
  refresh(layout, lanes, stretch.from, stretch.to, stretch.to, {});
}

template <class T>
std::uint64_t drop_improvable(const Layout& layout, Lanes& lanes, std::size_t from, std::size_t to,
                              std::uint64_t candidates, WorkLimit& work_limit) {
  for (std::size_t first = 0; first < lanes.count; first += kTierLanes) {
    const WeightedGains<T, sizeof(T)> gains(layout, lanes, first);
    const std::uint64_t tier = ~std::uint64_t{0} >> (kMaxLanes - kTierLanes) << first;
    for (std::size_t v = from; v < to && (candidates & tier) != 0; ++v) {
      work_limit.count(layout.graph, v);
      candidates &= ~gains.gaining(v);
    }
  }
  return candidates;
}

template <std::size_t kParts>
std::uint64_t improvable_in(const Layout& layout, Lanes& lanes, std::size_t from, std::size_t to) {
  return UnitGains<kParts, true>(layout, lanes).improvable(from, to);
}

std::uint64_t local_optima(const Layout& layout, Lanes& lanes, std::uint64_t candidates,
                           WorkLimit work_limit) {
  bool all_narrow = true;
  for (const Block& block : layout.blocks) all_narrow &= lane_bytes(block.reach) == 2;
  if (layout.split) {
    // This also readies the next sweep, so it runs even if a giant hub makes its answer useless.
    const auto test = lanes.count > kTierLanes ? improvable_in<kMostParts> : improvable_in<2>;
    std::uint64_t improvable = 0;
    std::size_t from = 0;
    for (const Block& block : layout.blocks) {
      work_limit.count(static_cast<std::size_t>(block.reach) + block.end - from);
      improvable |= test(layout, lanes, from, block.end);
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
    candidates = drop(layout, lanes, from, block.end, candidates, work_limit);
    from = block.end;
  }
  return candidates;
}

// A plain loop, which the compiler vectorises for the target.
void copy(const std::uint64_t* HWY_RESTRICT source, const std::uint64_t* HWY_RESTRICT flips,
          std::uint64_t undone, std::uint64_t* HWY_RESTRICT target, std::size_t count,
          std::uint64_t lanes) {
  for (std::size_t v = 0; v < count; ++v) {
    target[v] ^= (target[v] ^ source[v] ^ (flips[v] & undone)) & lanes;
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

constexpr Sweeper kSweeper = {kLanes, kRowWords,    !kHasMasks, refill_all, refresh,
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
