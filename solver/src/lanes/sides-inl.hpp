// The sides of one literal in every lane, and counts of them. This is the only part of the kernel
// that differs between targets.
#if defined(VLR_LANES_SIDES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_SIDES_INL
#undef VLR_LANES_SIDES_INL
#else
#define VLR_LANES_SIDES_INL
#endif

#include <hwy/highway.h>

#include "lanes/sweep.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::ScalableTag<T>;
template <class T>
using Vec = hn::Vec<Tag<T>>;
template <class T>
using Mask = hn::Mask<Tag<T>>;
template <class T>
constexpr std::size_t kPerVector = hn::MaxLanes(Tag<T>());

constexpr std::size_t kLanes = kPerVector<std::int8_t>;
constexpr Tag<std::int8_t> kBytes;
constexpr Tag<std::int16_t> kShorts;
using Bytes = Vec<std::int8_t>;
using Sides = Mask<std::int8_t>;

/// Lanes [part * N, part * N + N) of a word, for vectors of N lanes.
template <class T>
HWY_INLINE Mask<T> mask_of(const std::uint64_t& word, std::size_t part) {
  if constexpr (kPerVector<T> >= 8) {
    return hn::LoadMaskBits(
        Tag<T>(), reinterpret_cast<const std::uint8_t*>(&word) + part * kPerVector<T> / 8);
  } else {
    const std::uint64_t shifted = word >> (part * kPerVector<T>);
    return hn::LoadMaskBits(Tag<T>(), reinterpret_cast<const std::uint8_t*>(&shifted));
  }
}

template <class T>
HWY_INLINE std::uint64_t word_of(Mask<T> mask) {
  std::uint64_t word = 0;
  hn::StoreMaskBits(Tag<T>(), mask, reinterpret_cast<std::uint8_t*>(&word));
  return word;
}

/// The lower (0) or upper (1) half of the lanes, widened.
HWY_INLINE Vec<std::int16_t> widen(Bytes bytes, std::size_t half) {
  const hn::Half<Tag<std::int8_t>> halves;
  return hn::PromoteTo(kShorts,
                       half == 0 ? hn::LowerHalf(halves, bytes) : hn::UpperHalf(halves, bytes));
}

#if HWY_TARGET == HWY_AVX3

constexpr bool kNeedsSpread = false;

/// The literals of a batch.
class Literals {
 public:
  Literals(std::uint64_t* words, std::uint8_t* /*spread*/, std::size_t vertices)
      : words_(words), opposites_(words + vertices) {}

  [[nodiscard]] HWY_INLINE Sides operator[](std::size_t literal) const {
    // Left to itself, GCC loads a mask by way of a general register, at twice the cost.
    __mmask64 sides;
    asm("kmovq %1, %0" : "=k"(sides) : "m"(words_[literal]));
    return {sides};
  }
  HWY_INLINE void set(std::size_t v, Sides sides) const {
    words_[v] = sides.raw;
    opposites_[v] = _knot_mask64(sides.raw);
  }

 private:
  std::uint64_t* words_;
  std::uint64_t* opposites_;
};

constexpr std::int8_t kTally = -2;

/// `count`, plus kTally in the lanes of `sides`.
HWY_INLINE Bytes tally(Bytes count, Sides sides) {
  // The intrinsic makes GCC copy the register before and after.
  asm("vpaddb %2, %0, %0%{%1%}"
      : "+v"(count.raw)
      : "Yk"(sides.raw), "v"(hn::Set(kBytes, kTally).raw));
  return count;
}

HWY_INLINE Sides join(Mask<std::int16_t> lower, Mask<std::int16_t> upper) {
  return {_mm512_kunpackd(upper.raw, lower.raw)};
}

#else

constexpr bool kNeedsSpread = true;

class Literals {
 public:
  Literals(std::uint64_t* words, std::uint8_t* spread, std::size_t vertices)
      : words_(words),
        spread_(reinterpret_cast<std::int8_t*>(spread)),
        opposites_(spread_ + vertices * kLanes) {}

  [[nodiscard]] HWY_INLINE Sides operator[](std::size_t literal) const {
    return hn::MaskFromVec(hn::Load(kBytes, spread_ + literal * kLanes));
  }
  HWY_INLINE void set(std::size_t v, Sides sides) const {
    words_[v] = word_of<std::int8_t>(sides);
    hn::Store(hn::VecFromMask(kBytes, sides), kBytes, spread_ + v * kLanes);
    hn::Store(hn::VecFromMask(kBytes, hn::Not(sides)), kBytes, opposites_ + v * kLanes);
  }

 private:
  std::uint64_t* words_;
  std::int8_t* spread_;
  std::int8_t* opposites_;
};

constexpr std::int8_t kTally = -1;

HWY_INLINE Bytes tally(Bytes count, Sides sides) {
  return hn::Add(count, hn::VecFromMask(kBytes, sides));
}

HWY_INLINE Sides join(Mask<std::int16_t> lower, Mask<std::int16_t> upper) {
  const auto low = hn::VecFromMask(kShorts, lower);
  const auto high = hn::VecFromMask(kShorts, upper);
#if HWY_TARGET == HWY_AVX2
  return hn::MaskFromVec(
      Bytes{_mm256_permute4x64_epi64(_mm256_packs_epi16(low.raw, high.raw), 0xd8)});
#else
  return hn::MaskFromVec(
      hn::ConcatEven(kBytes, hn::BitCast(kBytes, high), hn::BitCast(kBytes, low)));
#endif
}

#endif

/// A view of LiteralLists that the compiler can keep in registers.
struct Lists {
  explicit Lists(const LiteralLists& lists)
      : heads(lists.heads.data()), literals(lists.literals.data()) {}
  const LiteralLists::Head* heads;
  const std::uint32_t* literals;
};

/// `start`, less twice the number of set literals in [begin, end), modulo 256.
HWY_INLINE Bytes count_down(const Literals& literals, const std::uint32_t* begin,
                            const std::uint32_t* end, Bytes start) {
  // Four chains of additions, to hide their latency. More gain nothing, as the loads are the limit,
  // and transposing the words with GFNI costs what it saves.
  Bytes first = kTally == -2 ? start : hn::Zero(kBytes);
  Bytes second = hn::Zero(kBytes);
  Bytes third = second;
  Bytes fourth = second;
  for (const std::uint32_t* group = begin; group != end; group += LiteralLists::kGroup) {
    first = tally(first, literals[group[0]]);
    second = tally(second, literals[group[1]]);
    third = tally(third, literals[group[2]]);
    fourth = tally(fourth, literals[group[3]]);
  }
  const Bytes count = hn::Add(hn::Add(first, second), hn::Add(third, fourth));
  return kTally == -2 ? count : hn::Add(hn::Add(count, start), count);
}

/// The clear literals in the list of v, less the set ones.
HWY_INLINE Bytes balance_of(const Literals& literals, Lists lists, std::size_t v) {
  return count_down(literals, lists.literals + lists.heads[v].start,
                    lists.literals + lists.heads[v + 1].start,
                    hn::Set(kBytes, lists.heads[v].length));
}

/// Flipping a vertex cuts the edges whose literal equals its side, and uncuts the others.
template <class M, class V>
HWY_INLINE V gain_from_balance(M side, V balance) {
  if constexpr (kNeedsSpread) {
    const V ones = hn::VecFromMask(hn::DFromV<V>(), side);
    return hn::Sub(hn::Xor(balance, ones), ones);
  }
  return hn::IfThenElse(side, hn::Neg(balance), balance);
}

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
