// The gain of flipping one vertex, for any weights. It offers the calls of UnitGains.
#include "paper/lanes/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// In lanes of type T, for one tier. It updates only the vertex's own word in `sides`.
template <class T, std::size_t kParts>
class WeightedGains {
 public:
  using Lane = T;
  using Gains = Parts<Vec<T>, kParts>;
  using Ahead = Gains;
  static constexpr std::size_t kPartCount = kParts;
  static constexpr bool kIsUnit = false;
  static constexpr bool kHasBytes = false;

  WeightedGains(const Layout& layout, Lanes& lanes, std::size_t first_lane)
      : graph_(layout.graph),
        weight_sums_(layout.weight_sums.data()),
        links_(layout.links.data()),
        words_(lanes.sides.data(), first_lane),
        flips_(lanes.flips.data(), first_lane),
        first_lane_(first_lane) {}

  [[nodiscard]] HWY_INLINE Ahead ahead(std::size_t v) const {
    const Tag<T> tag;
    Gains gains;
    VLR_FOR_EACH_PART(part, kParts) gains[part] = hn::Zero(tag);
    const std::int64_t* weights = graph_.weights(v).data();
    for (const std::uint32_t u : graph_.neighbours(v)) {
      const Vec<T> weight = hn::Set(tag, static_cast<T>(*weights++));
      VLR_FOR_EACH_PART(part, kParts) {
        gains[part] = add_where<T>(words_.mask(u, part), gains[part], weight);
      }
    }
    const Vec<T> total = hn::Set(tag, static_cast<T>(weight_sums_[v]));
    VLR_FOR_EACH_PART(part, kParts) {
      const Vec<T> balance = hn::Sub(hn::Sub(total, gains[part]), gains[part]);
      gains[part] = gain_from_balance(words_.mask(v, part), balance);
    }
    return gains;
  }

  [[nodiscard]] HWY_INLINE Ahead begin(std::size_t v) const { return ahead(v); }
  [[nodiscard]] HWY_INLINE Gains of(std::size_t /*v*/, const Ahead& ahead) const { return ahead; }
  HWY_INLINE void end(std::size_t /*from*/, std::size_t /*to*/) const {}

  HWY_INLINE void flip(std::size_t v, const Parts<Mask<T>, kParts>& accepted, Ahead& next) const {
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
    flips_.set(v, flipped);
    words_.set(v, words_[v] ^ flipped);
  }

  /// The lanes in which flipping v gains.
  [[nodiscard]] HWY_INLINE std::uint64_t gaining(std::size_t v) const {
    const Gains gains = ahead(v);
    std::uint64_t lanes = 0;
    VLR_FOR_EACH_PART(part, kParts) {
      lanes |= word_of<T>(hn::Gt(gains[part], hn::Zero(Tag<T>()))) << (part * kPerVector<T>);
    }
    return lanes << first_lane_;
  }

 private:
  /// This tier's bits of each word in an array.
  class TierWords {
   public:
    using Word = hwy::UnsignedFromSize<kTierLanes / 8>;
    TierWords(std::uint64_t* words, std::size_t first_lane)
        : bytes_(reinterpret_cast<std::uint8_t*>(words) + first_lane / 8) {}

    HWY_INLINE Word operator[](std::size_t v) const {
      Word word;
      hwy::CopyBytes<sizeof word>(bytes_ + 8 * v, &word);
      return word;
    }
    [[nodiscard]] HWY_INLINE Mask<T> mask(std::size_t v, std::size_t part) const {
      if constexpr (kPerVector<T> >= 8) {
        return hn::LoadMaskBits(Tag<T>(), bytes_ + 8 * v + part * kPerVector<T> / 8);
      }
      return mask_of<T>((*this)[v], part);
    }
    HWY_INLINE void set(std::size_t v, std::uint64_t word) const {
      hwy::CopyBytes<sizeof(Word)>(&word, bytes_ + 8 * v);
    }

   private:
    std::uint8_t* bytes_;
  };

  const Graph& graph_;
  const std::int64_t* weight_sums_;
  const std::int64_t* links_;
  TierWords words_;
  TierWords flips_;
  std::size_t first_lane_;
};

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
