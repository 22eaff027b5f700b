#pragma once

#include <span>
#include <vector>

#include "heuristics/graph/bifurcation/motion.hpp"
#include "heuristics/graph/gains/couplings.hpp"
#include "vlr/search.hpp"

namespace vlr::gains {

/// A cut of a dense graph whose weights are all of one size, apart from those of a hub. A weight is
/// one bit, or two if some pairs have no edge, so the matrix of 2,000 vertices fits a core's cache.
/// It is made for flipping many vertices at once, and counts its own work.
class SignMatrix {
 public:
  [[nodiscard]] static bool suits(const Couplings& couplings);

  /// All on side 0.
  SignMatrix(const Couplings& couplings, Kernel kernel, WorkLimit work_limit);

  [[nodiscard]] const Bits& sides() const { return sides_; }
  [[nodiscard]] std::int64_t value() const;
  [[nodiscard]] std::int64_t gain(std::size_t v) const {
    return spin(v) * (unit_ * static_cast<std::int64_t>(pulls_[v]) + to_hub_[v]);
  }
  /// The weights at each vertex, negated towards side 1, add up to `unit() * pull + bias`.
  [[nodiscard]] const float* pulls() const { return pulls_.data(); }
  [[nodiscard]] std::int64_t unit() const { return unit_; }
  [[nodiscard]] std::int64_t bias(std::size_t v) const { return to_hub_[v]; }

  /// Each at most once.
  void flip(std::span<const std::uint32_t> vertices);

  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  void transfer(Serialiser& serialiser) { serialiser(sides_, pulls_, ticks_); }

 private:
  [[nodiscard]] std::int64_t spin(std::size_t v) const { return sides_[v] ? -1 : 1; }

  const Couplings& couplings_;
  const MotionLoops& loops_;
  std::int64_t unit_;
  std::size_t bytes_;  // Of a row.
  std::size_t
      planes_;  // A weight is the mean of its signs in these, except with itself or the hub.
  Aligned<std::uint8_t> signs_;
  std::vector<std::int64_t> to_hub_;
  std::vector<SignRow> rows_;
  Bits sides_;
  Aligned<float> pulls_;  // Whole numbers, which a float holds exactly.
  std::uint64_t ticks_ = 0;
};

}  // namespace vlr::gains
