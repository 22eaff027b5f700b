// The inner loop: at each vertex, the gains, the acceptance and the best so far.
#if defined(VLR_LANES_WALK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_WALK_INL
#undef VLR_LANES_WALK_INL
#else
#define VLR_LANES_WALK_INL
#endif

#include <limits>

#include "common/metropolis.hpp"
#include "lanes/draws-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// vlr::accepts.
template <class Gains, class T = typename Gains::Lane>
struct PaperRule {
  explicit PaperRule(const Stretch& /*stretch*/) {}

  HWY_INLINE Mask<T> operator()(Vec<T> slack, Vec<T> gain, Vec<T> draws) const {
    const Vec<T> zero = hn::Zero(Tag<T>());
    const Vec<T> h_next = hn::Add(slack, gain);
    // Where h_next is not positive the sum is rubbish, and the comparison fails all the same.
    const Vec<T> sum = hn::Add(Gains::kSlackMayBeNegative ? hn::Max(slack, zero) : slack, h_next);
    const Vec<T> scaled = scale_by_draws<T>(sum, draws);
    if constexpr (sizeof(T) == 2) {
      // The sum and its product are unsigned, and may pass 2^15.
      const Tag<std::uint16_t> halves;
      if constexpr (kHasMasks) {
        return hn::RebindMask(Tag<T>(), hn::Lt(hn::BitCast(halves, scaled),
                                               hn::BitCast(halves, hn::Max(h_next, zero))));
      } else {
        const auto capped = hn::Min(hn::BitCast(halves, scaled), hn::Set(halves, 0x7fff));
        return hn::Gt(h_next, hn::BitCast(Tag<T>(), capped));
      }
    } else {
      return hn::And(hn::Gt(h_next, zero), hn::Lt(scaled, h_next));
    }
  }
};

/// vlr::metropolis_accepts.
template <class Gains, class T = typename Gains::Lane>
class MetropolisRule {
 public:
  explicit MetropolisRule(const Stretch& stretch)
      : temperature_(hn::Set(Tag<T>(), static_cast<T>(stretch.temperature))) {}

  HWY_INLINE Mask<T> operator()(Vec<T> /*slack*/, Vec<T> gain, Vec<T> draws) const {
    const Vec<T> allowed =
        hn::ShiftRight<kTemperatureShift>(scale_by_draws<T>(temperature_, exponentials(draws)));
    return hn::Gt(hn::Add(gain, allowed), hn::Set(Tag<T>(), -1));
  }

 private:
  /// vlr::exponential_draw, on each 16 bits of a lane. The upper ones are cleared afterwards.
  static HWY_INLINE Vec<T> exponentials(Vec<T> draws) {
    const Tag<std::uint16_t> halves;
    const Tag<std::uint32_t> words;
    const auto pairs = hn::BitCast(words, draws);
    const auto low = rough_log2(hn::And(pairs, hn::Set(words, 0xffff)));
    const auto high = hn::ShiftLeft<16>(rough_log2(hn::ShiftRight<16>(pairs)));
    const auto rough = hn::BitCast(halves, hn::Or(low, high));
    const auto fraction = hn::ShiftLeft<4>(rough);
    const auto bend =
        hn::MulHigh(hn::MulHigh(fraction, hn::Not(fraction)), hn::Set(halves, kLogBend));
    const Vec<T> result = hn::BitCast(Tag<T>(), hn::Not(hn::SaturatedAdd(rough, bend)));
    if constexpr (sizeof(T) == 2) {
      return result;
    } else {
      return hn::And(result, hn::Set(Tag<T>(), 0xffff));
    }
  }

  static HWY_INLINE Vec<std::uint32_t> rough_log2(Vec<std::uint32_t> draws) {
    const Tag<std::uint32_t> words;
    const auto odd = hn::BitCast(Tag<std::int32_t>(), hn::Or(draws, hn::Set(words, 1)));
    const auto bits = hn::BitCast(words, hn::ConvertTo(Tag<float>(), odd));
    return hn::Sub(hn::ShiftRight<11>(bits), hn::Set(words, 127 << 12));
  }

  Vec<T> temperature_;
};

/// The slack of each lane and its highest value so far, held in registers for one stretch.
template <class T, std::size_t kParts>
class Heights {
 public:
  /// The slack after each step since the draws were last made.
  using Trail = Parts<Parts<Vec<T>, kParts>, kDrawsAhead>;

  HWY_INLINE Heights(const Stretch& stretch, std::size_t first_lane) {
    alignas(64) PerLane<T> slack;
    alignas(64) PerLane<T> peak;
    for (std::size_t lane = 0; lane < kCount; ++lane) {
      slack[lane] = static_cast<T>(stretch.slack[first_lane + lane]);
      // A peak that does not fit cannot be beaten in this stretch, and neither can the clamped one.
      peak[lane] =
          static_cast<T>(HWY_MIN(stretch.peak[first_lane + lane], std::numeric_limits<T>::max()));
    }
    VLR_FOR_EACH_PART(part, kParts) {
      slack_[part] = hn::Load(kTag, &slack[part * kPerVector<T>]);
      placed_peak_[part] = peak_[part] = hn::Load(kTag, &peak[part * kPerVector<T>]);
      peak_after_[part] = hn::Zero(kTag);
    }
  }

  [[nodiscard]] HWY_INLINE Vec<T> slack(std::size_t part) const { return slack_[part]; }

  HWY_INLINE void move(std::size_t part, Mask<T> accepted, Vec<T> gain, Trail& trail,
                       std::size_t step) {
    slack_[part] = add_where<T>(accepted, slack_[part], gain);
    peak_[part] = hn::Max(peak_[part], slack_[part]);
    trail[step][part] = slack_[part];
  }

  /// Finds where in the last `steps` steps a peak rose, if one did. That is rare, so searching
  /// the trail afterwards is cheaper than keeping a position at every step.
  HWY_INLINE void place_peaks(const Trail& trail, std::size_t steps, std::size_t visited_before) {
    VLR_FOR_EACH_PART(part, kParts) {
      const Mask<T> rose = hn::Gt(peak_[part], placed_peak_[part]);
      if (HWY_LIKELY(hn::AllFalse(kTag, rose))) continue;
      for (std::size_t step = steps; step > 0; --step) {
        peak_after_[part] =
            hn::IfThenElse(hn::And(rose, hn::Eq(trail[step - 1][part], peak_[part])),
                           hn::Set(kTag, static_cast<T>(visited_before + step)), peak_after_[part]);
      }
      placed_peak_[part] = peak_[part];
    }
  }

  HWY_INLINE void save(Stretch& stretch, std::size_t first_lane) const {
    save(slack_, &stretch.slack[first_lane]);
    save(peak_, &stretch.peak[first_lane]);
    save(peak_after_, &stretch.peak_after[first_lane]);
  }

 private:
  static constexpr Tag<T> kTag{};
  static constexpr std::size_t kCount = kParts * kPerVector<T>;

  static HWY_INLINE void save(const Parts<Vec<T>, kParts>& parts, std::int64_t* wide) {
    alignas(64) PerLane<T> narrow;
    VLR_FOR_EACH_PART(part, kParts) hn::Store(parts[part], kTag, &narrow[part * kPerVector<T>]);
    for (std::size_t lane = 0; lane < kCount; ++lane) wide[lane] = narrow[lane];
  }

  Parts<Vec<T>, kParts> slack_;
  Parts<Vec<T>, kParts> peak_;
  Parts<Vec<T>, kParts> placed_peak_;
  Parts<Vec<T>, kParts> peak_after_;
};

/// The visits of one stretch. The gains are summed one vertex ahead, so that the long chain of
/// dependent steps in the acceptance overlaps with the loads of the next vertex's neighbours.
template <class Gains, class Rule>
class Visitor {
 public:
  using T = typename Gains::Lane;
  static constexpr std::size_t kParts = Gains::kPartCount;
  using Trail = typename Heights<T, kParts>::Trail;

  HWY_INLINE Visitor(const Layout& layout, Lanes& lanes, const Stretch& stretch,
                     std::size_t first_lane)
      : heights(stretch, first_lane),
        gains_(layout, lanes, first_lane),
        accepts_(stretch),
        next_(gains_.of_first(stretch.from)) {}

  HWY_INLINE void visit(std::size_t v, bool is_last, const std::uint16_t* draws, Trail& trail,
                        std::size_t step) {
    const auto gain = next_;
    if (HWY_LIKELY(!is_last)) next_ = gains_.of(v + 1);
    Parts<Mask<T>, kParts> accepted;
    VLR_FOR_EACH_PART(part, kParts) {
      const Vec<T> draw = load_draws<T>(draws + part * kPerVector<T>);
      accepted[part] = accepts_(heights.slack(part), gain[part], draw);
      heights.move(part, accepted[part], gain[part], trail, step);
    }
    gains_.flip(v, accepted, next_);
  }

  Heights<T, kParts> heights;

 private:
  Gains gains_;
  Rule accepts_;
  typename Gains::Gains next_;
};

/// Takes the lanes that `Gains` holds, from `first_lane` on, through a stretch.
template <class Gains, class Rule>
HWY_NOINLINE void walk(const Layout& layout, Lanes& lanes, Stretch& stretch,
                       std::size_t first_lane) {
  using Steps = Visitor<Gains, Rule>;
  constexpr std::size_t kCount = Steps::kParts * kPerVector<typename Gains::Lane>;
  // With 32 registers the generators fit beside the rest, and can work while the acceptance waits.
  constexpr bool kDrawsOnTheWay = kHasMasks && Steps::kParts == 2 && kCount == kLanes;
  Steps visitor(layout, lanes, stretch, first_lane);
  typename Steps::Trail trail;
  Streams& streams = lanes.streams;
  const std::size_t to = stretch.to;
  const std::size_t end_lane = HWY_MIN(first_lane + kCount, lanes.count);

  for (std::size_t v = stretch.from; v < to;) {
    if (streams.used == kDrawsAhead) refill(streams, first_lane, end_lane);
    const std::size_t steps = HWY_MIN(to - v, kDrawsAhead - streams.used);
    if (kDrawsOnTheWay && steps == kDrawsAhead && v + steps < to) {
      DrawMaker lower(streams, 0);
      DrawMaker upper(streams, kLanes / 2);
      _Pragma("GCC unroll 1") for (std::size_t step = 0; step < kDrawsAhead; step += 2, v += 2) {
        visitor.visit(v, false, streams.draws[step].data(), trail, step);
        visitor.visit(v + 1, false, streams.draws[step + 1].data(), trail, step + 1);
        lower.make(streams, step);
        upper.make(streams, step);
      }
      lower.save(streams);
      upper.save(streams);
      streams.begin_anew();
    } else {
      const PerLane<std::uint16_t>* draws = &streams.draws[streams.used];
      streams.used += steps;
      for (std::size_t step = 0; step < steps; ++step, ++v) {
        visitor.visit(v, v + 1 == to, &draws[step][first_lane], trail, step);
      }
    }
    visitor.heights.place_peaks(trail, steps, v - steps - stretch.from);
  }
  visitor.heights.save(stretch, first_lane);
}

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
