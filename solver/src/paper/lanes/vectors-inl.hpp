// Names for the vectors of one target, and the ways between words, masks, bytes and wider lanes.
#if defined(VLR_LANES_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_VECTORS_INL
#undef VLR_LANES_VECTORS_INL
#else
#define VLR_LANES_VECTORS_INL
#endif

#include <hwy/highway.h>

#include <type_traits>

#include "paper/lanes/sweep.hpp"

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

constexpr bool kHasMasks = HWY_TARGET == HWY_AVX3;
/// A tier is as many lanes as a vector has bytes. Without mask registers, a batch has two.
constexpr std::size_t kTierLanes = kPerVector<std::int8_t>;
constexpr std::size_t kLanes = kHasMasks ? kTierLanes : 2 * kTierLanes;
/// The size of a literal's row; see Literals.
constexpr std::size_t kRowWords = kLanes / 16;
constexpr Tag<std::int8_t> kBytes;
constexpr hn::Half<Tag<std::int8_t>> kHalfBytes;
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

/// One vector for each part of a batch: a batch takes more vectors as its lanes get wider.
template <class V, std::size_t kParts>
struct Parts {
  // NOLINTNEXTLINE(modernize-use-equals-default): GCC gives a default one no target attributes.
  HWY_INLINE Parts() {}
  V part[kParts];  // NOLINT(modernize-avoid-c-arrays): std::array lacks the target's attributes.
  HWY_INLINE V& operator[](std::size_t i) { return part[i]; }
  HWY_INLINE const V& operator[](std::size_t i) const { return part[i]; }
};

/// A loop over the parts, unrolled so that they stay in registers.
#ifndef VLR_FOR_EACH_PART
#define VLR_FOR_EACH_PART(PART, COUNT) \
  _Pragma("GCC unroll 8") for (std::size_t PART = 0; (PART) < (COUNT); ++(PART))
#endif

template <class T>
HWY_INLINE Vec<T> add_where(Mask<T> mask, Vec<T> sum, Vec<T> term) {
  if constexpr (!kHasMasks) return hn::Add(sum, hn::IfThenElseZero(mask, term));
  return hn::IfThenElse(mask, hn::Add(sum, term), sum);  // One masked add.
}

/// The reverse of ZipLower and ZipUpper, saturating. Like them it works within 128-bit blocks.
HWY_INLINE Bytes pack(Vec<std::int16_t> lower, Vec<std::int16_t> upper) {
#if HWY_TARGET == HWY_AVX3
  return Bytes{_mm512_packs_epi16(lower.raw, upper.raw)};
#elif HWY_TARGET == HWY_AVX2
  return Bytes{_mm256_packs_epi16(lower.raw, upper.raw)};
#elif HWY_TARGET == HWY_SSE4
  return Bytes{_mm_packs_epi16(lower.raw, upper.raw)};
#else
  return hn::Combine(kBytes, hn::DemoteTo(kHalfBytes, upper), hn::DemoteTo(kHalfBytes, lower));
#endif
}

#if HWY_TARGET == HWY_AVX3

/// The lower (0) or upper (1) half of a tier's lanes.
HWY_INLINE Vec<std::int16_t> widen(Bytes bytes, std::size_t half) {
  return hn::PromoteTo(
      kShorts, half == 0 ? hn::LowerHalf(kHalfBytes, bytes) : hn::UpperHalf(kHalfBytes, bytes));
}

/// The reverse, saturating.
HWY_INLINE Bytes narrow(Vec<std::int16_t> lower, Vec<std::int16_t> upper) {
  return Bytes{
      _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), pack(lower, upper).raw)};
}

HWY_INLINE Sides join(Mask<std::int16_t> lower, Mask<std::int16_t> upper) {
  return {_mm512_kunpackd(upper.raw, lower.raw)};
}

HWY_INLINE std::uint64_t lanes_of(Sides sides) {
  return sides.raw;
}

HWY_INLINE Sides sides_of(const std::uint64_t& word, std::size_t /*tier*/) {
  return {word};
}

/// Of a tier's draws, those for the bytes that ZipLower (0) or ZipUpper (1) takes.
HWY_INLINE Vec<std::int16_t> zipped_draws(const std::uint16_t* draws, std::size_t half) {
  const __m512i lower = _mm512_load_si512(draws);
  const __m512i upper = _mm512_load_si512(draws + kTierLanes / 2);
  return {half == 0 ? _mm512_shuffle_i64x2(lower, upper, 0x88)
                    : _mm512_shuffle_i64x2(lower, upper, 0xdd)};
}

#else

/// Bytes are kept in the order that packing gives. With AVX2 the middle quarters of a tier have
/// then changed places. This goes from that order to the order of lanes, or back.
HWY_INLINE Bytes other_order(Bytes bytes) {
#if HWY_TARGET == HWY_AVX2
  return Bytes{_mm256_permute4x64_epi64(bytes.raw, 0xd8)};
#else
  return bytes;
#endif
}

HWY_INLINE Vec<std::int16_t> widen(Bytes bytes, std::size_t half) {
  const Bytes signs = hn::BroadcastSignBit(bytes);
  return half == 0 ? hn::ZipLower(kShorts, bytes, signs) : hn::ZipUpper(kShorts, bytes, signs);
}

HWY_INLINE Bytes narrow(Vec<std::int16_t> lower, Vec<std::int16_t> upper) {
  return pack(lower, upper);
}

HWY_INLINE Sides join(Mask<std::int16_t> lower, Mask<std::int16_t> upper) {
  return hn::MaskFromVec(pack(hn::VecFromMask(kShorts, lower), hn::VecFromMask(kShorts, upper)));
}

HWY_INLINE std::uint64_t lanes_of(Sides sides) {
  return word_of<std::int8_t>(hn::MaskFromVec(other_order(hn::VecFromMask(kBytes, sides))));
}

HWY_INLINE Sides sides_of(const std::uint64_t& word, std::size_t tier) {
  return hn::MaskFromVec(other_order(hn::VecFromMask(kBytes, mask_of<std::int8_t>(word, tier))));
}

HWY_INLINE Vec<std::int16_t> zipped_draws(const std::uint16_t* draws, std::size_t half) {
  return hn::BitCast(kShorts, hn::Load(Tag<std::uint16_t>(), draws + half * kTierLanes / 2));
}

#endif

HWY_INLINE bool any(Sides sides) {
#if HWY_TARGET == HWY_AVX3
  return _kortestz_mask64_u8(sides.raw, sides.raw) == 0;
#else
  return !hn::AllFalse(kBytes, sides);
#endif
}

/// Flipping a vertex cuts the edges whose literal equals its side, and uncuts the others.
template <class M, class V>
HWY_INLINE V gain_from_balance(M side, V balance) {
  if constexpr (!kHasMasks) {
    const V ones = hn::VecFromMask(hn::DFromV<V>(), side);
    return hn::Sub(hn::Xor(balance, ones), ones);
  }
#if HWY_TARGET == HWY_AVX3
  if constexpr (std::is_same_v<V, Bytes>) {
    // The intrinsic makes GCC copy the register before and after.
    asm("vpsubb %0, %2, %0%{%1%}" : "+v"(balance.raw) : "Yk"(side.raw), "v"(hn::Zero(kBytes).raw));
    return balance;
  }
#endif
  return hn::IfThenElse(side, hn::Neg(balance), balance);
}

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
