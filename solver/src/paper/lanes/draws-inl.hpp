// The random streams of all lanes: the same generator as vlr::Random.
#if defined(VLR_LANES_DRAWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_DRAWS_INL
#undef VLR_LANES_DRAWS_INL
#else
#define VLR_LANES_DRAWS_INL
#endif

#include "paper/lanes/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

class VectorRandom {
 public:
  using Words = Vec<std::uint32_t>;

  /// `read(i)` gives word i of the states.
  template <class Read>
  HWY_INLINE explicit VectorRandom(const Read& read)
      : a_(read(0)), b_(read(1)), c_(read(2)), d_(read(3)) {}

  template <class Write>
  HWY_INLINE void save(const Write& write) const {
    write(0, a_);
    write(1, b_);
    write(2, c_);
    write(3, d_);
  }

  [[nodiscard]] HWY_INLINE Words peek() const {
    return hn::Add(hn::RotateRight<25>(hn::Add(a_, d_)), a_);
  }

  HWY_INLINE void advance() {
#if HWY_TARGET == HWY_AVX3
    // Keeps GCC from making the next state early, which spills the present one.
    asm("" : "+v"(a_.raw), "+v"(b_.raw), "+v"(c_.raw), "+v"(d_.raw));
#endif
    const Words mixed = hn::Xor(d_, b_);
    const Words shifted = hn::ShiftLeft<9>(b_);
    b_ = hn::Xor3(b_, c_, a_);
    c_ = hn::Xor3(c_, a_, shifted);
    a_ = hn::Xor(a_, mixed);
    d_ = hn::RotateRight<21>(mixed);
  }

  HWY_INLINE Words next() {
    const Words output = peek();
    advance();
    return output;
  }

 private:
  Words a_, b_, c_, d_;
};

/// Turns the outputs of even and of odd lanes into draws i and i + 1, from `lane` on. That puts
/// their halves in lane order without crossing a word.
template <class V>
HWY_INLINE void store_draws(V even, V odd, Streams& streams, std::size_t i, std::size_t lane) {
  const hn::DFromV<V> words;
  const hn::Repartition<std::uint16_t, decltype(words)> halves;
  const hn::Repartition<std::uint8_t, decltype(words)> bytes;
  alignas(16) static constexpr std::array<std::uint8_t, 16> kOrder = {2,  3,  0, 1, 6,  7,  4,  5,
                                                                      10, 11, 8, 9, 14, 15, 12, 13};
  const auto order = hn::LoadDup128(bytes, kOrder.data());
  const auto swapped_even =
      hn::BitCast(halves, hn::TableLookupBytes(hn::BitCast(bytes, even), order));
  const auto swapped_odd =
      hn::BitCast(halves, hn::TableLookupBytes(hn::BitCast(bytes, odd), order));
  hn::Store(hn::OddEven(swapped_odd, hn::BitCast(halves, even)), halves, &streams.draws[i][lane]);
  hn::Store(hn::OddEven(hn::BitCast(halves, odd), swapped_even), halves,
            &streams.draws[i + 1][lane]);
}

/// A vector of generators that are next to each other in Streams::States.
struct Slots {
  Streams::States& states;
  std::size_t first;

  HWY_INLINE Vec<std::uint32_t> operator()(std::size_t i) const {
    return hn::Load(Tag<std::uint32_t>(), &states[i][first]);
  }
  HWY_INLINE void operator()(std::size_t i, Vec<std::uint32_t> words) const {
    hn::Store(words, Tag<std::uint32_t>(), &states[i][first]);
  }
};

/// Half a vector of even lanes' generators, and then the odd lanes' between them.
struct MixedSlots {
  static constexpr hn::Half<Tag<std::uint32_t>> kHalf{};
  Streams::States& states;
  std::size_t lane;

  HWY_INLINE Vec<std::uint32_t> operator()(std::size_t i) const {
    return hn::Combine(Tag<std::uint32_t>(), hn::Load(kHalf, &states[i][Streams::slot(lane + 1)]),
                       hn::Load(kHalf, &states[i][Streams::slot(lane)]));
  }
  HWY_INLINE void operator()(std::size_t i, Vec<std::uint32_t> words) const {
    hn::Store(hn::LowerHalf(kHalf, words), kHalf, &states[i][Streams::slot(lane)]);
    hn::Store(hn::UpperHalf(kHalf, words), kHalf, &states[i][Streams::slot(lane + 1)]);
  }
};

/// The generators of one vector of 16-bit lanes, from where the present draws ended.
class DrawMaker {
 public:
  HWY_INLINE DrawMaker(Streams& streams, std::size_t lane)
      : even_(Slots{streams.states[streams.origin ^ 1], Streams::slot(lane)}),
        odd_(Slots{streams.states[streams.origin ^ 1], Streams::slot(lane + 1)}),
        lane_(lane) {}

  /// Replaces draws i and i + 1.
  HWY_INLINE void make(Streams& streams, std::size_t i) {
    store_draws(even_.next(), odd_.next(), streams, i, lane_);
  }

  /// Once all draws are replaced, and before `streams.begin_anew()`.
  HWY_INLINE void save(Streams& streams) const {
    even_.save(Slots{streams.states[streams.origin], Streams::slot(lane_)});
    odd_.save(Slots{streams.states[streams.origin], Streams::slot(lane_ + 1)});
  }

 private:
  VectorRandom even_;
  VectorRandom odd_;
  std::size_t lane_;
};

/// Makes the next draws of lanes [first, end).
static HWY_NOINLINE void refill(Streams& streams, std::size_t first, std::size_t end) {
  constexpr std::size_t kWidth = kPerVector<std::uint16_t>;
  std::size_t lane = first;
  for (; lane + kWidth / 2 < end; lane += kWidth) {
    DrawMaker maker(streams, lane);
    for (std::size_t i = 0; i < kDrawsAhead; i += 2) maker.make(streams, i);
    maker.save(streams);
  }
  if (lane < end) {
    VectorRandom rest(MixedSlots{streams.states[streams.origin ^ 1], lane});
    for (std::size_t i = 0; i < kDrawsAhead; i += 2) {
      const VectorRandom::Words output = rest.next();
      store_draws(hn::LowerHalf(MixedSlots::kHalf, output),
                  hn::UpperHalf(MixedSlots::kHalf, output), streams, i, lane);
    }
    rest.save(MixedSlots{streams.states[streams.origin], lane});
  }
  streams.begin_anew();
}

/// Draws for the next few visits.
struct ReadyDraws {
  const PerLane<std::uint16_t>* draws;
  std::size_t first_lane;

  [[nodiscard]] HWY_INLINE const std::uint16_t* at(std::size_t step) const {
    return &draws[step][first_lane];
  }
  HWY_INLINE void spend(std::size_t /*step*/) const {}
};

/// The same for all kDrawsAhead draws of one tier, which are replaced as they are spent.
class RenewedDraws {
 public:
  HWY_INLINE explicit RenewedDraws(Streams& streams)
      : streams_(streams), lower_(streams, 0), upper_(streams, kTierLanes / 2) {}

  [[nodiscard]] HWY_INLINE const std::uint16_t* at(std::size_t step) const {
    return streams_.draws[step].data();
  }
  HWY_INLINE void spend(std::size_t step) {
    if (step % 2 == 0) return;
    lower_.make(streams_, step - 1);
    upper_.make(streams_, step - 1);
  }
  HWY_INLINE void finish() {
    lower_.save(streams_);
    upper_.save(streams_);
    streams_.begin_anew();
  }

 private:
  Streams& streams_;
  DrawMaker lower_;
  DrawMaker upper_;
};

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
