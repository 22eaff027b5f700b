#include "population/slices.hpp"

#include <algorithm>
#include <cstring>

#include "lanes/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "population/slices.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace vlr::population::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<std::uint32_t, sizeof(Slice) / 4> kTag;
using Vec = hn::Vec<decltype(kTag)>;
#define VLR_UNROLL _Pragma("GCC unroll 32")

/// `piece` counts 32-bit words into the slice: narrow targets take a slice in several pieces.
HWY_INLINE Vec load(const void* slice, std::size_t piece) {
  return hn::LoadU(kTag, static_cast<const std::uint32_t*>(slice) + piece);
}

HWY_INLINE void store(Vec bits, Slice* slice, std::size_t piece) {
  hn::Store(bits, kTag, reinterpret_cast<std::uint32_t*>(slice) + piece);
}

HWY_INLINE Vec majority(Vec a, Vec b, Vec c) {
#if HWY_TARGET == HWY_AVX3
  return {_mm512_ternarylogic_epi32(a.raw, b.raw, c.raw, 0xe8)};
#else
  return hn::Or(hn::And(a, b), hn::And(c, hn::Xor(a, b)));
#endif
}

/// A full adder: adds a and b to `digit`, and returns the carry.
HWY_INLINE Vec add(Vec& digit, Vec a, Vec b) {
  const Vec carry = majority(a, b, digit);
  digit = hn::Xor3(digit, a, b);
  return carry;
}

/// A count in every lane, as kBits binary digits.
template <std::size_t kBits>
struct Counter {
  Vec digits[kBits];  // NOLINT(modernize-avoid-c-arrays): std::array lacks the target's attributes.

  HWY_INLINE Counter() {
    VLR_UNROLL for (std::size_t k = 0; k < kBits; ++k) digits[k] = hn::Zero(kTag);
  }

  /// Counts `groups` groups of items, whose bits `read` gives (Harley and Seal's method).
  template <class Item, class Read>
  HWY_INLINE void count(const Item* items, std::size_t groups, const Read& read) {
    if constexpr (kBits > 5) {
      for (; groups >= 4; groups -= 4, items += 16) ripple<4>(sum<4>(items, read));
    }
    for (; groups > 0; --groups, items += 4) ripple<2>(sum<2>(items, read));
  }

  /// Removes the lowest digit and returns it.
  HWY_INLINE Vec halve() {
    const Vec lowest = digits[0];
    VLR_UNROLL for (std::size_t k = 1; k < kBits; ++k) digits[k - 1] = digits[k];
    digits[kBits - 1] = hn::Zero(kTag);
    return lowest;
  }

 private:
  /// Adds 2^kLog items into the digits below kLog, and returns the carry out of them.
  template <std::size_t kLog, class Item, class Read>
  HWY_INLINE Vec sum(const Item* items, const Read& read) {
    if constexpr (kLog == 0) {
      return read(*items);
    } else {
      const Vec first = sum<kLog - 1>(items, read);
      const Vec second = sum<kLog - 1>(items + (1 << (kLog - 1)), read);
      return add(digits[kLog - 1], first, second);
    }
  }

  template <std::size_t kFrom>
  HWY_INLINE void ripple(Vec carry) {
    VLR_UNROLL for (std::size_t k = kFrom; k < kBits; ++k) {
      const Vec next = hn::And(digits[k], carry);
      digits[k] = hn::Xor(digits[k], carry);
      carry = next;
    }
  }
};

struct ReadLink {
  const Slice* sides;
  std::size_t piece;
  Vec own;
  HWY_INLINE Vec operator()(const SlicedGraph::Link& link) const {
    return hn::Xor3(load(sides + link.vertex, piece), own, hn::Set(kTag, link.invert));
  }
};

struct ReadBond {
  const Slice* sides;
  std::size_t piece;
  HWY_INLINE Vec operator()(const SlicedGraph::Bond& bond) const {
    return hn::Xor3(load(sides + bond.u, piece), load(sides + bond.v, piece),
                    hn::Set(kTag, bond.invert));
  }
};

/// Decides whether count + noise >= needed, given the count's digits from the lowest up.
class Comparator {
 public:
  HWY_INLINE Comparator(const std::uint8_t* noise, std::size_t noise_digits, std::uint64_t needed)
      : noise_(noise),
        noise_digits_(noise_digits),
        missing_(~needed),
        carry_(hn::Zero(kTag)),
        enough_(hn::Not(carry_)) {}

  HWY_INLINE void take(Vec digit) {
    if (noise_digits_ > 0) {
      carry_ = add(digit, next_noise(), carry_);
    } else {
      carry_ = add(digit, hn::Zero(kTag), carry_);
    }
    enough_ = majority(digit, enough_, hn::Set(kTag, 0 - static_cast<std::uint32_t>(missing_ & 1)));
    missing_ >>= 1;
  }

  /// `needed` has no digit beyond those taken, so anything beyond them is enough.
  HWY_INLINE Vec is_enough() {
    while (noise_digits_ > 0) carry_ = hn::Or(carry_, next_noise());
    return hn::Or(enough_, carry_);
  }

 private:
  HWY_INLINE Vec next_noise() {
    Vec digit;
    std::memcpy(&digit.raw, noise_, 4 * hn::Lanes(kTag));  // At any alignment.
    noise_ += NoiseView::kPlaneBytes;
    --noise_digits_;
    return digit;
  }

  const std::uint8_t* noise_;
  std::size_t noise_digits_;
  std::uint64_t missing_;
  Vec carry_;
  Vec enough_;
};

struct Visit {
  const SlicedGraph::Vertex* vertex;
  const std::uint32_t* level_groups;
  const SlicedGraph::Link* links;
  const std::uint8_t* noise;
  std::size_t noise_digits;
};

/// Decides one vertex in every replica, and moves `at` on to the next.
template <std::size_t kBits>
HWY_INLINE void visit(Visit& at, Slice* sides, std::size_t v) {
  const SlicedGraph::Link* links = at.links;
  const std::uint32_t levels = at.vertex->levels;
  const std::uint64_t needed = (at.vertex->strength + 1) / 2;
  for (std::size_t piece = 0; piece < sizeof(Slice) / 4; piece += hn::Lanes(kTag)) {
    const ReadLink read = {sides, piece, load(sides + v, piece)};
    Counter<kBits> broken;
    Comparator comparator(at.noise + 4 * piece, at.noise_digits, needed);
    links = at.links;
    for (std::uint32_t level = 0;;) {
      broken.count(links, at.level_groups[level], read);
      links += at.level_groups[level] * SlicedGraph::kGroup;
      if (HWY_LIKELY(++level == levels)) break;
      comparator.take(broken.halve());
    }
    VLR_UNROLL for (std::size_t k = 0; k < kBits; ++k) comparator.take(broken.digits[k]);
    store(hn::Xor(read.own, comparator.is_enough()), sides + v, piece);
  }
  at.links = links;
  at.level_groups += levels;
  ++at.vertex;
}

/// Vertices [from, to).
HWY_INLINE void visit_all(Visit& at, std::size_t from, std::size_t to, const NoiseView& noise,
                          std::uint64_t& seed, Slice* sides) {
  const auto planes = noise.planes;
  for (std::size_t v = from; v < to; ++v) {
    seed = seed * 6364136223846793005 + 1442695040888963407;  // Knuth's; only its top is used.
    at.noise = planes[at.vertex->strength & 1] + (seed >> 48) % NoiseView::kOffsets;
    const std::uint32_t bits = at.vertex->counter_bits;
    if (bits <= 3) {
      visit<3>(at, sides, v);
    } else if (bits == 4) {
      visit<4>(at, sides, v);
    } else if (bits == 5) {
      visit<5>(at, sides, v);
    } else if (bits <= 7) {
      visit<7>(at, sides, v);
    } else if (bits <= 12) {
      visit<12>(at, sides, v);
    } else {
      visit<32>(at, sides, v);
    }
  }
}

void sweep(const SlicedGraph& graph, std::size_t chunk, const NoiseView& noise, std::uint64_t seed,
           Slice* sides, Pulse pulse) {
  constexpr std::size_t kStride = 128;
  const std::size_t from = chunk * SlicedGraph::kChunk;
  const std::size_t to = std::min(from + SlicedGraph::kChunk, graph.vertices.size());
  Visit at = {&graph.vertices[from], &graph.level_groups[graph.level_starts[chunk]],
              graph.links.data() + graph.link_starts[chunk], nullptr, noise.digits};
  for (std::size_t v = from; v < to; v += kStride) {
    const SlicedGraph::Link* first_link = at.links;
    visit_all(at, v, std::min(v + kStride, to), noise, seed, sides);
    pulse.count(static_cast<std::size_t>(at.links - first_link));
  }
}

void count_broken(const std::vector<SlicedGraph::Bond>& bonds, const Slice* sides, Slice* digits,
                  Pulse pulse) {
  for (std::size_t piece = 0; piece < sizeof(Slice) / 4; piece += hn::Lanes(kTag)) {
    // Few digits fit the registers, so blocks of bonds are counted apart and then added up.
    constexpr std::size_t kBlockBits = 10;
    constexpr std::size_t kBlock = 1008;
    Counter<32> total;
    for (std::size_t start = 0; start < bonds.size(); start += kBlock) {
      pulse.count(kBlock);
      Counter<kBlockBits> block;
      block.count(&bonds[start], std::min(kBlock, bonds.size() - start) / SlicedGraph::kGroup,
                  ReadBond{sides, piece});
      Vec carry = hn::Zero(kTag);
      VLR_UNROLL for (std::size_t k = 0; k < 32; ++k) {
        carry = add(total.digits[k], k < kBlockBits ? block.digits[k] : hn::Zero(kTag), carry);
      }
    }
    for (std::size_t k = 0; k < 32; ++k) store(total.digits[k], digits + k, piece);
  }
}

// Swaps ever smaller off-diagonal squares.
void transpose(Slice* block) {
  std::uint64_t mask = 0xffffffff;
  for (std::size_t width = 32; width > 0; width /= 2, mask ^= mask << width) {
    for (std::size_t row = 0; row < 64; row = (row + width + 1) & ~width) {
      std::uint64_t* HWY_RESTRICT upper = block[row].words.data();
      std::uint64_t* HWY_RESTRICT lower = block[row + width].words.data();
      const hn::CappedTag<std::uint64_t, kWords> tag;
      for (std::size_t w = 0; w < kWords; w += hn::Lanes(tag)) {
        const auto a = hn::Load(tag, upper + w);
        const auto b = hn::Load(tag, lower + w);
        const auto swapped =
            hn::And(hn::Xor(hn::ShiftRightSame(a, static_cast<int>(width)), b), hn::Set(tag, mask));
        hn::Store(hn::Xor(a, hn::ShiftLeftSame(swapped, static_cast<int>(width))), tag, upper + w);
        hn::Store(hn::Xor(b, swapped), tag, lower + w);
      }
    }
  }
}

}  // namespace

constexpr Slicer kSlicer = {sweep, count_broken, transpose};

}  // namespace vlr::population::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlr::population {

const Slicer& slicer_for([[maybe_unused]] Kernel kernel) {
  const Slicer* chosen = VLR_FOR_KERNEL(kernel, kSlicer);
  return chosen != nullptr ? *chosen : HWY_STATIC_DISPATCH(kSlicer);
}

}  // namespace vlr::population
#endif
