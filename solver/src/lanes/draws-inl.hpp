// The random streams of all lanes: the same generator as vlr::Random.
#if defined(VLR_LANES_DRAWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_DRAWS_INL
#undef VLR_LANES_DRAWS_INL
#else
#define VLR_LANES_DRAWS_INL
#endif

#include "lanes/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

class VectorRandom {
 public:
  using Words = Vec<std::uint32_t>;

  HWY_INLINE VectorRandom(const Streams::States& states, std::size_t slot)
      : a_(hn::Load(kTag, &states[0][slot])),
        b_(hn::Load(kTag, &states[1][slot])),
        c_(hn::Load(kTag, &states[2][slot])),
        d_(hn::Load(kTag, &states[3][slot])) {}

  HWY_INLINE void save(Streams::States& states, std::size_t slot) const {
    hn::Store(a_, kTag, &states[0][slot]);
    hn::Store(b_, kTag, &states[1][slot]);
    hn::Store(c_, kTag, &states[2][slot]);
    hn::Store(d_, kTag, &states[3][slot]);
  }

  HWY_INLINE Words next() {
    const Words output = hn::Add(hn::RotateRight<25>(hn::Add(a_, d_)), a_);
    const Words mixed = hn::Xor(d_, b_);
    const Words shifted = hn::ShiftLeft<9>(b_);
    b_ = hn::Xor3(b_, c_, a_);
    c_ = hn::Xor3(c_, a_, shifted);
    a_ = hn::Xor(a_, mixed);
    d_ = hn::RotateRight<21>(mixed);
    return output;
  }

 private:
  static constexpr Tag<std::uint32_t> kTag{};
  Words a_, b_, c_, d_;
};

/// The generators of one vector of 16-bit lanes, from where the present draws ended.
class DrawMaker {
 public:
  HWY_INLINE DrawMaker(const Streams& streams, std::size_t lane)
      : even_(streams.states[streams.origin ^ 1], Streams::slot(lane)),
        odd_(streams.states[streams.origin ^ 1], Streams::slot(lane + 1)),
        lane_(lane) {}

  /// Replaces draws i and i + 1.
  HWY_INLINE void make(Streams& streams, std::size_t i) {
    // Interleaving even and odd lanes puts the halves in lane order without crossing a word.
    const Tag<std::uint16_t> halves;
    const auto even = hn::BitCast(halves, even_.next());
    const auto odd = hn::BitCast(halves, odd_.next());
    hn::Store(hn::OddEven(swap_halves(odd), even), halves, &streams.draws[i][lane_]);
    hn::Store(hn::OddEven(odd, swap_halves(even)), halves, &streams.draws[i + 1][lane_]);
  }

  /// Once all draws are replaced, and before `streams.begin_anew()`.
  HWY_INLINE void save(Streams& streams) const {
    even_.save(streams.states[streams.origin], Streams::slot(lane_));
    odd_.save(streams.states[streams.origin], Streams::slot(lane_ + 1));
  }

 private:
  static HWY_INLINE Vec<std::uint16_t> swap_halves(Vec<std::uint16_t> words) {
    alignas(16) static constexpr std::array<std::uint8_t, 16> kOrder = {
        2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13};
    return hn::BitCast(
        Tag<std::uint16_t>(),
        hn::TableLookupBytes(words, hn::LoadDup128(Tag<std::uint8_t>(), kOrder.data())));
  }

  VectorRandom even_;
  VectorRandom odd_;
  std::size_t lane_;
};

/// Makes the next draws of lanes [first, end).
HWY_INLINE void refill(Streams& streams, std::size_t first, std::size_t end) {
  for (std::size_t lane = first; lane < end; lane += kPerVector<std::uint16_t>) {
    DrawMaker maker(streams, lane);
    for (std::size_t i = 0; i < kDrawsAhead; i += 2) maker.make(streams, i);
    maker.save(streams);
  }
  streams.begin_anew();
}

/// The draws of one vector of lanes, zero-extended to T.
template <class T>
HWY_INLINE Vec<T> load_draws(const std::uint16_t* draws) {
  const auto narrow = hn::Load(hn::Rebind<std::uint16_t, Tag<T>>(), draws);
  if constexpr (sizeof(T) == 2) {
    return hn::BitCast(Tag<T>(), narrow);
  } else if constexpr (sizeof(T) == 4) {
    return hn::PromoteTo(Tag<T>(), narrow);
  } else {
    return hn::PromoteTo(Tag<T>(), hn::PromoteTo(hn::Rebind<std::int32_t, Tag<T>>(), narrow));
  }
}

/// vlr::scale_by_draw. In 16-bit lanes the amount is read as unsigned.
template <class T>
HWY_INLINE Vec<T> scale_by_draws(Vec<T> amount, Vec<T> draws) {
  const Tag<std::uint16_t> halves;
  const Vec<T> low =
      hn::BitCast(Tag<T>(), hn::MulHigh(hn::BitCast(halves, amount), hn::BitCast(halves, draws)));
  if constexpr (sizeof(T) == 2) {
    return low;
  } else {
    return hn::Add(low, hn::Mul(hn::ShiftRight<16>(amount), draws));
  }
}

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
