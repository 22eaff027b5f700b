// Whether a flip is accepted, in every lane.
#include "core/metropolis.hpp"
#include "paper/lanes/draws-inl.hpp"
#include "paper/lanes/sides-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// vlr::accepts. If it is guarded, the lanes have 16 bits, and no bound was set on their sums: the
/// walk must stop before one that is too high.
template <class Gains, bool kGuarded = false, class T = typename Gains::Lane>
struct PaperRule {
  static constexpr bool kIsGuarded = kGuarded;
  static constexpr bool kWorksInBytes = Gains::kHasBytes;

  explicit PaperRule(const Stretch& /*stretch*/) {}

  HWY_INLINE Mask<T> operator()(Vec<T> slack, Vec<T> gain, Vec<T> draws) const {
    const Vec<T> zero = hn::Zero(Tag<T>());
    Vec<T> h_next = hn::Add(slack, gain);
    if constexpr (kGuarded) h_next = hn::SaturatedAdd(slack, gain);
    // Where h_next is not positive the sum is rubbish, and the comparison fails all the same.
    const Vec<T> sum = hn::Add(Gains::kIsUnit ? slack : hn::Max(slack, zero), h_next);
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

  /// The same for a tier of which `kHalves` halves are in use. No slack in use is negative.
  template <std::size_t kHalves>
  static HWY_INLINE Sides in_bytes(Bytes slack, Bytes h_next, const std::uint16_t* draws) {
    const Bytes sum = hn::Add(slack, h_next);
    const Bytes zero = hn::Zero(kBytes);
    const auto lower = scale_by_draws<T>(hn::ZipLower(kShorts, sum, zero), zipped_draws(draws, 0));
    if constexpr (kHalves == 1) return hn::Gt(h_next, pack(lower, lower));
    const auto upper = scale_by_draws<T>(hn::ZipUpper(kShorts, sum, zero), zipped_draws(draws, 1));
    return hn::Gt(h_next, pack(lower, upper));
  }
};

/// vlr::metropolis_accepts.
template <class Gains, class T = typename Gains::Lane>
class MetropolisRule {
 public:
  static constexpr bool kIsGuarded = false;
  static constexpr bool kWorksInBytes = false;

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

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
