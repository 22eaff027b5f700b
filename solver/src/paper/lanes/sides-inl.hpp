// The sides of the literals in every lane, and counts of them, with and without mask registers.
#if defined(VLR_LANES_SIDES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_LANES_SIDES_INL
#undef VLR_LANES_SIDES_INL
#else
#define VLR_LANES_SIDES_INL
#endif

#include "paper/lanes/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// A view of LiteralLists that the compiler can keep in registers.
struct Lists {
  explicit Lists(const LiteralLists& lists)
      : heads(lists.heads.data()), literals(lists.literals.data()) {}
  const LiteralLists::Head* heads;
  const std::uint32_t* literals;
};

/// A literal is a row of bytes. It has the lower half of the lanes in bit 0 and the upper half in
/// bit 4, so that one addition counts it in both. The halves are two tiers, or with AVX-512 the
/// halves of one. Adding under a vertex's word as a mask would take less memory, but more time.
template <std::size_t kTiers>
class Literals {
 public:
  Literals(const Layout& layout, Lanes& lanes)
      : words_(lanes.sides.data()),
        rows_(lanes.rows.data()),
        opposites_(layout.has_negatives ? rows_ + layout.graph.size() * kRowWords : nullptr),
        flips_(lanes.flips.data()) {}

  /// Not between the flip() of v and settle().
  [[nodiscard]] HWY_INLINE Sides sides(std::size_t v, [[maybe_unused]] std::size_t tier) const {
#if HWY_TARGET == HWY_AVX3
    // Left to itself, GCC loads a mask by way of a general register, at twice the cost.
    __mmask64 sides;
    asm("kmovq %1, %0" : "=k"(sides) : "m"(words_[v]));
    return {sides};
#else
    const Row row = load(v * kRowWords);
    if (tier + 1 < kTiers) return hn::TestBit(row, unit(tier));
    return hn::Gt(row, hn::Set(kBytes, static_cast<std::int8_t>(tier)));
#endif
  }

  /// `balance`, negated where v is on side 1.
  [[nodiscard]] HWY_INLINE Bytes signed_by(std::size_t v, std::size_t tier, Bytes balance) const {
#if HWY_TARGET == HWY_AVX2
    // A byte shuffle ignores bit 4 of its indices.
    const Row row = load(v * kRowWords);
    const Bytes sign = tier == 0 ? Bytes{_mm256_shuffle_epi8(_mm256_set1_epi16(-0xff), row.raw)}
                                 : hn::Sub(hn::Set(kBytes, 8), row);
    return Bytes{_mm256_sign_epi8(balance.raw, sign.raw)};
#else
    return gain_from_balance(sides(v, tier), balance);
#endif
  }

  /// After a change to the word of v.
  HWY_INLINE void refresh(std::size_t v) const {
    Parts<Sides, kTiers> set;
    VLR_FOR_EACH_PART(tier, kTiers) set[tier] = sides_of(words_[v], tier);
    store(toggled(hn::Zero(kRow), set), v);
  }

  /// Leaves the word of v to `settle`, and its flips in the order of bytes.
  HWY_INLINE void flip(std::size_t v, const Parts<Sides, kTiers>& where) const {
    const Row row = toggled(load(v * kRowWords), where);
    VLR_FOR_EACH_PART(tier, kTiers) {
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

  /// `start`, less twice the number of set literals in a list, modulo 256.
  [[nodiscard]] HWY_INLINE Parts<Bytes, kTiers> count_down(const std::uint32_t* list,
                                                           std::ptrdiff_t length,
                                                           Bytes start) const {
    constexpr std::ptrdiff_t kGroup = LiteralLists::kGroup;
    Parts<Bytes, kTiers> counts;
    VLR_FOR_EACH_PART(tier, kTiers) counts[tier] = start;
    // Three groups cannot overflow four bits.
    for (; true; list += 3 * kGroup, length -= 3 * kGroup) {
      Row sums = sum(list);
      if (length > kGroup) {
        sums = hn::Add(sums, sum(list + kGroup));
        if (length > 2 * kGroup) sums = hn::Add(sums, sum(list + 2 * kGroup));
      }
      take_twice(sums, counts);
      if (length <= 3 * kGroup) break;
    }
    return counts;
  }

#if HWY_TARGET != HWY_AVX3
  /// Has bit k where the literal `group[k]` differs from v, for k up to 3.
  [[nodiscard]] HWY_INLINE Parts<Bytes, kTiers> cut_among(const std::uint32_t* group,
                                                          std::size_t v) const {
    const Tag<std::uint16_t> pairs;
    const Row own = load(v * kRowWords);
    const Row own_four_times =
        hn::BitCast(kRow, hn::Mul(hn::BitCast(pairs, own), hn::Set(pairs, 15)));
    Row index = load(group[3]);
    VLR_FOR_EACH_PART(k, 3) index = hn::Add(hn::Add(index, index), load(group[2 - k]));
    index = hn::Xor(index, own_four_times);
    Parts<Bytes, kTiers> indices;
    indices[0] = kTiers == 1 ? index : hn::And(index, hn::Set(kBytes, 15));
    if constexpr (kTiers == 2) {
      indices[1] = hn::And(hn::BitCast(kBytes, hn::ShiftRight<4>(hn::BitCast(pairs, index))),
                           hn::Set(kBytes, 15));
    }
    return indices;
  }
#endif

 private:
  static constexpr hn::CappedTag<std::int8_t, 8 * kRowWords> kRow{};
  using Row = hn::Vec<decltype(kRow)>;

  static HWY_INLINE Row unit(std::size_t half) {
    return hn::Set(kRow, half == 0 ? 1 : 16);
  }

  static HWY_INLINE Row toggled(Row row, const Parts<Sides, kTiers>& where) {
#if HWY_TARGET == HWY_AVX3
    const Bytes bits = hn::IfThenElseZero(where[0], hn::Combine(kBytes, unit(1), unit(0)));
    return hn::Xor3(hn::UpperHalf(kRow, bits), hn::LowerHalf(kRow, bits), row);
#else
    VLR_FOR_EACH_PART(tier, kTiers) row = hn::Xor(row, hn::IfThenElseZero(where[tier], unit(tier)));
    return row;
#endif
  }

  [[nodiscard]] HWY_INLINE Row load(std::size_t word) const {
    return hn::Load(kRow, reinterpret_cast<const std::int8_t*>(rows_ + word));
  }

  HWY_INLINE void store(Row row, std::size_t v) const {
    hn::Store(row, kRow, reinterpret_cast<std::int8_t*>(rows_ + v * kRowWords));
    if (HWY_LIKELY(opposites_ == nullptr)) return;
    hn::Store(hn::Xor(row, hn::Set(kRow, kHasMasks || kTiers == 2 ? 17 : 1)), kRow,
              reinterpret_cast<std::int8_t*>(opposites_ + v * kRowWords));
  }

  [[nodiscard]] HWY_INLINE Row sum(const std::uint32_t* group) const {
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

  static HWY_INLINE void take_twice(Row sums, Parts<Bytes, kTiers>& counts) {
    const Bytes field = hn::Set(kBytes, 0x1e);
#if HWY_TARGET == HWY_AVX3
    const __m512i turns = _mm512_setr_epi64(1, 1, 1, 1, 61, 61, 61, 61);
    __m512i both;
    asm("vinserti64x4 $1, %1, %g1, %0" : "=v"(both) : "v"(sums.raw));  // The intrinsic adds a copy.
    const Bytes turned{_mm512_rolv_epi64(both, turns)};
    counts[0] = hn::Sub(counts[0], hn::And(turned, field));
#else
    if constexpr (kTiers == 1) {
      counts[0] = hn::Sub(counts[0], hn::Add(sums, sums));
    } else {
      const auto upper = hn::ShiftRight<3>(hn::BitCast(Tag<std::uint16_t>(), sums));
      counts[0] = hn::Sub(counts[0], hn::And(hn::Add(sums, sums), field));
      counts[1] = hn::Sub(counts[1], hn::And(hn::BitCast(kBytes, upper), field));
    }
#endif
  }

  std::uint64_t* words_;
  std::uint64_t* rows_;
  std::uint64_t* opposites_;  // Null if no list has a negated literal.
  std::uint64_t* flips_;
};

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
