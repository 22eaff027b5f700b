// Counting in bit-sliced lanes, with carry-save adders.
#include <hwy/highway.h>

#include <cstring>

#include "heuristics/graph/population/slices.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::population::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#ifndef VLR_UNROLL
#define VLR_UNROLL _Pragma("GCC unroll 32")
#endif

constexpr hn::CappedTag<std::uint32_t, sizeof(Slice) / 4> kTag;
constexpr std::size_t kVectorBytes = 4 * hn::MaxLanes(kTag);
using Vec = hn::Vec<decltype(kTag)>;

HWY_INLINE Vec load_vector(const void* start, std::size_t offset) {
  Vec bits;
  std::memcpy(&bits.raw, static_cast<const std::uint8_t*>(start) + offset, kVectorBytes);
  return bits;
}

HWY_INLINE void store_vector(Vec bits, Slice* slice, std::size_t offset) {
  hn::Store(bits, kTag, reinterpret_cast<std::uint32_t*>(slice) + offset / 4);
}

// A Piece is as much of a slice as is worked on at once. It is loaded from `offset` bytes past
// `start`, at any alignment.
#if HWY_TARGET == HWY_AVX2

/// Two vectors share their addresses and branches.
struct Piece {
  Vec low;
  Vec high;
};
constexpr std::size_t kPieceBytes = 2 * kVectorBytes;

HWY_INLINE Piece operator&(Piece a, Piece b) {
  return {a.low & b.low, a.high & b.high};
}
HWY_INLINE Piece operator|(Piece a, Piece b) {
  return {a.low | b.low, a.high | b.high};
}
HWY_INLINE Piece operator^(Piece a, Piece b) {
  return {a.low ^ b.low, a.high ^ b.high};
}
HWY_INLINE Piece repeated(std::uint32_t word) {
  return {hn::Set(kTag, word), hn::Set(kTag, word)};
}
HWY_INLINE Piece load(const void* start, std::size_t offset) {
  return {load_vector(start, offset), load_vector(start, offset + kVectorBytes)};
}
HWY_INLINE void store(Piece bits, Slice* slice, std::size_t offset) {
  store_vector(bits.low, slice, offset);
  store_vector(bits.high, slice, offset + kVectorBytes);
}

#else

using Piece = Vec;
constexpr std::size_t kPieceBytes = kVectorBytes;

HWY_INLINE Piece repeated(std::uint32_t word) {
  return hn::Set(kTag, word);
}
HWY_INLINE Piece load(const void* start, std::size_t offset) {
  return load_vector(start, offset);
}
HWY_INLINE void store(Piece bits, Slice* slice, std::size_t offset) {
  store_vector(bits, slice, offset);
}

#endif

/// The lowest bit of `number`, in every lane.
HWY_INLINE Piece everywhere(std::uint64_t number) {
  return repeated(0 - static_cast<std::uint32_t>(number & 1));
}

HWY_INLINE Piece complement(Piece a) {
  return a ^ everywhere(1);
}

#if HWY_TARGET == HWY_AVX3
HWY_INLINE Piece parity(Piece a, Piece b, Piece c) {
  return hn::Xor3(a, b, c);
}
HWY_INLINE Piece majority(Piece a, Piece b, Piece c) {
  return {_mm512_ternarylogic_epi32(a.raw, b.raw, c.raw, 0xe8)};
}
#else
HWY_INLINE Piece parity(Piece a, Piece b, Piece c) {
  return a ^ b ^ c;
}
HWY_INLINE Piece majority(Piece a, Piece b, Piece c) {
  return (a & b) | (c & (a ^ b));
}
#endif

/// A full adder: adds a and b to `digit`, and returns the carry.
HWY_INLINE Piece add(Piece& digit, Piece a, Piece b) {
  const Piece carry = majority(a, b, digit);
  digit = parity(a, b, digit);
  return carry;
}

/// A count in every lane, as kBits binary digits.
template <std::size_t kBits>
struct Counter {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): std::array lacks the target's attributes.
  Piece digits[kBits];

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

  /// Removes the lowest digit and returns it.
  HWY_INLINE Piece halve() {
    const Piece lowest = digits[0];
    VLR_UNROLL for (std::size_t k = 1; k < kBits; ++k) digits[k - 1] = digits[k];
    digits[kBits - 1] = everywhere(0);
    return lowest;
  }

 private:
  /// Adds 2^kLog bits into the digits below kLog, and returns the carry out of them.
  template <std::size_t kLog, class Read>
  HWY_INLINE Piece sum(std::size_t first, const Read& read) {
    if constexpr (kLog == 0) {
      return read(first);
    } else {
      const Piece lower = sum<kLog - 1>(first, read);
      const Piece upper = sum<kLog - 1>(first + (1 << (kLog - 1)), read);
      return add(digits[kLog - 1], lower, upper);
    }
  }

  template <std::size_t kFrom>
  HWY_INLINE void ripple(Piece carry) {
    VLR_UNROLL for (std::size_t k = kFrom; k < kBits; ++k) {
      const Piece next = digits[k] & carry;
      digits[k] = digits[k] ^ carry;
      carry = next;
    }
  }
};

template <std::size_t kCount>
struct Pieces {
  // NOLINTNEXTLINE(modernize-use-equals-default): GCC gives a default one no target attributes.
  HWY_INLINE Pieces() {}
  HWY_INLINE Piece operator()(std::size_t k) const { return digits[k]; }
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): std::array lacks the target's attributes.
  Piece digits[kCount];
};

/// Sets `digits[0..kBits)` to kStart plus the bits `read(0..kCount)`, with the fewest adders.
template <std::size_t kBits, std::size_t kCount, std::uint64_t kStart, class Read>
HWY_INLINE void count_exactly(const Read& read, Piece* digits) {
  if constexpr (kCount == 0) {
    VLR_UNROLL for (std::size_t k = 0; k < kBits; ++k) digits[k] = everywhere(kStart >> k);
  } else if constexpr (kBits > 0) {
    constexpr bool kOdd = kStart % 2 != 0;
    constexpr std::size_t kCarries = (kCount + (kOdd ? 1 : 0)) / 2;
    Pieces<kCarries + 1> carries;
    Piece sum = read(0);
    VLR_UNROLL for (std::size_t i = 0; i < (kCount - 1) / 2; ++i) {
      carries.digits[i] = add(sum, read(2 * i + 1), read(2 * i + 2));
    }
    if constexpr (kCount % 2 == 0) {
      const Piece last = read(kCount - 1);
      carries.digits[kCarries - 1] = kOdd ? sum | last : sum & last;
      sum = sum ^ last;
    } else if constexpr (kOdd) {
      carries.digits[kCarries - 1] = sum;
    }
    digits[0] = kOdd ? complement(sum) : sum;
    count_exactly<kBits - 1, kCarries, kStart / 2>(carries, digits + 1);
  }
}

}  // namespace vlr::population::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
