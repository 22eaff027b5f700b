// AVX-512's fastest visits: in bytes, with the generators in registers and no draw ever stored.
#include "paper/lanes/draws-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace vlr::lanes::HWY_NAMESPACE {

/// What a byte walk takes over from a walk, and hands back.
struct ByteState {
  // NOLINTNEXTLINE(modernize-use-equals-default): GCC gives a default one no target attributes.
  HWY_INLINE ByteState() {}
  Bytes slack;
  Bytes peak;  ///< Both are at most kHighestByte.
  Bytes gain;  ///< Of the next vertex.
  /// As in Stretch, for the lanes whose peak rises.
  alignas(64) PerLane<std::int16_t> peak_after{};
};

/// The most slack that is kept in a byte. A sum that saturates is above it, and so is noticed.
constexpr std::int8_t kHighestByte = 126;

#if HWY_TARGET == HWY_AVX3

/// The generators of the lanes that ZipLower (0) or ZipUpper (1) takes from a vector of bytes.
class ZippedRandom {
 public:
  HWY_INLINE ZippedRandom(Streams::States& states, std::size_t half)
      : even_(Quarters{states, Streams::slot(0), half}),
        odd_(Quarters{states, Streams::slot(1), half}) {}

  HWY_INLINE void save(Streams::States& states, std::size_t half) const {
    even_.save(Quarters{states, Streams::slot(0), half});
    odd_.save(Quarters{states, Streams::slot(1), half});
  }

  /// The next two draws: the lower halves of the outputs, and then the upper, in the order of
  /// lanes.
  [[nodiscard]] HWY_INLINE Parts<Vec<std::int16_t>, 2> peek() const {
    const __m512i even = even_.peek().raw;
    const __m512i odd = odd_.peek().raw;
    const __m512i upper_halves = _mm512_set4_epi32(0x0f0e, 0x0b0a, 0x0706, 0x0302);
    Parts<Vec<std::int16_t>, 2> draws;
    draws[0] = {_mm512_ternarylogic_epi32(_mm512_slli_epi32(odd, 16), even,
                                          _mm512_set1_epi32(0xffff), kAOrBAndC)};
    draws[1] = {_mm512_mask_shuffle_epi8(odd, kLowerHalves, even, upper_halves)};
    return draws;
  }

  HWY_INLINE void advance() {
    even_.advance();
    odd_.advance();
  }

 private:
  static constexpr int kAOrBAndC = 0xf8;                         // The truth table of a | (b & c).
  static constexpr __mmask64 kLowerHalves = 0x3333333333333333;  // Of 32-bit words, as bytes.

  /// Every other block of four generators, among the 32 from `first` on.
  struct Quarters {
    Streams::States& states;
    std::size_t first;
    std::size_t half;

    HWY_INLINE VectorRandom::Words operator()(std::size_t i) const {
      alignas(64) std::array<std::uint32_t, 16> words;
      for (std::size_t k = 0; k < 16; k += 4) hwy::CopyBytes<16>(block(i, k), &words[k]);
      return hn::Load(Tag<std::uint32_t>(), words.data());
    }
    HWY_INLINE void operator()(std::size_t i, VectorRandom::Words vector) const {
      asm("" : "+v"(vector.raw));  // Or GCC stores every state that might turn out the last.
      alignas(64) std::array<std::uint32_t, 16> words;
      hn::Store(vector, Tag<std::uint32_t>(), words.data());
      for (std::size_t k = 0; k < 16; k += 4) hwy::CopyBytes<16>(&words[k], block(i, k));
    }
    [[nodiscard]] std::uint32_t* block(std::size_t i, std::size_t k) const {
      return &states[i][first + 2 * k + 4 * half];
    }
  };

  VectorRandom even_;
  VectorRandom odd_;
};

/// The visits of a byte walk, with the shortest chain of steps from one acceptance to the next.
template <class Gains>
class ByteWalker {
 public:
  HWY_INLINE ByteWalker(const Gains& gains, ByteState& bytes, std::size_t origin)
      : gains_(gains),
        bytes_(bytes),
        origin_(origin),
        slack_(bytes.slack),
        peak_(bytes.peak),
        gain_(bytes.gain),
        sum_(hn::Add(hn::Add(slack_, slack_), gain_)) {}

  /// False, with nothing changed, if the next vertex is a hub or a flip could leave a byte.
  HWY_INLINE bool visit(std::size_t v, Vec<std::int16_t> lower, Vec<std::int16_t> upper) {
    if (HWY_UNLIKELY(gains_.is_hub(v + 1))) return false;
    const Bytes h_next = hn::SaturatedAdd(slack_, gain_);
    const Bytes zero = hn::Zero(kBytes);
    Parts<Sides, 1> accepted;
    accepted[0] = hn::Gt(
        h_next, pack(scale_by_draws<std::int16_t>(hn::ZipLower(kShorts, sum_, zero), lower),
                     scale_by_draws<std::int16_t>(hn::ZipUpper(kShorts, sum_, zero), upper)));
    if (HWY_UNLIKELY(any(hn::Gt(h_next, peak_)))) {
      if (any(hn::Gt(h_next, hn::Set(kBytes, kHighestByte)))) return false;
      raise_peaks(v, hn::And(accepted[0], hn::Gt(h_next, peak_)), h_next);
    }
    // The next sum is made for both outcomes, so that only a choice waits for the acceptance.
    gain_ = gains_.gains_ahead(v + 1)[0];
    sum_ = hn::Add(hn::Add(slack_, slack_), gain_);
    const Bytes twice = hn::Add(h_next, h_next);
    if (HWY_UNLIKELY(gains_.is_linked(v))) {
      const Bytes moved = hn::Add(gain_, gains_.change_to_next(v));
      set_sum(accepted[0], twice, moved);
      gain_ = hn::IfThenElse(accepted[0], moved, gain_);
    } else {
      set_sum(accepted[0], twice, gain_);
    }
    slack_ = hn::IfThenElse(accepted[0], h_next, slack_);
    gains_.flip_alone(v, accepted);
    return true;
  }

  HWY_INLINE void finish() const {
    bytes_.slack = slack_;
    bytes_.peak = peak_;
    bytes_.gain = gain_;
  }

 private:
  /// Given the intrinsic, GCC copies the register before and after, which lengthens the chain.
  HWY_INLINE void set_sum(Sides where, Bytes a, Bytes b) {
    asm("vpaddb %3, %2, %0%{%1%}" : "+v"(sum_.raw) : "Yk"(where.raw), "v"(a.raw), "v"(b.raw));
  }

  HWY_INLINE void raise_peaks(std::size_t v, Sides where, Bytes h_next) {
    peak_ = hn::IfThenElse(where, h_next, peak_);
    const __m512i visited = _mm512_set1_epi16(static_cast<std::int16_t>(v + 1 - origin_));
    _mm512_mask_storeu_epi16(bytes_.peak_after.data(), static_cast<__mmask32>(where.raw), visited);
    _mm512_mask_storeu_epi16(&bytes_.peak_after[32], static_cast<__mmask32>(where.raw >> 32),
                             visited);
  }

  Gains gains_;
  ByteState& bytes_;
  std::size_t origin_;
  Bytes slack_;
  Bytes peak_;
  Bytes gain_;
  Bytes sum_;  // Of the slack before and after a flip.
};

/// Visits vertices from v on, which is no hub, until a byte will not do or the stretch is nearly
/// over. All draws must be spent. Returns the next vertex, and leaves new draws.
template <class Gains>
HWY_NOINLINE std::size_t byte_walk(const Gains& gains, Streams& streams, const Stretch& stretch,
                                   std::size_t v, ByteState& bytes) {
  Streams::States& states = streams.states[streams.origin ^ 1];
  ZippedRandom lower(states, 0);
  ZippedRandom upper(states, 1);
  ByteWalker<Gains> walker(gains, bytes, stretch.from);
  const std::size_t first = v;
  for (const std::size_t end = stretch.to - 2; v < end; ++v) {
    const auto lower_draws = lower.peek();
    const auto upper_draws = upper.peek();
    if (!walker.visit(v, lower_draws[0], upper_draws[0])) break;
    if (!walker.visit(++v, lower_draws[1], upper_draws[1])) break;
    lower.advance();
    upper.advance();
  }
  walker.finish();
  lower.save(states, 0);
  upper.save(states, 1);
  refill(streams, 0, kLanes);
  streams.used = (v - first) % 2;
  return v;
}

#endif

}  // namespace vlr::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
