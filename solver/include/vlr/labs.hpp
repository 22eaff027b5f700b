#pragma once

#include "vlr/any_problem.hpp"

namespace vlr {

/// Low-autocorrelation binary sequences (Golay, 1977; Bernasconi, 1987). The value is the energy:
/// the sum over each shift k from 1 of the square of the sum of s_i s_{i+k}. It is minimised.
class Labs final : public AnyProblem {
 public:
  static constexpr std::size_t kMostLength = 10'000;

  /// Throws std::invalid_argument unless the length is from 1 to the most.
  explicit Labs(std::size_t length);

  [[nodiscard]] std::string_view kind() const override { return "labs"; }
  [[nodiscard]] std::size_t variables() const override { return length_; }
  /// The products of two spins.
  [[nodiscard]] std::size_t term_count() const override { return length_ * (length_ - 1) / 2; }
  [[nodiscard]] Sense sense() const override { return Sense::kMinimize; }
  [[nodiscard]] Number value(const Bits& solution) const override;
  void spell(const Spell& line) const override;
  [[nodiscard]] std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& interrupt_check) const override;

 private:
  std::size_t length_;
};

}  // namespace vlr
