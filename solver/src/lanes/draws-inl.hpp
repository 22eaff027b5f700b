// The random streams of all lanes: the same generator as vlr::Random.
#if defined(VLR_LANES_DRAWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_DRAWS_INL
#undef VLR_LANES_DRAWS_INL
#else
#define VLR_LANES_DRAWS_INL
#endif

#include "lanes/sides-inl.hpp"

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

/// Makes the next draws of the first `kCount` lanes.
template <std::size_t kCount>
HWY_INLINE void refill(Streams& streams) {
  const Tag<std::uint16_t> halves;
  streams.origin ^= 1;
  streams.used = 0;
  const Streams::States& before = streams.states[streams.origin];
  Streams::States& after = streams.states[streams.origin ^ 1];
  for (std::size_t lane = 0; lane < kCount; lane += kPerVector<std::uint16_t>) {
    VectorRandom even(before, Streams::slot(lane));
    VectorRandom odd(before, Streams::slot(lane + 1));
    for (std::size_t i = 0; i < kDrawsAhead; i += 2) {
      // Interleaving even and odd lanes puts the halves in lane order without a shuffle.
      const auto of_even = even.next();
      const auto of_odd = odd.next();
      const auto low =
          hn::OddEven(hn::BitCast(halves, hn::ShiftLeft<16>(of_odd)), hn::BitCast(halves, of_even));
      const auto high = hn::OddEven(hn::BitCast(halves, of_odd),
                                    hn::BitCast(halves, hn::ShiftRight<16>(of_even)));
      hn::Store(low, halves, &streams.draws[i][lane]);
      hn::Store(high, halves, &streams.draws[i + 1][lane]);
    }
    even.save(after, Streams::slot(lane));
    odd.save(after, Streams::slot(lane + 1));
  }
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
