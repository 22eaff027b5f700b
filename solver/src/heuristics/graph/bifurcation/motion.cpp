#include "heuristics/graph/bifurcation/motion.hpp"

#include <array>
#include <bit>

#include "core/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "heuristics/graph/bifurcation/motion.cpp"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

#ifndef VLR_UNROLL
#define VLR_UNROLL _Pragma("GCC unroll 32")
#endif

HWY_BEFORE_NAMESPACE();
namespace vlr::gains::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, 8> kFloats;
constexpr hn::CappedTag<std::int32_t, 8> kIntegers;
constexpr hn::CappedTag<std::uint32_t, kSignStep / 4> kWords;
using Words = hn::Vec<decltype(kWords)>;

std::size_t move(Oscillators& all, const float* HWY_RESTRICT pulls, float stiffness,
                 float time_step, std::uint32_t* HWY_RESTRICT flipped) {
  float* HWY_RESTRICT positions = all.positions.data();
  float* HWY_RESTRICT momenta = all.momenta.data();
  const float* HWY_RESTRICT couplings = all.couplings.data();
  const float* HWY_RESTRICT biases = all.biases.data();
  const auto step = hn::Set(kFloats, time_step);
  const auto wall = hn::Set(kFloats, 1);
  std::size_t count = 0;
  for (std::size_t first = 0, size = all.positions.size(); first < size; first += 64) {
    std::uint64_t changes = 0;
    VLR_UNROLL for (std::size_t k = 0; k < 64; k += hn::MaxLanes(kFloats)) {
      const std::size_t v = first + k;
      const auto x = hn::Load(kFloats, positions + v);
      const auto force = hn::Set(kFloats, stiffness) * x + hn::Load(kFloats, biases + v) +
                         hn::Load(kFloats, couplings + v) * hn::Load(kFloats, pulls + v);
      const auto y = hn::Load(kFloats, momenta + v) - force * step;
      const auto next = x + y * step;
      hn::Store(hn::IfThenZeroElse(hn::Abs(next) > wall, y), kFloats, momenta + v);
      hn::Store(hn::Min(hn::Max(next, hn::Neg(wall)), wall), kFloats, positions + v);
      std::uint64_t crossed = 0;
      hn::StoreMaskBits(kIntegers, hn::BitCast(kIntegers, hn::Xor(x, next)) < hn::Zero(kIntegers),
                        reinterpret_cast<std::uint8_t*>(&crossed));
      changes |= crossed << k;
    }
    for (; changes != 0; changes &= changes - 1)
      flipped[count++] = static_cast<std::uint32_t>(first) + std::countr_zero(changes);
  }
  return count;
}

/// A full adder: adds a and b to `digit`, and returns the carry.
HWY_INLINE Words add(Words& digit, Words a, Words b) {
  const Words either = digit ^ a;
  const Words carry = (digit & a) | (either & b);
  digit = either ^ b;
  return carry;
}

/// Adds 2^kLog rows into the digits below kLog, and returns the carry out of them.
template <std::size_t kLog>
HWY_INLINE Words sum(const SignRow* rows, std::size_t offset, Words* digits) {
  if constexpr (kLog == 0) {
    return hn::Load(kWords, reinterpret_cast<const std::uint32_t*>(rows->bytes + offset)) ^
           hn::Set(kWords, rows->invert);
  } else {
    const Words lower = sum<kLog - 1>(rows, offset, digits);
    return add(digits[kLog - 1], lower, sum<kLog - 1>(rows + (1 << (kLog - 1)), offset, digits));
  }
}

template <std::size_t kLog>
HWY_INLINE void count(std::span<const SignRow>& rows, std::size_t offset, Words* digits) {
  for (; rows.size() >= 1 << kLog; rows = rows.subspan(1 << kLog)) {
    Words carry = sum<kLog>(rows.data(), offset, digits);
    VLR_UNROLL for (std::size_t k = kLog; k < 8; ++k) {
      const Words next = digits[k] & carry;
      digits[k] = digits[k] ^ carry;
      carry = next;
    }
  }
}

/// In each byte of eight vectors, exchanges the index of the vector with the index of the bit.
HWY_INLINE void transpose(Words* digits) {
  VLR_UNROLL for (int width = 1; width < 8; width *= 2) {
    const Words mask = hn::Set(kWords, UINT32_MAX / ((1U << width) + 1));
    VLR_UNROLL for (int k = 0; k < 8; ++k) {
      if ((k & width) != 0) continue;
      const Words swapped = (hn::ShiftRightSame(digits[k], width) ^ digits[k + width]) & mask;
      digits[k] = digits[k] ^ hn::ShiftLeftSame(swapped, width);
      digits[k + width] = digits[k + width] ^ swapped;
    }
  }
}

// The set bits of each column are counted by carry-save adders, up to 255 rows at a time.
void add_signs(std::span<const SignRow> rows, std::size_t bytes, float factor, float* sums) {
  constexpr std::size_t kMostRows = 248;
  constexpr std::size_t kBytes = 4 * hn::MaxLanes(kWords);
  for (std::size_t first = 0; first < rows.size(); first += kMostRows) {
    const auto some = rows.subspan(first, HWY_MIN(kMostRows, rows.size() - first));
    const auto if_clear = hn::Set(kFloats, factor * static_cast<float>(some.size()));
    for (std::size_t offset = 0; offset < bytes; offset += kBytes) {
      // NOLINTNEXTLINE(modernize-avoid-c-arrays): std::array lacks the target's attributes.
      Words digits[8];
      VLR_UNROLL for (Words& digit : digits) digit = hn::Zero(kWords);
      std::span<const SignRow> left = some;
      count<3>(left, offset, digits);
      count<0>(left, offset, digits);
      transpose(digits);
      VLR_UNROLL for (std::size_t bit = 0; bit < 8; ++bit) {
        alignas(32) std::array<std::uint32_t, kBytes / 4> counts;
        hn::Store(digits[bit], kWords, counts.data());
        VLR_UNROLL for (std::size_t i = 0; i < kBytes; i += hn::MaxLanes(kFloats)) {
          const auto narrow = hn::Load(hn::Rebind<std::uint8_t, decltype(kFloats)>(),
                                       reinterpret_cast<const std::uint8_t*>(counts.data()) + i);
          const auto set = hn::ConvertTo(kFloats, hn::PromoteTo(kIntegers, narrow));
          float* place = sums + bit * bytes + offset + i;
          hn::Store(hn::Load(kFloats, place) + if_clear - set * hn::Set(kFloats, 2 * factor),
                    kFloats, place);
        }
      }
    }
  }
}

}  // namespace

constexpr MotionLoops kMotionLoops = {move, add_signs};

}  // namespace vlr::gains::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlr::gains {

const MotionLoops& motion_loops([[maybe_unused]] Kernel kernel) {
  const MotionLoops* chosen = VLR_FOR_KERNEL(kernel, kMotionLoops);
  return chosen != nullptr ? *chosen : HWY_STATIC_DISPATCH(kMotionLoops);
}

}  // namespace vlr::gains
#endif
