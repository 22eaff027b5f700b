// One Metropolis step at one vertex, in every replica.
#include <bit>
#include <utility>

#include "heuristics/graph/population/adders-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::population::HWY_NAMESPACE {

/// Where a sweep is.
struct Visit {
  Slice* sides;
  Slice* side;  ///< Of `vertex`.
  const SlicedGraph::Vertex* vertex;
  const std::uint32_t* level_groups;
  const std::uint32_t* links;
  const std::uint32_t* signs;
  std::uint64_t seed;
  const std::uint8_t* noise = nullptr;
  std::size_t noise_digits = 0;
};

/// The side that each link's far end asks the vertex to leave.
template <bool kSigned>
struct Literals {
  const Visit& at;
  std::size_t piece;

  HWY_INLINE Piece operator()(std::size_t link) const {
    const Piece side = load(at.sides, piece + 8 * std::size_t{at.links[link]});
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
HWY_INLINE void conclude(const Visit& at, const Counter<kBits>& count, bool is_even,
                         std::size_t piece) {
  const Piece own = load(at.side, piece);
  const Piece other = complement(own);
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
  store((carry & other) | (complement(carry) & count.digits[kBits - 1]), at.side, piece);
}

/// For a vertex of one level with kLinks links.
template <std::size_t kLinks, bool kSigned>
HWY_INLINE void visit_few(Visit& at) {
  constexpr std::size_t kBits = std::bit_width(kLinks);
  for (std::size_t piece = 0; piece < sizeof(Slice); piece += kPieceBytes) {
    Counter<kBits> count;
    count_exactly<kBits, kLinks, start_of_count(kLinks)>(Literals<kSigned>{at, piece},
                                                         count.digits);
    conclude(at, count, kLinks % 2 == 0, piece);
  }
  at.links += kLinks;
  at.signs += kLinks;
}

/// For a vertex of one level with fewer than 2^kBits links.
template <std::size_t kBits, bool kSigned>
HWY_INLINE void visit_many(Visit& at) {
  const std::size_t links = at.vertex->strength;
  for (std::size_t piece = 0; piece < sizeof(Slice); piece += kPieceBytes) {
    const Literals<kSigned> read = {at, piece};
    Counter<kBits> count(start_of_count(links));
    count.count(0, links / 4, read);
    if ((links & 2) != 0) count.template take<1>(links / 4 * 4, read);
    if ((links & 1) != 0) count.template take<0>(links - 1, read);
    conclude(at, count, links % 2 == 0, piece);
  }
  at.links += links;
  at.signs += links;
}

/// Decides whether count + noise >= needed, given the count's digits from the lowest up.
class Comparator {
 public:
  HWY_INLINE Comparator(const std::uint8_t* noise, std::size_t noise_digits, std::uint64_t needed)
      : noise_(noise),
        noise_digits_(noise_digits),
        missing_(~needed),
        carry_(everywhere(0)),
        enough_(complement(carry_)) {}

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

/// For any vertex whose counts have at most kBits digits.
template <std::size_t kBits>
HWY_INLINE void visit_levels(Visit& at) {
  const std::uint32_t levels = at.vertex->levels;
  const std::uint64_t needed = (at.vertex->strength + 1) / 2;
  std::size_t link = 0;
  for (std::size_t piece = 0; piece < sizeof(Slice); piece += kPieceBytes) {
    const Piece own = load(at.side, piece);
    const BrokenLinks read = {{at, piece}, complement(own)};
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
    store(own ^ comparator.is_enough(), at.side, piece);
  }
  at.links += link;
  at.signs += link;
  at.level_groups += levels;
}

/// Vertices of one shape are visited by the same code.
HWY_INLINE std::size_t shape_of(const SlicedGraph::Vertex& vertex) {
  if (vertex.levels > 0) return 64 + std::size_t{vertex.counter_bits};
  return vertex.strength < 16 ? vertex.strength : 16 + std::size_t{vertex.counter_bits};
}

/// Visits vertices until the shape changes, or `end`.
template <void (*kVisit)(Visit&)>
HWY_NOINLINE void visit_alike(Visit& sweep, const SlicedGraph::Vertex* end,
                              const TemperatureTable& temperatures) {
  Visit at = sweep;
  const std::size_t shape = shape_of(*at.vertex);
  do {
    at.seed =
        at.seed * 6364136223846793005 + 1442695040888963407;  // Knuth's; only its top is used.
    const NoiseView& noise = temperatures[at.vertex->size];
    at.noise = noise.planes[at.vertex->strength & 1] + (at.seed >> 48) % NoiseView::kOffsets;
    at.noise_digits = noise.digits;
    kVisit(at);
    ++at.side;
  } while (++at.vertex != end && shape_of(*at.vertex) == shape);
  sweep = at;
}

using Visitor = void (*)(Visit&, const SlicedGraph::Vertex* end, const TemperatureTable&);

template <bool kSigned, std::size_t... kExtra>
Visitor plain_visitor(const SlicedGraph::Vertex& vertex,
                      std::index_sequence<kExtra...> /*extras*/) {
  constexpr std::size_t kFewest = 3;
  static constexpr std::array<Visitor, sizeof...(kExtra)> kFew = {
      visit_alike<visit_few<kFewest + kExtra, kSigned>>...};
  if (vertex.strength - kFewest < kFew.size()) return kFew[vertex.strength - kFewest];
  if (vertex.counter_bits <= 5) return visit_alike<visit_many<5, kSigned>>;
  if (vertex.counter_bits <= 7) return visit_alike<visit_many<7, kSigned>>;
  return visit_alike<visit_many<SlicedGraph::kMostPlainBits, kSigned>>;
}

inline Visitor visitor_for(const SlicedGraph::Vertex& vertex, bool has_signs) {
  if (vertex.levels == 0) {
    // Without vectors, code for each degree would only take time to compile.
    constexpr auto kExtras = std::make_index_sequence<(kVectorBytes < 16 ? 0 : 13)>();
    return has_signs ? plain_visitor<true>(vertex, kExtras) : plain_visitor<false>(vertex, kExtras);
  }
  if (vertex.counter_bits <= 3) return visit_alike<visit_levels<3>>;
  if (vertex.counter_bits == 4) return visit_alike<visit_levels<4>>;
  if (vertex.counter_bits == 5) return visit_alike<visit_levels<5>>;
  if (vertex.counter_bits <= 7) return visit_alike<visit_levels<7>>;
  return vertex.counter_bits <= 12 ? visit_alike<visit_levels<12>> : visit_alike<visit_levels<32>>;
}

}  // namespace vlr::population::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
