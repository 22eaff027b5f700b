#include "vlr/labs.hpp"

#include <stdexcept>
#include <string>
#include <vector>

#include "vlr/search_space.hpp"

namespace vlr {
namespace {

/// Flipping s_j takes 2 s_j t_k from each correlation C_k, where t_k = s_{j-k} + s_{j+k}. So it
/// lowers the energy by 4 (s_j sum C_k t_k - sum t_k^2). The first sum is one dot product, of the
/// spins and the correlations by distance from j, and the second is kept up to date.
class LabsState {
 public:
  explicit LabsState(std::size_t length)
      : length_(length),
        padded_((length + kBlock - 1) / kBlock * kBlock),
        spins_(padded_),
        by_offset_(length + padded_),
        squares_(length) {
    for (std::size_t j = 0; j < length; ++j) {
      spins_[j] = -1;
      squares_[j] = static_cast<std::int32_t>(length - 1 + 2 * std::min(j, length - 1 - j));
      if (j == 0) continue;
      by_offset_[length + j] = by_offset_[length - j] = static_cast<std::int16_t>(length - j);
      value_ -= static_cast<std::int64_t>((length - j) * (length - j));
    }
  }

  [[nodiscard]] std::size_t size() const { return length_; }
  [[nodiscard]] std::int64_t value() const { return value_; }
  [[nodiscard]] std::int64_t gain(std::size_t j) const {
    const std::int16_t* correlations = &by_offset_[length_ - j];
    std::int32_t sum = 0;
    for (std::size_t i = 0; i < padded_ / kBlock * kBlock; ++i) sum += correlations[i] * spins_[i];
    return std::int64_t{4} * (spins_[j] * sum - squares_[j]);
  }

  void flip(std::size_t j) {
    value_ += gain(j);
    const int twice = 2 * spins_[j];
    for (std::size_t k = 1; k < length_; ++k) {
      const int near = (k <= j ? spins_[j - k] : 0) + (j + k < length_ ? spins_[j + k] : 0);
      by_offset_[length_ - k] = by_offset_[length_ + k] =
          static_cast<std::int16_t>(by_offset_[length_ + k] - twice * near);
    }
    for (std::size_t i = j % 2; i < length_; i += 2)
      squares_[(i + j) / 2] -= i == j ? 0 : 2 * twice * spins_[i];
    spins_[j] = static_cast<std::int16_t>(-spins_[j]);
  }

 private:
  static constexpr std::size_t kBlock = 8;  // A vector of spins, so that no loop has a remainder.

  std::size_t length_;
  std::size_t padded_;
  std::vector<std::int16_t> spins_;      // 0 past the end.
  std::vector<std::int16_t> by_offset_;  // C_|d| at length + d, and 0 for d = 0.
  std::vector<std::int32_t> squares_;
  std::int64_t value_ = 0;
};

class LabsSpace final : public SearchSpace {
 public:
  explicit LabsSpace(const Labs& labs) : labs_(labs) {}
  [[nodiscard]] const AnyProblem& problem() const override { return labs_; }
  [[nodiscard]] FlipState new_state() const override { return FlipState::of(LabsState(size())); }
  /// Any two energies differ by a multiple of it.
  [[nodiscard]] std::int64_t unit() const override { return 4; }
  [[nodiscard]] Costs costs() const override { return {20 + size(), 100 + 25 * size()}; }

 private:
  const Labs& labs_;
};

}  // namespace

Labs::Labs(std::size_t length) : length_(length) {
  if (length >= 1 && length <= kMostLength) return;
  throw std::invalid_argument("the length must be from 1 to " + std::to_string(kMostLength));
}

Number Labs::value(const Bits& solution) const {
  require_size(solution);
  std::int64_t energy = 0;
  for (std::size_t k = 1; k < length_; ++k) {
    std::int64_t correlation = 0;
    for (std::size_t i = 0; i + k < length_; ++i)
      correlation += solution[i] == solution[i + k] ? 1 : -1;
    energy += correlation * correlation;
  }
  return energy;
}

void Labs::spell(const Spell& line) const {
  line("labs", {static_cast<std::int64_t>(length_)});
}

std::unique_ptr<SearchSpace> Labs::search_space(const InterruptCheck& /*interrupt_check*/) const {
  return std::make_unique<LabsSpace>(*this);
}

}  // namespace vlr
