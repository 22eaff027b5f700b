// Counting in bit-sliced lanes, with carry-save adders.
#if defined(VLR_POPULATION_ADDERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_POPULATION_ADDERS_INL
#undef VLR_POPULATION_ADDERS_INL
#else
#define VLR_POPULATION_ADDERS_INL
#endif

#include <hwy/highway.h>

#include <cstring>

#include "population/slices.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::population::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<std::uint32_t, sizeof(Slice) / 4> kTag;
using Vec = hn::Vec<decltype(kTag)>;
constexpr std::size_t kPieceWords = hn::MaxLanes(kTag);
#ifndef VLR_UNROLL
#define VLR_UNROLL _Pragma("GCC unroll 32")
#endif

/// `piece` counts 32-bit words into the slice: narrow targets take a slice in several pieces.
HWY_INLINE Vec load(const void* slice, std::size_t piece) {
  return hn::LoadU(kTag, static_cast<const std::uint32_t*>(slice) + piece);
}

/// At any alignment.
HWY_INLINE Vec load_bytes(const std::uint8_t* bytes) {
  Vec bits;
  std::memcpy(&bits.raw, bytes, 4 * kPieceWords);
  return bits;
}

/// The lowest bit of `number`, in every lane.
HWY_INLINE Vec everywhere(std::uint64_t number) {
  return hn::Set(kTag, 0 - static_cast<std::uint32_t>(number & 1));
}

HWY_INLINE void store(Vec bits, Slice* slice, std::size_t piece) {
  hn::Store(bits, kTag, reinterpret_cast<std::uint32_t*>(slice) + piece);
}

HWY_INLINE Vec majority(Vec a, Vec b, Vec c) {
#if HWY_TARGET == HWY_AVX3
  return {_mm512_ternarylogic_epi32(a.raw, b.raw, c.raw, 0xe8)};
#else
  return hn::Or(hn::And(a, b), hn::And(c, hn::Xor(a, b)));
#endif
}

/// A full adder: adds a and b to `digit`, and returns the carry.
HWY_INLINE Vec add(Vec& digit, Vec a, Vec b) {
  const Vec carry = majority(a, b, digit);
  digit = hn::Xor3(digit, a, b);
  return carry;
}

/// A count in every lane, as kBits binary digits.
template <std::size_t kBits>
struct Counter {
  Vec digits[kBits];  // NOLINT(modernize-avoid-c-arrays): std::array lacks the target's attributes.

  HWY_INLINE explicit Counter(std::uint64_t start = 0) {
    VLR_UNROLL for (std::size_t k = 0; k < kBits; ++k) digits[k] = everywhere(start >> k);
  }

  /// Counts the bits `read(i)`, for `groups` groups of i from `first` on (Harley and Seal's
  /// method).
  template <class Read>
  HWY_INLINE void count(std::size_t first, std::size_t groups, const Read& read) {
    if constexpr (kBits > 4) {
      for (; groups >= 4; groups -= 4, first += 16) take<4>(first, read);
    }
    for (; groups > 0; --groups, first += 4) take<2>(first, read);
  }

  /// The same for 2^kLog bits.
  template <std::size_t kLog, class Read>
  HWY_INLINE void take(std::size_t first, const Read& read) {
    ripple<kLog>(sum<kLog>(first, read));
  }

  HWY_INLINE Vec operator()(std::size_t k) const { return digits[k]; }

  /// Removes the lowest digit and returns it.
  HWY_INLINE Vec halve() {
    const Vec lowest = digits[0];
    VLR_UNROLL for (std::size_t k = 1; k < kBits; ++k) digits[k - 1] = digits[k];
    digits[kBits - 1] = hn::Zero(kTag);
    return lowest;
  }

 private:
  /// Adds 2^kLog bits into the digits below kLog, and returns the carry out of them.
  template <std::size_t kLog, class Read>
  HWY_INLINE Vec sum(std::size_t first, const Read& read) {
    if constexpr (kLog == 0) {
      return read(first);
    } else {
      const Vec lower = sum<kLog - 1>(first, read);
      const Vec upper = sum<kLog - 1>(first + (1 << (kLog - 1)), read);
      return add(digits[kLog - 1], lower, upper);
    }
  }

  template <std::size_t kFrom>
  HWY_INLINE void ripple(Vec carry) {
    VLR_UNROLL for (std::size_t k = kFrom; k < kBits; ++k) {
      const Vec next = hn::And(digits[k], carry);
      digits[k] = hn::Xor(digits[k], carry);
      carry = next;
    }
  }
};

/// Sets `digits[0..kBits)` to kStart plus the bits `read(0..kCount)`, with the fewest adders.
template <std::size_t kBits, std::size_t kCount, std::uint64_t kStart, class Read>
HWY_INLINE void count_exactly(const Read& read, Vec* digits) {
  if constexpr (kCount == 0) {
    VLR_UNROLL for (std::size_t k = 0; k < kBits; ++k) digits[k] = everywhere(kStart >> k);
  } else if constexpr (kBits > 0) {
    constexpr bool kOdd = kStart % 2 != 0;
    constexpr std::size_t kCarries = (kCount + (kOdd ? 1 : 0)) / 2;
    Counter<kCarries + 1> carries;
    Vec sum = read(0);
    VLR_UNROLL for (std::size_t i = 0; i < (kCount - 1) / 2; ++i) {
      carries.digits[i] = add(sum, read(2 * i + 1), read(2 * i + 2));
    }
    if constexpr (kCount % 2 == 0) {
      const Vec last = read(kCount - 1);
      carries.digits[kCarries - 1] = kOdd ? hn::Or(sum, last) : hn::And(sum, last);
      sum = hn::Xor(sum, last);
    } else if constexpr (kOdd) {
      carries.digits[kCarries - 1] = sum;
    }
    digits[0] = kOdd ? hn::Not(sum) : sum;
    count_exactly<kBits - 1, kCarries, kStart / 2>(carries, digits + 1);
  }
}

}  // namespace vlr::population::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
