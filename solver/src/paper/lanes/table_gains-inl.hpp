// The gain of flipping one vertex, for weights whose sums fit 16 bits, without mask registers. It
// offers the calls of UnitGains.
#include "paper/lanes/sides-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

#if HWY_TARGET != HWY_AVX3

/// Four neighbours make an index of four bits in every lane, and a byte shuffle looks up their sum
/// (the method of the Four Russians).
template <std::size_t kTiers>
class TableGains {
 public:
  static constexpr std::size_t kPartCount = 2 * kTiers;
  using Lane = std::int16_t;
  using Gains = Parts<Vec<Lane>, kPartCount>;
  using Ahead = Gains;
  static constexpr bool kIsUnit = false;
  static constexpr bool kHasBytes = false;

  TableGains(const Layout& layout, Lanes& lanes, std::size_t /*first_lane*/)
      : literals_(layout, lanes),
        heads_(layout.tables.heads.data()),
        groups_(layout.tables.groups.data()) {}

  [[nodiscard]] HWY_INLINE Ahead ahead(std::size_t v) const {
    const SumTables::Group* group = groups_ + heads_[v].start;
    const SumTables::Group* end = groups_ + heads_[v + 1].start;
    Gains gains = sums_of(*group, v);
    while (++group != end) {
      const Gains more = sums_of(*group, v);
      VLR_FOR_EACH_PART(part, kPartCount) gains[part] = hn::Add(gains[part], more[part]);
    }
    return gains;
  }

  [[nodiscard]] HWY_INLINE Ahead begin(std::size_t v) const { return ahead(v); }
  [[nodiscard]] HWY_INLINE Gains of(std::size_t /*v*/, const Ahead& ahead) const { return ahead; }
  HWY_INLINE void end(std::size_t from, std::size_t to) const { literals_.settle(from, to); }

  HWY_INLINE void flip(std::size_t v, const Parts<Mask<Lane>, kPartCount>& accepted,
                       Ahead& next) const {
    if (const Lane link = heads_[v].link; link != 0) {
      const Vec<Lane> twice = hn::Set(kShorts, static_cast<Lane>(-2 * link));
      VLR_FOR_EACH_PART(part, kPartCount) {
        const Bytes cut = hn::VecFromMask(
            kBytes, hn::Xor(literals_.sides(v, part / 2), literals_.sides(v + 1, part / 2)));
        const auto was_cut = hn::MaskFromVec(zipped(cut, cut, part % 2));
        next[part] = add_where<Lane>(accepted[part], next[part], gain_from_balance(was_cut, twice));
      }
    }
    Parts<Sides, kTiers> flipped;
    VLR_FOR_EACH_PART(tier, kTiers)
    flipped[tier] = join(accepted[2 * tier], accepted[2 * tier + 1]);
    literals_.flip(v, flipped);
  }

 private:
  static HWY_INLINE Vec<Lane> zipped(Bytes low, Bytes high, std::size_t half) {
    return half == 0 ? hn::ZipLower(kShorts, low, high) : hn::ZipUpper(kShorts, low, high);
  }

  [[nodiscard]] HWY_INLINE Gains sums_of(const SumTables::Group& group, std::size_t v) const {
    const Parts<Bytes, kTiers> cut = literals_.cut_among(group.rows.data(), v);
    const Bytes low = hn::LoadDup128(kBytes, group.low.data());
    const Bytes high = hn::LoadDup128(kBytes, group.high.data());
    Gains sums;
    VLR_FOR_EACH_PART(part, kPartCount) {
      sums[part] = zipped(hn::TableLookupBytes(low, cut[part / 2]),
                          hn::TableLookupBytes(high, cut[part / 2]), part % 2);
    }
    return sums;
  }

  Literals<kTiers> literals_;
  const SumTables::Head* heads_;
  const SumTables::Group* groups_;
};

#endif

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
