// The sides of the literals in every lane, and counts of them, with and without mask registers.
#if defined(VLR_LANES_SIDES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_SIDES_INL
#undef VLR_LANES_SIDES_INL
#else
#define VLR_LANES_SIDES_INL
#endif

#include "lanes/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// A view of LiteralLists that the compiler can keep in registers.
struct Lists {
  explicit Lists(const LiteralLists& lists)
      : heads(lists.heads.data()), literals(lists.literals.data()) {}
  const LiteralLists::Head* heads;
  const std::uint32_t* literals;
};

#if HWY_TARGET == HWY_AVX3

/// A literal is its word, which is loaded as a mask.
template <std::size_t kTiers>
class Literals {
 public:
  Literals(Lanes& lanes, std::size_t vertices)
      : words_(lanes.sides.data()), opposites_(words_ + vertices), flips_(lanes.flips.data()) {}

  [[nodiscard]] HWY_INLINE Sides sides(std::size_t literal, std::size_t /*tier*/ = 0) const {
    // Left to itself, GCC loads a mask by way of a general register, at twice the cost.
    __mmask64 sides;
    asm("kmovq %1, %0" : "=k"(sides) : "m"(words_[literal]));
    return {sides};
  }

  /// `balance`, negated where v is on side 1.
  [[nodiscard]] HWY_INLINE Bytes signed_by(std::size_t v, std::size_t /*tier*/,
                                           Bytes balance) const {
    return gain_from_balance(sides(v), balance);
  }

  /// After a change to the word of v.
  HWY_INLINE void refresh(std::size_t v) const { opposites_[v] = ~words_[v]; }

  HWY_INLINE void flip(std::size_t v, const Parts<Sides, 1>& where) const {
    const Sides after = hn::Xor(sides(v), where[0]);
    words_[v] = after.raw;
    opposites_[v] = _knot_mask64(after.raw);
    flips_[v] = where[0].raw;
  }

  HWY_INLINE void settle(std::size_t /*from*/, std::size_t /*to*/) const {}

  /// `start`, less twice the number of set literals in [begin, end), modulo 256.
  [[nodiscard]] HWY_INLINE Parts<Bytes, 1> count_down(const std::uint32_t* begin,
                                                      const std::uint32_t* end, Bytes start) const {
    // Four chains of additions, to hide their latency. More gain nothing, as the loads are the
    // limit, and transposing the words with GFNI costs what it saves.
    Bytes first = start;
    Bytes second = hn::Zero(kBytes);
    Bytes third = second;
    Bytes fourth = second;
    for (const std::uint32_t* group = begin; group != end; group += LiteralLists::kGroup) {
      first = less_two(first, sides(group[0]));
      second = less_two(second, sides(group[1]));
      third = less_two(third, sides(group[2]));
      fourth = less_two(fourth, sides(group[3]));
    }
    Parts<Bytes, 1> count;
    count[0] = hn::Add(hn::Add(first, second), hn::Add(third, fourth));
    return count;
  }

 private:
  static HWY_INLINE Bytes less_two(Bytes count, Sides where) {
    // The intrinsic makes GCC copy the register before and after.
    asm("vpaddb %2, %0, %0%{%1%}"
        : "+v"(count.raw)
        : "Yk"(where.raw), "v"(hn::Set(kBytes, -2).raw));
    return count;
  }

  std::uint64_t* words_;
  std::uint64_t* opposites_;
  std::uint64_t* flips_;
};

#else

/// A literal is a row of bytes. It has the first tier in bit 0 and the second in bit 4, so that one
/// addition counts it in both.
template <std::size_t kTiers>
class Literals {
 public:
  Literals(Lanes& lanes, std::size_t vertices)
      : words_(lanes.sides.data()),
        rows_(lanes.rows.data()),
        opposites_(rows_ + vertices * kRowWords),
        flips_(lanes.flips.data()) {}

  [[nodiscard]] HWY_INLINE Sides sides(std::size_t v, std::size_t tier) const {
    const Bytes row = load(v * kRowWords);
    if (tier + 1 < kTiers) return hn::TestBit(row, unit(tier));
    return hn::Gt(row, hn::Set(kBytes, static_cast<std::int8_t>(tier)));
  }

  [[nodiscard]] HWY_INLINE Bytes signed_by(std::size_t v, std::size_t tier, Bytes balance) const {
#if HWY_TARGET == HWY_AVX2
    // A byte shuffle ignores bit 4 of its indices.
    const Bytes row = load(v * kRowWords);
    const Bytes sign = tier == 0 ? Bytes{_mm256_shuffle_epi8(_mm256_set1_epi16(-0xff), row.raw)}
                                 : hn::Sub(hn::Set(kBytes, 8), row);
    return Bytes{_mm256_sign_epi8(balance.raw, sign.raw)};
#else
    return gain_from_balance(sides(v, tier), balance);
#endif
  }

  HWY_INLINE void refresh(std::size_t v) const {
    Bytes row = hn::Zero(kBytes);
    VLR_FOR_EACH_PART(tier, kTiers) {
      const Bytes set = hn::VecFromMask(kBytes, mask_of<std::int8_t>(words_[v], tier));
      row = hn::Or(row, hn::And(other_order(set), unit(tier)));
    }
    store(row, v);
  }

  /// Leaves the word of v to `settle`, and its flips in the order of bytes.
  HWY_INLINE void flip(std::size_t v, const Parts<Sides, kTiers>& where) const {
    Bytes row = load(v * kRowWords);
    VLR_FOR_EACH_PART(tier, kTiers) {
      row = hn::Xor(row, hn::IfThenElseZero(where[tier], unit(tier)));
      hn::StoreMaskBits(kBytes, where[tier],
                        reinterpret_cast<std::uint8_t*>(flips_ + v) + tier * kRowWords);
    }
    store(row, v);
  }

  /// Brings the words and the flips of [from, to) up to date, after a flip() of each.
  HWY_INLINE void settle(std::size_t from, std::size_t to) const {
    const Tag<std::uint64_t> tag;
    for (; to - from >= hn::Lanes(tag); from += hn::Lanes(tag)) settle_some(tag, from);
    for (; from < to; ++from) settle_some(hn::CappedTag<std::uint64_t, 1>(), from);
  }

  [[nodiscard]] HWY_INLINE Parts<Bytes, kTiers> count_down(const std::uint32_t* begin,
                                                           const std::uint32_t* end,
                                                           Bytes start) const {
    constexpr std::ptrdiff_t kGroup = LiteralLists::kGroup;
    Parts<Bytes, kTiers> counts;
    VLR_FOR_EACH_PART(tier, kTiers) counts[tier] = start;
    // Three groups cannot overflow four bits.
    for (; end - begin > 3 * kGroup; begin += 3 * kGroup) {
      take_twice(hn::Add(hn::Add(sum(begin), sum(begin + kGroup)), sum(begin + 2 * kGroup)),
                 counts);
    }
    if (HWY_UNLIKELY(begin == end)) return counts;
    Bytes rest = sum(begin);
    if (end - begin > kGroup) {
      rest = hn::Add(rest, sum(begin + kGroup));
      if (end - begin > 2 * kGroup) rest = hn::Add(rest, sum(begin + 2 * kGroup));
    }
    take_twice(rest, counts);
    return counts;
  }

 private:
  static constexpr std::size_t kRowWords = kTierLanes / 8;

  static HWY_INLINE Bytes unit(std::size_t tier) {
    return hn::Set(kBytes, tier == 0 ? 1 : 16);
  }

  [[nodiscard]] HWY_INLINE Bytes load(std::size_t word) const {
    return hn::Load(kBytes, reinterpret_cast<const std::int8_t*>(rows_ + word));
  }

  HWY_INLINE void store(Bytes row, std::size_t v) const {
    hn::Store(row, kBytes, reinterpret_cast<std::int8_t*>(rows_ + v * kRowWords));
    hn::Store(hn::Xor(row, hn::Or(unit(0), unit(kTiers - 1))), kBytes,
              reinterpret_cast<std::int8_t*>(opposites_ + v * kRowWords));
  }

  [[nodiscard]] HWY_INLINE Bytes sum(const std::uint32_t* group) const {
    return hn::Add(hn::Add(load(group[0]), load(group[1])),
                   hn::Add(load(group[2]), load(group[3])));
  }

  template <class Words>
  HWY_INLINE void settle_some(Words tag, std::size_t v) const {
    auto flips = hn::LoadU(tag, flips_ + v);
    if constexpr (HWY_TARGET == HWY_AVX2) {
      alignas(16) static constexpr std::array<std::uint8_t, 16> kOrder = {
          0, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12, 14, 13, 15};
      const hn::Repartition<std::uint8_t, Words> bytes;
      flips = hn::BitCast(tag, hn::TableLookupBytes(hn::BitCast(bytes, flips),
                                                    hn::LoadDup128(bytes, kOrder.data())));
      hn::StoreU(flips, tag, flips_ + v);
    }
    hn::StoreU(hn::Xor(hn::LoadU(tag, words_ + v), flips), tag, words_ + v);
  }

  static HWY_INLINE void take_twice(Bytes sums, Parts<Bytes, kTiers>& counts) {
    if constexpr (kTiers == 1) {
      counts[0] = hn::Sub(counts[0], hn::Add(sums, sums));
    } else {
      const Bytes field = hn::Set(kBytes, 0x1e);
      const auto upper = hn::ShiftRight<3>(hn::BitCast(Tag<std::uint16_t>(), sums));
      counts[0] = hn::Sub(counts[0], hn::And(hn::Add(sums, sums), field));
      counts[1] = hn::Sub(counts[1], hn::And(hn::BitCast(kBytes, upper), field));
    }
  }

  std::uint64_t* words_;
  std::uint64_t* rows_;
  std::uint64_t* opposites_;
  std::uint64_t* flips_;
};

#endif

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
