#include "heuristics/graph/gains/rows.hpp"

#include <array>

#include "core/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "heuristics/graph/gains/rows.cpp"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace vlr::gains::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <class Key>
using Tag = hn::CappedTag<Key, 16>;

/// Read as unsigned, negative keys lie above the others, and keep their order.
template <class Key>
struct Highest {
  using Unsigned = hn::RebindToUnsigned<Tag<Key>>;
  hn::Vec<Tag<Key>> free;
  hn::Vec<Unsigned> locked;

  HWY_INLINE Highest() : free(hn::Zero(Tag<Key>())), locked(hn::Zero(Unsigned())) {}
  HWY_INLINE void take(hn::Vec<Tag<Key>> keys) {
    free = hn::Max(free, keys);
    locked = hn::Max(locked, hn::BitCast(Unsigned(), keys));
  }
  [[nodiscard]] HWY_INLINE Peaks<Key> peaks() const {
    return {hn::GetLane(hn::MaxOfLanes(Tag<Key>(), free)),
            static_cast<Key>(hn::GetLane(hn::MaxOfLanes(Unsigned(), locked)))};
  }
};

/// The signs are put on while the weights are narrow, and many fit a vector.
template <class Key, class Weight, bool kScans>
Peaks<Key> add(const Row& row, Key* HWY_RESTRICT keys, std::size_t size) {
  constexpr std::size_t kBlock = 512;
  const Tag<Key> tag;
  const std::int8_t mask = row.mask;
  const int shift = row.shift;
  Highest<Key> highest;
  alignas(64) std::array<Weight, kBlock> changes;
  for (std::size_t start = 0; start < size; start += kBlock, keys += kBlock) {
    const std::size_t count = HWY_MIN(kBlock, size - start) / kRowStep * kRowStep;
    const auto* HWY_RESTRICT weights = static_cast<const Weight*>(row.weights) + start;
    const std::int8_t* HWY_RESTRICT masks = row.masks + start;
    for (std::size_t v = 0; v < count; ++v) {
      // NOLINTNEXTLINE(bugprone-signed-char-misuse): a mask, whose sign must spread.
      const auto sign = static_cast<Weight>(static_cast<std::int8_t>(masks[v] ^ mask));
      changes[v] = static_cast<Weight>((weights[v] ^ sign) - sign);
    }
    _Pragma("GCC unroll 2") for (std::size_t v = 0; v < count; v += hn::Lanes(tag)) {
      const auto narrow = hn::Load(hn::Rebind<Weight, Tag<Key>>(), &changes[v]);
      auto sums = hn::Load(tag, keys + v);
      if constexpr (sizeof(Weight) == sizeof(Key)) {
        sums = hn::Add(sums, hn::ShiftLeftSame(narrow, shift));
      } else {
        sums = hn::Add(sums, hn::ShiftLeftSame(hn::PromoteTo(tag, narrow), shift));
      }
      hn::Store(sums, tag, keys + v);
      if constexpr (kScans) highest.take(sums);
    }
  }
  return kScans ? highest.peaks() : Peaks<Key>();
}

template <class Key>
Peaks<Key> scan(const Key* keys, std::size_t size) {
  const Tag<Key> tag;
  Highest<Key> highest;
  _Pragma("GCC unroll 2") for (std::size_t v = 0; v < size; v += hn::Lanes(tag))
      highest.take(hn::Load(tag, keys + v));
  return highest.peaks();
}

template <class Key>
std::size_t find(const Key* keys, std::size_t size, std::size_t start, Key key) {
  const Tag<Key> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto wanted = hn::Set(tag, key);
  // The keys have a row's step of room behind them.
  for (std::size_t v = start;; v = v + 2 * lanes >= size ? 0 : v + 2 * lanes) {
    const auto first = hn::Eq(hn::LoadU(tag, keys + v), wanted);
    const auto second = hn::Eq(hn::LoadU(tag, keys + v + lanes), wanted);
    if (HWY_LIKELY(hn::AllFalse(tag, hn::Or(first, second)))) continue;
    return v + static_cast<std::size_t>(hn::AllFalse(tag, first)
                                            ? static_cast<std::intptr_t>(lanes) +
                                                  hn::FindFirstTrue(tag, second)
                                            : hn::FindFirstTrue(tag, first));
  }
}

template <class Key, class Weight>
constexpr RowLoops<Key> kLoops = {add<Key, Weight, false>, add<Key, Weight, true>, scan<Key>,
                                  find<Key>};

}  // namespace

RowLoops<std::int32_t> narrow_loops(std::size_t weight_bytes) {
  return weight_bytes == 1   ? kLoops<std::int32_t, std::int8_t>
         : weight_bytes == 2 ? kLoops<std::int32_t, std::int16_t>
                             : kLoops<std::int32_t, std::int32_t>;
}

RowLoops<std::int64_t> wide_loops(std::size_t weight_bytes) {
  return weight_bytes == 4 ? kLoops<std::int64_t, std::int32_t>
                           : kLoops<std::int64_t, std::int64_t>;
}

}  // namespace vlr::gains::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlr::gains {

template <>
RowLoops<std::int32_t> row_loops([[maybe_unused]] Kernel kernel, std::size_t weight_bytes) {
  RowLoops<std::int32_t> (*chosen)(std::size_t) = VLR_FOR_KERNEL(kernel, narrow_loops);
  return (chosen != nullptr ? chosen : &HWY_STATIC_DISPATCH(narrow_loops))(weight_bytes);
}

template <>
RowLoops<std::int64_t> row_loops([[maybe_unused]] Kernel kernel, std::size_t weight_bytes) {
  RowLoops<std::int64_t> (*chosen)(std::size_t) = VLR_FOR_KERNEL(kernel, wide_loops);
  return (chosen != nullptr ? chosen : &HWY_STATIC_DISPATCH(wide_loops))(weight_bytes);
}

}  // namespace vlr::gains
#endif
