// The gain of flipping one vertex, in every lane. The two classes offer the same calls: one counts
// literals in bytes, and the other sums any weights in lanes of any width.
#if defined(VLR_LANES_GAINS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_GAINS_INL
#undef VLR_LANES_GAINS_INL
#else
#define VLR_LANES_GAINS_INL
#endif

#include "lanes/sides-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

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
  if constexpr (kNeedsSpread) return hn::Add(sum, hn::IfThenElseZero(mask, term));
  return hn::IfThenElse(mask, hn::Add(sum, term), sum);  // One masked add.
}

/// Weights of +-1, in 16-bit lanes.
template <std::size_t kParts, bool kSplit>
class UnitGains {
 public:
  using Lane = std::int16_t;
  using Gains = Parts<Vec<Lane>, kParts>;
  static constexpr std::size_t kPartCount = kParts;

  UnitGains(const Layout& layout, Lanes& lanes)
      : graph_(layout.graph),
        literals_(lanes.sides.data(), lanes.spread.data(), layout.graph.size()),
        first_(layout.first),
        second_(layout.second),
        words_(lanes.sides.data()),
        flips_(lanes.flips.data()),
        half_counts_(reinterpret_cast<std::int8_t*>(lanes.half_counts.data())) {}

  /// For the first vertex of a stretch, whose predecessor has had its turn.
  [[nodiscard]] HWY_INLINE Gains of_first(std::size_t v) const {
    if constexpr (kSplit) {
      hn::Store(balance_of(literals_, second_, v), kBytes, half_counts_ + v * kLanes);
    }
    return of(v);
  }

  /// For a sweep that has reached v - 1.
  [[nodiscard]] HWY_INLINE Gains of(std::size_t v) const {
    if (HWY_UNLIKELY(is_hub(v))) return of_hub(v);
    const Bytes gain = of_ordinary(v, first_);
    Gains gains;
    VLR_FOR_EACH_PART(part, kParts) gains[part] = widen(gain, part);
    return gains;
  }

  /// Flips v where accepted, and corrects `next`, the gains of v + 1, for that.
  HWY_INLINE void flip(std::size_t v, const Parts<Mask<Lane>, kParts>& accepted,
                       Gains& next) const {
    if (const std::int8_t link = first_.heads[v].link; link != 0) {
      const auto twice = hn::Set(kBytes, static_cast<std::int8_t>(2 * link));
      const Bytes change =
          hn::IfThenElse(hn::Xor(literals_[v], literals_[v + 1]), twice, hn::Neg(twice));
      VLR_FOR_EACH_PART(part, kParts) {
        next[part] = add_where<Lane>(accepted[part], next[part], widen(change, part));
      }
    }
    const Sides flipped = join(accepted[0], accepted[kParts - 1]);
    flips_[v] = word_of<std::int8_t>(flipped);
    literals_.set(v, hn::Xor(literals_[v], flipped));
  }

  /// After a sweep over a split layout: the lanes in which some flip in [from, to) gains.
  [[nodiscard]] HWY_INLINE std::uint64_t improvable(std::size_t from, std::size_t to) const {
    std::uint64_t lanes = 0;
    Bytes highest = hn::Zero(kBytes);
    for (std::size_t v = from; v < to; ++v) {
      if (HWY_LIKELY(!is_hub(v))) {
        highest = hn::Max(highest, of_ordinary(v, second_));
        continue;
      }
      const Gains gains = of_hub(v);
      lanes |= word_of<std::int8_t>(
          join(hn::Gt(gains[0], hn::Zero(kShorts)), hn::Gt(gains[kParts - 1], hn::Zero(kShorts))));
    }
    return lanes | word_of<std::int8_t>(hn::Gt(highest, hn::Zero(kBytes)));
  }

 private:
  [[nodiscard]] HWY_INLINE bool is_hub(std::size_t v) const { return first_.heads[v].is_hub; }

  /// Counts `fresh`. In a split layout its balance trades places with the stored other half.
  [[nodiscard]] HWY_INLINE Bytes of_ordinary(std::size_t v, Lists fresh) const {
    Bytes balance = balance_of(literals_, fresh, v);
    if constexpr (kSplit) {
      const Bytes stored = hn::Load(kBytes, half_counts_ + v * kLanes);
      hn::Store(balance, kBytes, half_counts_ + v * kLanes);
      balance = hn::Add(balance, stored);
    }
    return gain_from_balance(literals_[v], balance);
  }

  [[nodiscard]] HWY_INLINE Gains of_hub(std::size_t v) const {
    Gains gains;
    VLR_FOR_EACH_PART(part, kParts) {
      gains[part] = hn::Set(kShorts, static_cast<Lane>(graph_.degree(v)));
    }
    add_in_pieces(first_, v, gains);
    if constexpr (kSplit) add_in_pieces(second_, v, gains);
    VLR_FOR_EACH_PART(part, kParts) {
      gains[part] = gain_from_balance(mask_of<Lane>(words_[v], part), gains[part]);
    }
    return gains;
  }

  HWY_INLINE void add_in_pieces(Lists lists, std::size_t v, Gains& balances) const {
    constexpr std::ptrdiff_t kPiece = 60;  // Whole groups, and twice it fits a signed byte.
    const std::uint32_t* end = lists.literals + lists.heads[v + 1].start;
    for (const std::uint32_t* begin = lists.literals + lists.heads[v].start; begin != end;) {
      const std::uint32_t* stop = begin + HWY_MIN(kPiece, end - begin);
      const Bytes piece = count_down(literals_, begin, stop, hn::Zero(kBytes));
      VLR_FOR_EACH_PART(part, kParts) balances[part] = hn::Add(balances[part], widen(piece, part));
      begin = stop;
    }
  }

  const Graph& graph_;
  Literals literals_;
  Lists first_;
  Lists second_;
  const std::uint64_t* words_;
  std::uint64_t* flips_;
  std::int8_t* half_counts_;
};

/// Any weights, in lanes of type T. It updates only the vertex's own word in `sides`.
template <class T, std::size_t kParts>
class WeightedGains {
 public:
  using Lane = T;
  using Gains = Parts<Vec<T>, kParts>;
  static constexpr std::size_t kPartCount = kParts;

  WeightedGains(const Layout& layout, Lanes& lanes)
      : graph_(layout.graph),
        weight_sums_(layout.weight_sums.data()),
        links_(layout.links.data()),
        words_(lanes.sides.data()),
        flips_(lanes.flips.data()) {}

  [[nodiscard]] HWY_INLINE Gains of(std::size_t v) const {
    const Tag<T> tag;
    Gains gains;
    VLR_FOR_EACH_PART(part, kParts) gains[part] = hn::Zero(tag);
    const std::int64_t* weights = graph_.weights(v).data();
    for (const std::uint32_t u : graph_.neighbours(v)) {
      const Vec<T> weight = hn::Set(tag, static_cast<T>(*weights++));
      VLR_FOR_EACH_PART(part, kParts) {
        gains[part] = add_where<T>(mask_of<T>(words_[u], part), gains[part], weight);
      }
    }
    const Vec<T> total = hn::Set(tag, static_cast<T>(weight_sums_[v]));
    VLR_FOR_EACH_PART(part, kParts) {
      const Vec<T> balance = hn::Sub(hn::Sub(total, gains[part]), gains[part]);
      gains[part] = gain_from_balance(mask_of<T>(words_[v], part), balance);
    }
    return gains;
  }

  [[nodiscard]] HWY_INLINE Gains of_first(std::size_t v) const { return of(v); }

  HWY_INLINE void flip(std::size_t v, const Parts<Mask<T>, kParts>& accepted, Gains& next) const {
    if (const std::int64_t link = links_[v]; link != 0) {
      const Vec<T> twice = hn::Set(Tag<T>(), static_cast<T>(2 * link));
      const std::uint64_t was_cut = words_[v] ^ words_[v + 1];
      VLR_FOR_EACH_PART(part, kParts) {
        const Vec<T> change = hn::IfThenElse(mask_of<T>(was_cut, part), twice, hn::Neg(twice));
        next[part] = add_where<T>(accepted[part], next[part], change);
      }
    }
    std::uint64_t flipped = 0;
    VLR_FOR_EACH_PART(part, kParts) flipped |= word_of<T>(accepted[part]) << (part * kPerVector<T>);
    flips_[v] = flipped;
    words_[v] ^= flipped;
  }

  /// The lanes in which flipping v gains.
  [[nodiscard]] HWY_INLINE std::uint64_t gaining(std::size_t v) const {
    const Gains gains = of(v);
    std::uint64_t lanes = 0;
    VLR_FOR_EACH_PART(part, kParts) {
      lanes |= word_of<T>(hn::Gt(gains[part], hn::Zero(Tag<T>()))) << (part * kPerVector<T>);
    }
    return lanes;
  }

 private:
  const Graph& graph_;
  const std::int64_t* weight_sums_;
  const std::int64_t* links_;
  std::uint64_t* words_;
  std::uint64_t* flips_;
};

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
