// The inner loop: at each vertex, the gains, the acceptance and the best so far.
#include <limits>

#include "paper/lanes/byte_walk-inl.hpp"
#include "paper/lanes/rules-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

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

  /// Both saturate at 127.
  [[nodiscard]] HWY_INLINE Bytes slack_in_bytes(std::size_t tier) const {
    return in_bytes(slack_, tier, kIdleSlack);
  }
  [[nodiscard]] HWY_INLINE Bytes peak_in_bytes(std::size_t tier) const {
    return in_bytes(peak_, tier, INT8_MAX);
  }
  HWY_INLINE void set_slack(std::size_t part, Vec<T> slack) { slack_[part] = slack; }

  HWY_INLINE void move(std::size_t part, Mask<T> accepted, Vec<T> gain, Trail& trail,
                       std::size_t step) {
    slack_[part] = add_where<T>(accepted, slack_[part], gain);
    if constexpr (kHasMasks) peak_[part] = hn::Max(peak_[part], slack_[part]);
    trail[step][part] = slack_[part];
  }

  /// Finds where in the last `steps` steps a peak rose, if one did. That is rare, so searching
  /// the trail afterwards is cheaper than keeping a position at every step.
  HWY_INLINE void place_peaks(const Trail& trail, std::size_t steps, std::size_t visited_before) {
    // With 16 registers, the visits have none to spare for the peaks.
    for (std::size_t step = 0; !kHasMasks && step < steps; ++step) {
      VLR_FOR_EACH_PART(part, kParts) peak_[part] = hn::Max(peak_[part], trail[step][part]);
    }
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

  /// After a byte walk.
  HWY_INLINE void take_over(const ByteState& bytes) {
    VLR_FOR_EACH_PART(part, kParts) {
      slack_[part] = widen(bytes.slack, part);
      const Mask<T> rose = hn::Gt(widen(bytes.peak, part), peak_[part]);
      placed_peak_[part] = peak_[part] = hn::Max(peak_[part], widen(bytes.peak, part));
      const Vec<T> after = hn::Load(kTag, &bytes.peak_after[part * kPerVector<T>]);
      peak_after_[part] = hn::IfThenElse(rose, after, peak_after_[part]);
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

  static HWY_INLINE Bytes in_bytes(const Parts<Vec<T>, kParts>& parts, std::size_t tier, T idle) {
    if constexpr (kParts == 1) {
      return narrow(parts[0], hn::Set(kTag, idle));
    } else {
      return narrow(parts[2 * tier], parts[2 * tier + 1]);
    }
  }

  static HWY_INLINE void save(const Parts<Vec<T>, kParts>& parts, std::int64_t* wide) {
    alignas(64) PerLane<T> stored;
    VLR_FOR_EACH_PART(part, kParts) hn::Store(parts[part], kTag, &stored[part * kPerVector<T>]);
    for (std::size_t lane = 0; lane < kCount; ++lane) wide[lane] = stored[lane];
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
      : heights_(stretch, first_lane),
        gains_(layout, lanes, first_lane),
        accepts_(stretch),
        next_(gains_.begin(stretch.from)) {}

  /// Visits `steps` vertices from v on. It returns how many, which are fewer if the rule is guarded
  /// and the next flip could overflow a lane.
  template <class Draws>
  HWY_INLINE std::size_t take(std::size_t v, std::size_t steps, const Stretch& stretch,
                              Draws& draws) {
    std::size_t glided = 0;
    if constexpr (Rule::kWorksInBytes) {
      glided = glide(v, HWY_MIN(steps, stretch.to - 1 - v), draws);
      if (HWY_LIKELY(glided == steps)) return steps;
    }
    Trail trail;
    const std::size_t last = stretch.to - 1 - v;
    for (std::size_t step = glided; step < steps; ++step) {
      if (HWY_UNLIKELY(could_overflow())) {
        steps = step;
        break;
      }
      visit(v + step, step == last, draws.at(step), trail, step - glided);
      draws.spend(step);
    }
    heights_.place_peaks(trail, steps - glided, v + glided - stretch.from);
    return steps;
  }

  /// Returns the next vertex, which is v if no byte walk can start there.
  HWY_INLINE std::size_t try_byte_walk(std::size_t v, [[maybe_unused]] const Stretch& stretch,
                                       [[maybe_unused]] Streams& streams) {
#if HWY_TARGET == HWY_AVX3
    if constexpr (Rule::kWorksInBytes) {
      const Bytes highest = hn::Set(kBytes, kHighestByte);
      ByteState bytes;
      bytes.slack = heights_.slack_in_bytes(0);
      if (stretch.to - v < kDrawsAhead || gains_.is_hub(v) || any(hn::Gt(bytes.slack, highest)))
        return v;
      bytes.peak = hn::Min(heights_.peak_in_bytes(0), highest);
      bytes.gain = gains_.signed_by(v, next_)[0];
      v = byte_walk(Gains(gains_), streams, stretch, v, bytes);
      next_[0] = bytes.gain;
      next_ = gains_.signed_by(v, next_);
      heights_.take_over(bytes);
    }
#endif
    return v;
  }

  HWY_INLINE void end(Stretch& stretch, std::size_t first_lane) const {
    heights_.save(stretch, first_lane);
    gains_.end(stretch.from, stretch.to);
  }

 private:
  [[nodiscard]] HWY_INLINE bool could_overflow() const {
    if constexpr (Rule::kIsGuarded) {
      Vec<T> highest = hn::SaturatedAdd(heights_.slack(0), next_[0]);
      VLR_FOR_EACH_PART(part, kParts - 1) {
        highest = hn::Max(highest, hn::SaturatedAdd(heights_.slack(part + 1), next_[part + 1]));
      }
      return !hn::AllFalse(kShorts, hn::Eq(highest, hn::Set(kShorts, INT16_MAX)));
    }
    return false;
  }

  HWY_INLINE void visit(std::size_t v, bool is_last, const std::uint16_t* draws, Trail& trail,
                        std::size_t step) {
    const auto ahead = next_;
    if (HWY_LIKELY(!is_last)) next_ = gains_.ahead(v + 1);
    const auto gain = gains_.of(v, ahead);
    Parts<Mask<T>, kParts> accepted;
    VLR_FOR_EACH_PART(part, kParts) {
      const Vec<T> draw = load_draws<T>(draws + part * kPerVector<T>);
      accepted[part] = accepts_(heights_.slack(part), gain[part], draw);
      heights_.move(part, accepted[part], gain[part], trail, step);
    }
    gains_.flip(v, accepted, next_);
  }

  /// Makes up to `most` visits in bytes, at half the cost. It stops before a hub, and before a flip
  /// that could leave a byte or pass a peak. All three are rare, as the slack stays near 0 except
  /// just after an escape. Returns the number of visits, and tells `draws` of each.
  template <class Draws>
  HWY_INLINE std::size_t glide(std::size_t v, std::size_t most, Draws& draws) {
    constexpr std::size_t kTiers = Gains::kTiers;
    const Bytes highest = hn::Set(kBytes, kHighestByte);
    typename Gains::Counts slack;
    typename Gains::Counts bar;
    VLR_FOR_EACH_PART(tier, kTiers) {
      slack[tier] = heights_.slack_in_bytes(tier);
      bar[tier] = hn::Min(heights_.peak_in_bytes(tier), highest);
    }
    if (any(hn::Gt(hn::Max(slack[0], slack[kTiers - 1]), highest))) return 0;
    std::size_t step = 0;
    for (; step < most && HWY_LIKELY(!gains_.is_hub(v)); ++step, ++v) {
      const auto gain = gains_.signed_by(v, next_);
      typename Gains::Counts h_next;
      VLR_FOR_EACH_PART(tier, kTiers) h_next[tier] = hn::SaturatedAdd(slack[tier], gain[tier]);
      const Sides too_high =
          hn::Or(hn::Gt(h_next[0], bar[0]), hn::Gt(h_next[kTiers - 1], bar[kTiers - 1]));
      if (HWY_UNLIKELY(any(too_high))) break;
      next_ = gains_.ahead(v + 1);
      Parts<Sides, kTiers> accepted;
      VLR_FOR_EACH_PART(tier, kTiers) {
        accepted[tier] = Rule::template in_bytes<HWY_MIN(kParts, 2)>(
            slack[tier], h_next[tier], draws.at(step) + tier * kTierLanes);
        slack[tier] = add_where<std::int8_t>(accepted[tier], slack[tier], gain[tier]);
      }
      gains_.flip_tiers(v, accepted, next_);
      draws.spend(step);
    }
    VLR_FOR_EACH_PART(part, kParts) heights_.set_slack(part, widen(slack[part / 2], part % 2));
    return step;
  }

  Heights<T, kParts> heights_;
  Gains gains_;
  Rule accepts_;
  typename Gains::Ahead next_;
};

/// Takes the lanes that `Gains` holds, from `first_lane` on, through a stretch. A guarded
/// rule may end it early, and so needs all the lanes in one walk.
template <class Gains, class Rule>
HWY_NOINLINE void walk(const Layout& layout, Lanes& lanes, Stretch& stretch,
                       std::size_t first_lane) {
  using Steps = Visitor<Gains, Rule>;
  constexpr std::size_t kCount = Steps::kParts * kPerVector<typename Gains::Lane>;
  // With 32 registers the generators fit beside the rest, and can work while the acceptance waits.
  constexpr bool kDrawsOnTheWay = kHasMasks && Steps::kParts == 2 && kCount == kLanes &&
                                  !Rule::kWorksInBytes && !Rule::kIsGuarded;
  Steps visitor(layout, lanes, stretch, first_lane);
  Streams& streams = lanes.streams;
  const std::size_t end_lane = HWY_MIN(first_lane + kCount, lanes.count);
  for (std::size_t v = stretch.from; v < stretch.to;) {
    if (streams.used == kDrawsAhead) v = visitor.try_byte_walk(v, stretch, streams);
    if (streams.used == kDrawsAhead) refill(streams, first_lane, end_lane);
    const std::size_t steps = HWY_MIN(stretch.to - v, kDrawsAhead - streams.used);
    if (kDrawsOnTheWay && steps == kDrawsAhead) {
      RenewedDraws draws(streams);
      visitor.take(v, kDrawsAhead, stretch, draws);
      draws.finish();
    } else {
      ReadyDraws draws = {&streams.draws[streams.used], first_lane};
      const std::size_t taken = visitor.take(v, steps, stretch, draws);
      streams.used += taken;
      if (Rule::kIsGuarded && taken < steps) stretch.to = static_cast<std::uint32_t>(v + taken);
    }
    v += steps;
  }
  visitor.end(stretch, first_lane);
}

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
