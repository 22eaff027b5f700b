// The gain of flipping one vertex, for weights of +-1: literals are counted in bytes.
#include <type_traits>

#include "paper/lanes/sides-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// In 16-bit lanes, of which two parts make a tier. What is known of a vertex one visit early is
/// its balance in bytes if `kInBytes`, which takes fewer instructions and registers, and otherwise
/// its gains, for which the visit waits less.
template <std::size_t kParts, bool kSplit, bool kInBytes = !kHasMasks>
class UnitGains {
 public:
  static constexpr std::size_t kTiers = (kParts + 1) / 2;
  using Counts = Parts<Bytes, kTiers>;
  using Lane = std::int16_t;
  using Gains = Parts<Vec<Lane>, kParts>;
  using Ahead = std::conditional_t<kInBytes, Counts, Gains>;
  static constexpr bool kHasBytes = kInBytes;
  static constexpr std::size_t kPartCount = kParts;
  /// Then no slack is negative either: the threshold rises by 1, and only under a positive slack or
  /// before an escape.
  static constexpr bool kIsUnit = true;

  UnitGains(const Layout& layout, Lanes& lanes, std::size_t /*first_lane*/ = 0)
      : graph_(layout.graph),
        literals_(layout, lanes),
        first_(layout.first),
        second_(layout.second),
        half_counts_(reinterpret_cast<std::int8_t*>(lanes.half_counts.data())) {}

  /// Sweeper::refresh.
  HWY_INLINE void refresh(std::size_t from, std::size_t to, std::size_t visited,
                          WorkLimit work_limit) const {
    for (std::size_t v = from; v < to; ++v) {
      work_limit.count();
      literals_.refresh(v);
    }
    for (std::size_t v = from; kSplit && v < to; ++v) {
      work_limit.count(graph_, v);
      store_half(v < visited ? first_ : second_, v);
    }
  }

  /// For the first vertex of a stretch, whose predecessor has had its turn.
  [[nodiscard]] HWY_INLINE Ahead begin(std::size_t v) const {
    if constexpr (kSplit) store_half(second_, v);
    return ahead(v);
  }

  /// For a sweep that has reached v - 1. A hub has no balance in bytes, and is counted at its
  /// visit.
  [[nodiscard]] HWY_INLINE Ahead ahead(std::size_t v) const {
    if constexpr (!kInBytes) {
      return HWY_UNLIKELY(is_hub(v)) ? of_hub(v) : widened(gains_ahead(v));
    } else {
      return HWY_UNLIKELY(is_hub(v)) ? zeros() : whole_balance(v, first_);
    }
  }

  /// For a sweep that has reached v.
  [[nodiscard]] HWY_INLINE Gains of(std::size_t v, const Ahead& ahead) const {
    if constexpr (!kInBytes) {
      return ahead;
    } else {
      return HWY_UNLIKELY(is_hub(v)) ? of_hub(v) : widened(signed_by(v, ahead));
    }
  }

  [[nodiscard]] HWY_INLINE bool is_hub(std::size_t v) const { return first_.heads[v].is_hub; }

  /// The gains of a vertex that is no hub.
  [[nodiscard]] HWY_INLINE Counts signed_by(std::size_t v, const Counts& balance) const {
    Counts gain;
    VLR_FOR_EACH_PART(tier, kTiers) gain[tier] = literals_.signed_by(v, tier, balance[tier]);
    return gain;
  }

  /// Flips v where accepted, and corrects what is known of v + 1 for that.
  HWY_INLINE void flip(std::size_t v, const Parts<Mask<Lane>, kParts>& accepted,
                       Ahead& next) const {
    if constexpr (!kInBytes) {
      if (is_linked(v)) {
        const Bytes change = change_to_next(v);
        VLR_FOR_EACH_PART(part, kParts) {
          next[part] = add_where<Lane>(accepted[part], next[part], widen(change, part));
        }
      }
      literals_.flip(v, joined(accepted));
    } else {
      flip_tiers(v, joined(accepted), next);
    }
  }

  HWY_INLINE void flip_tiers(std::size_t v, const Parts<Sides, kTiers>& flipped,
                             Counts& next) const {
    if (const std::int8_t link = first_.heads[v].link; link != 0) {
      const auto twice = hn::Set(kBytes, static_cast<std::int8_t>(-2 * link));
      VLR_FOR_EACH_PART(tier, kTiers) {
        const Bytes change = literals_.signed_by(v, tier, twice);
        next[tier] = add_where<std::int8_t>(flipped[tier], next[tier], change);
      }
    }
    literals_.flip(v, flipped);
  }

  [[nodiscard]] HWY_INLINE bool is_linked(std::size_t v) const { return first_.heads[v].link != 0; }

  /// What a flip of v adds to the gain of v + 1, in the first tier.
  [[nodiscard]] HWY_INLINE Bytes change_to_next(std::size_t v) const {
    const auto twice = hn::Set(kBytes, static_cast<std::int8_t>(-2 * first_.heads[v].link));
    return gain_from_balance(hn::Xor(literals_.sides(v, 0), literals_.sides(v + 1, 0)), twice);
  }

  /// The gains of a vertex that is no hub, for a sweep that has reached v - 1.
  [[nodiscard]] HWY_INLINE Counts gains_ahead(std::size_t v) const {
    return signed_by(v, whole_balance(v, first_));
  }

  HWY_INLINE void flip_alone(std::size_t v, const Parts<Sides, kTiers>& flipped) const {
    literals_.flip(v, flipped);
  }

  /// After the visits to [from, to).
  HWY_INLINE void end(std::size_t from, std::size_t to) const { literals_.settle(from, to); }

  /// After a sweep over a split layout: the lanes in which some flip in [from, to) gains.
  [[nodiscard]] HWY_INLINE std::uint64_t improvable(std::size_t from, std::size_t to) const {
    Counts highest = zeros();
    for (std::size_t v = from; v < to; ++v) {
      const Counts gain =
          HWY_LIKELY(!is_hub(v)) ? signed_by(v, whole_balance(v, second_)) : gaining_hub(v);
      VLR_FOR_EACH_PART(tier, kTiers) highest[tier] = hn::Max(highest[tier], gain[tier]);
    }
    std::uint64_t lanes = 0;
    VLR_FOR_EACH_PART(tier, kTiers) {
      lanes |= lanes_of(hn::Gt(highest[tier], hn::Zero(kBytes))) << (tier * kTierLanes);
    }
    return lanes;
  }

 private:
  static HWY_INLINE Counts zeros() {
    Counts counts;
    VLR_FOR_EACH_PART(tier, kTiers) counts[tier] = hn::Zero(kBytes);
    return counts;
  }

  static HWY_INLINE Parts<Sides, kTiers> joined(const Parts<Mask<Lane>, kParts>& masks) {
    Parts<Sides, kTiers> tiers;
    VLR_FOR_EACH_PART(tier, kTiers) {
      tiers[tier] = join(masks[2 * tier], masks[HWY_MIN(2 * tier + 1, kParts - 1)]);
    }
    return tiers;
  }

  /// The clear literals in the list of v, less the set ones.
  [[nodiscard]] HWY_INLINE Counts balance_of(Lists lists, std::size_t v) const {
    const LiteralLists::Head& head = lists.heads[v];
    return literals_.count_down(lists.literals + head.start, head.length,
                                hn::Set(kBytes, head.length));
  }

  [[nodiscard]] HWY_INLINE std::int8_t* half_count(std::size_t v, std::size_t tier) const {
    return half_counts_ + (v * kTiers + tier) * kTierLanes;
  }

  HWY_INLINE void store_half(Lists half, std::size_t v) const {
    const Counts balance = balance_of(half, v);
    VLR_FOR_EACH_PART(tier, kTiers) hn::Store(balance[tier], kBytes, half_count(v, tier));
  }

  /// Counts `fresh`. In a split layout its balance trades places with the stored other half.
  [[nodiscard]] HWY_INLINE Counts whole_balance(std::size_t v, Lists fresh) const {
    Counts balance = balance_of(fresh, v);
    VLR_FOR_EACH_PART(tier, kSplit ? kTiers : 0) {
      const Bytes stored = hn::Load(kBytes, half_count(v, tier));
      hn::Store(balance[tier], kBytes, half_count(v, tier));
      balance[tier] = hn::Add(balance[tier], stored);
    }
    return balance;
  }

  static HWY_INLINE Gains widened(const Counts& gain) {
    Gains gains;
    VLR_FOR_EACH_PART(part, kParts) gains[part] = widen(gain[part / 2], part % 2);
    return gains;
  }

  [[nodiscard]] HWY_INLINE Gains of_hub(std::size_t v) const {
    Gains gains;
    VLR_FOR_EACH_PART(part, kParts) {
      gains[part] = hn::Set(kShorts, static_cast<Lane>(graph_.degree(v)));
    }
    add_in_pieces(first_, v, gains);
    if constexpr (kSplit) add_in_pieces(second_, v, gains);
    VLR_FOR_EACH_PART(part, kParts) {
      const auto side = widen(hn::VecFromMask(kBytes, literals_.sides(v, part / 2)), part % 2);
      gains[part] = gain_from_balance(hn::MaskFromVec(side), gains[part]);
    }
    return gains;
  }

  /// 1 where flipping a hub gains, and 0 elsewhere.
  [[nodiscard]] HWY_INLINE Counts gaining_hub(std::size_t v) const {
    const Gains gains = of_hub(v);
    Parts<Mask<Lane>, kParts> positive;
    VLR_FOR_EACH_PART(part, kParts) positive[part] = hn::Gt(gains[part], hn::Zero(kShorts));
    Counts ones;
    VLR_FOR_EACH_PART(tier, kTiers) {
      ones[tier] = hn::IfThenElseZero(joined(positive)[tier], hn::Set(kBytes, 1));
    }
    return ones;
  }

  HWY_INLINE void add_in_pieces(Lists lists, std::size_t v, Gains& balances) const {
    constexpr std::ptrdiff_t kPiece = 60;  // Whole groups, and twice it fits a signed byte.
    const std::uint32_t* end = lists.literals + lists.heads[v + 1].start;
    for (const std::uint32_t* begin = lists.literals + lists.heads[v].start; begin != end;) {
      const std::uint32_t* stop = begin + HWY_MIN(kPiece, end - begin);
      const Counts piece = literals_.count_down(begin, stop - begin, hn::Zero(kBytes));
      VLR_FOR_EACH_PART(part, kParts) {
        balances[part] = hn::Add(balances[part], widen(piece[part / 2], part % 2));
      }
      begin = stop;
    }
  }

  const Graph& graph_;
  Literals<kTiers> literals_;
  Lists first_;
  Lists second_;
  std::int8_t* half_counts_;
};

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
