// One Metropolis step at one vertex, in every replica.
#if defined(VLR_POPULATION_VISITS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef VLR_POPULATION_VISITS_INL
#undef VLR_POPULATION_VISITS_INL
#else
#define VLR_POPULATION_VISITS_INL
#endif

#include <bit>

#include "population/adders-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::population::HWY_NAMESPACE {

/// Where a sweep is.
struct Visit {
  const SlicedGraph::Vertex* vertex;
  const std::uint32_t* level_groups;
  const std::uint32_t* links;
  const std::uint32_t* signs;
  const std::uint8_t* noise;
  std::size_t noise_digits;
};

/// The side that each link's far end asks the vertex to leave.
template <bool kSigned>
struct Literals {
  const Visit& at;
  const Slice* sides;
  std::size_t piece;

  HWY_INLINE Piece operator()(std::size_t link) const {
    const Piece side = load(sides, piece + 8 * std::size_t{at.links[link]});
    return kSigned ? side ^ repeated(at.signs[link]) : side;
  }
};

// A plain vertex counts its literals as they are, and its own side comes in afterwards. The count
// starts at minus half the links, so its sign is the better side. On side 1 the other digits fall
// short of a carry by half the loss of a flip. On side 0 their complement does, and by 1 more if
// the number of links is even.
constexpr std::uint64_t start_of_count(std::uint64_t links) {
  return 0 - (links + 1) / 2;
}

/// Flips the vertex where the noise makes up for the loss, and gives it the better side elsewhere.
template <std::size_t kBits>
HWY_INLINE void conclude(const Visit& at, const Counter<kBits>& count, bool is_even, Slice* side,
                         std::size_t piece) {
  const Piece own = load(side, piece);
  const Piece other = ~own;
  const std::uint8_t* noise = at.noise + piece;
  Piece carry = is_even ? other : everywhere(0);
  VLR_UNROLL for (std::size_t k = 0; k + 1 < kBits; ++k) {
    const Piece digit = count.digits[k] ^ other;
    carry = k < at.noise_digits ? majority(digit, carry, load(noise, k * NoiseView::kPlaneBytes))
                                : digit & carry;
  }
  for (std::size_t k = kBits - 1; k < at.noise_digits; ++k) {
    carry = carry | load(noise, k * NoiseView::kPlaneBytes);
  }
  store((carry & other) | (~carry & count.digits[kBits - 1]), side, piece);
}

/// For a vertex of one level with kLinks links.
template <std::size_t kLinks, bool kSigned>
HWY_INLINE void visit_few(const Visit& at, Slice* sides, std::size_t v) {
  constexpr std::size_t kBits = std::bit_width(kLinks);
  for (std::size_t piece = 0; piece < sizeof(Slice); piece += Piece::kBytes) {
    Counter<kBits> count;
    count_exactly<kBits, kLinks, start_of_count(kLinks)>(Literals<kSigned>{at, sides, piece},
                                                         count.digits);
    conclude(at, count, kLinks % 2 == 0, sides + v, piece);
  }
}

/// For a vertex of one level with fewer than 2^kBits links.
template <std::size_t kBits, bool kSigned>
HWY_INLINE void visit_many(const Visit& at, Slice* sides, std::size_t v) {
  const std::size_t links = at.vertex->strength;
  for (std::size_t piece = 0; piece < sizeof(Slice); piece += Piece::kBytes) {
    const Literals<kSigned> read = {at, sides, piece};
    Counter<kBits> count(start_of_count(links));
    count.count(0, links / 4, read);
    if ((links & 2) != 0) count.template take<1>(links / 4 * 4, read);
    if ((links & 1) != 0) count.template take<0>(links - 1, read);
    conclude(at, count, links % 2 == 0, sides + v, piece);
  }
}

/// Decides whether count + noise >= needed, given the count's digits from the lowest up.
class Comparator {
 public:
  HWY_INLINE Comparator(const std::uint8_t* noise, std::size_t noise_digits, std::uint64_t needed)
      : noise_(noise),
        noise_digits_(noise_digits),
        missing_(~needed),
        carry_(everywhere(0)),
        enough_(~carry_) {}

  HWY_INLINE void take(Piece digit) {
    if (noise_digits_ > 0) {
      carry_ = add(digit, next_noise(), carry_);
    } else {
      carry_ = add(digit, everywhere(0), carry_);
    }
    enough_ = majority(digit, enough_, everywhere(missing_));
    missing_ >>= 1;
  }

  /// `needed` has no digit beyond those taken, so anything beyond them is enough.
  HWY_INLINE Piece is_enough() {
    while (noise_digits_ > 0) carry_ = carry_ | next_noise();
    return enough_ | carry_;
  }

 private:
  HWY_INLINE Piece next_noise() {
    const Piece digit = load(noise_, 0);
    noise_ += NoiseView::kPlaneBytes;
    --noise_digits_;
    return digit;
  }

  const std::uint8_t* noise_;
  std::size_t noise_digits_;
  std::uint64_t missing_;
  Piece carry_;
  Piece enough_;
};

struct BrokenLinks {
  Literals<true> literals;
  Piece other;
  HWY_INLINE Piece operator()(std::size_t link) const { return literals(link) ^ other; }
};

/// For any vertex whose counts have at most kBits digits. Returns the number of its links.
template <std::size_t kBits>
HWY_INLINE std::size_t visit_levels(const Visit& at, Slice* sides, std::size_t v) {
  const std::uint32_t levels = at.vertex->levels;
  const std::uint64_t needed = (at.vertex->strength + 1) / 2;
  std::size_t link = 0;
  for (std::size_t piece = 0; piece < sizeof(Slice); piece += Piece::kBytes) {
    const Piece own = load(sides + v, piece);
    const BrokenLinks read = {{at, sides, piece}, ~own};
    Counter<kBits> broken;
    Comparator comparator(at.noise + piece, at.noise_digits, needed);
    link = 0;
    for (std::uint32_t level = 0;;) {
      broken.count(link, at.level_groups[level], read);
      link += at.level_groups[level] * SlicedGraph::kGroup;
      if (++level == levels) break;
      comparator.take(broken.halve());
    }
    VLR_UNROLL for (std::size_t k = 0; k < kBits; ++k) comparator.take(broken.digits[k]);
    store(own ^ comparator.is_enough(), sides + v, piece);
  }
  return link;
}

template <bool kSigned>
HWY_INLINE void visit_plain(const Visit& at, Slice* sides, std::size_t v) {
  switch (at.vertex->strength) {
    case 3:
      return visit_few<3, kSigned>(at, sides, v);
    case 4:
      return visit_few<4, kSigned>(at, sides, v);
    case 5:
      return visit_few<5, kSigned>(at, sides, v);
    case 6:
      return visit_few<6, kSigned>(at, sides, v);
    case 7:
      return visit_few<7, kSigned>(at, sides, v);
    case 8:
      return visit_few<8, kSigned>(at, sides, v);
    case 9:
      return visit_few<9, kSigned>(at, sides, v);
    case 10:
      return visit_few<10, kSigned>(at, sides, v);
    case 11:
      return visit_few<11, kSigned>(at, sides, v);
    case 12:
      return visit_few<12, kSigned>(at, sides, v);
    case 13:
      return visit_few<13, kSigned>(at, sides, v);
    case 14:
      return visit_few<14, kSigned>(at, sides, v);
    case 15:
      return visit_few<15, kSigned>(at, sides, v);
    default:
      break;
  }
  if (at.vertex->counter_bits <= 5) return visit_many<5, kSigned>(at, sides, v);
  if (at.vertex->counter_bits <= 7) return visit_many<7, kSigned>(at, sides, v);
  visit_many<SlicedGraph::kMostPlainBits, kSigned>(at, sides, v);
}

HWY_INLINE std::size_t visit_weighted(const Visit& at, Slice* sides, std::size_t v) {
  const std::uint32_t bits = at.vertex->counter_bits;
  if (bits <= 3) return visit_levels<3>(at, sides, v);
  if (bits == 4) return visit_levels<4>(at, sides, v);
  if (bits == 5) return visit_levels<5>(at, sides, v);
  if (bits <= 7) return visit_levels<7>(at, sides, v);
  return bits <= 12 ? visit_levels<12>(at, sides, v) : visit_levels<32>(at, sides, v);
}

/// Decides one vertex, and moves `at` on to the next.
template <bool kSigned>
HWY_INLINE void visit(Visit& at, Slice* sides, std::size_t v) {
  std::size_t links = at.vertex->strength;
  if (at.vertex->levels == 0) {
    visit_plain<kSigned>(at, sides, v);
  } else if constexpr (kSigned) {
    links = visit_weighted(at, sides, v);
    at.level_groups += at.vertex->levels;
  }
  at.links += links;
  at.signs += links;
  ++at.vertex;
}

}  // namespace vlr::population::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
