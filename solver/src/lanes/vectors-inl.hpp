// Names for the vectors of one target, and the way between a word of lanes and a mask.
#if defined(VLR_LANES_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_VECTORS_INL
#undef VLR_LANES_VECTORS_INL
#else
#define VLR_LANES_VECTORS_INL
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

constexpr bool kHasMasks = HWY_TARGET == HWY_AVX3;
/// A tier is as many lanes as a vector has bytes. Without mask registers, a batch has two.
constexpr std::size_t kTierLanes = kPerVector<std::int8_t>;
constexpr std::size_t kLanes = kHasMasks ? kTierLanes : 2 * kTierLanes;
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

/// Flipping a vertex cuts the edges whose literal equals its side, and uncuts the others.
template <class M, class V>
HWY_INLINE V gain_from_balance(M side, V balance) {
  if constexpr (!kHasMasks) {
    const V ones = hn::VecFromMask(hn::DFromV<V>(), side);
    return hn::Sub(hn::Xor(balance, ones), ones);
  }
  return hn::IfThenElse(side, hn::Neg(balance), balance);
}

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
