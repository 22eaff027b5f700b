// The gain of flipping one vertex, for any weights. It offers the calls of UnitGains.
#if defined(VLR_LANES_WEIGHTED_GAINS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_WEIGHTED_GAINS_INL
#undef VLR_LANES_WEIGHTED_GAINS_INL
#else
#define VLR_LANES_WEIGHTED_GAINS_INL
#endif

#include "lanes/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// In lanes of type T, for one tier. It updates only the vertex's own word in `sides`.
template <class T, std::size_t kParts>
class WeightedGains {
 public:
  using Lane = T;
  using Gains = Parts<Vec<T>, kParts>;
  static constexpr std::size_t kPartCount = kParts;
  static constexpr bool kSlackMayBeNegative = true;

  WeightedGains(const Layout& layout, Lanes& lanes, std::size_t first_lane)
      : graph_(layout.graph),
        weight_sums_(layout.weight_sums.data()),
        links_(layout.links.data()),
        words_(lanes.sides.data()),
        flips_(lanes.flips.data()),
        first_lane_(first_lane) {}

  [[nodiscard]] HWY_INLINE Gains of(std::size_t v) const {
    const Tag<T> tag;
    Gains gains;
    VLR_FOR_EACH_PART(part, kParts) gains[part] = hn::Zero(tag);
    const std::int64_t* weights = graph_.weights(v).data();
    for (const std::uint32_t u : graph_.neighbours(v)) {
      const Vec<T> weight = hn::Set(tag, static_cast<T>(*weights++));
      VLR_FOR_EACH_PART(part, kParts) {
        gains[part] = add_where<T>(mask(words_[u], part), gains[part], weight);
      }
    }
    const Vec<T> total = hn::Set(tag, static_cast<T>(weight_sums_[v]));
    VLR_FOR_EACH_PART(part, kParts) {
      const Vec<T> balance = hn::Sub(hn::Sub(total, gains[part]), gains[part]);
      gains[part] = gain_from_balance(mask(words_[v], part), balance);
    }
    return gains;
  }

  [[nodiscard]] HWY_INLINE Gains of_first(std::size_t v) const { return of(v); }

  HWY_INLINE void flip(std::size_t v, const Parts<Mask<T>, kParts>& accepted, Gains& next) const {
    if (const std::int64_t link = links_[v]; link != 0) {
      const Vec<T> twice = hn::Set(Tag<T>(), static_cast<T>(2 * link));
      const std::uint64_t was_cut = words_[v] ^ words_[v + 1];
      VLR_FOR_EACH_PART(part, kParts) {
        const Vec<T> change = hn::IfThenElse(mask(was_cut, part), twice, hn::Neg(twice));
        next[part] = add_where<T>(accepted[part], next[part], change);
      }
    }
    std::uint64_t flipped = 0;
    VLR_FOR_EACH_PART(part, kParts) flipped |= word_of<T>(accepted[part]) << (part * kPerVector<T>);
    // The first tier replaces the word, and the second adds to it.
    flipped <<= first_lane();
    flips_[v] = first_lane() == 0 ? flipped : flips_[v] | flipped;
    words_[v] ^= flipped;
  }

  /// The lanes in which flipping v gains.
  [[nodiscard]] HWY_INLINE std::uint64_t gaining(std::size_t v) const {
    const Gains gains = of(v);
    std::uint64_t lanes = 0;
    VLR_FOR_EACH_PART(part, kParts) {
      lanes |= word_of<T>(hn::Gt(gains[part], hn::Zero(Tag<T>()))) << (part * kPerVector<T>);
    }
    return lanes << first_lane();
  }

 private:
  [[nodiscard]] HWY_INLINE std::size_t first_lane() const { return kHasMasks ? 0 : first_lane_; }
  [[nodiscard]] HWY_INLINE Mask<T> mask(const std::uint64_t& word, std::size_t part) const {
    return mask_of<T>(word, first_lane() / kPerVector<T> + part);
  }

  const Graph& graph_;
  const std::int64_t* weight_sums_;
  const std::int64_t* links_;
  std::uint64_t* words_;
  std::uint64_t* flips_;
  std::size_t first_lane_;
};

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
