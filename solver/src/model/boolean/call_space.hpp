#pragma once

#include <bit>
#include <stdexcept>

#include "vlr/arithmetic.hpp"
#include "vlr/black_box.hpp"

namespace vlr::boolean {

/// What the scores of a black box mean. A score holds all the bits of the value that a call gave,
/// in an order that sorts like the values, so no value has to be asked for twice.
class CallSpace : public SearchSpace {
 public:
  /// The black box must outlive it.
  explicit CallSpace(const BlackBox& box) : box_(box) {}

  [[nodiscard]] std::int64_t score_of(double value) const {
    const auto bits = std::bit_cast<std::int64_t>(std::abs(value));
    return (value < 0) == (box_.sense() == Sense::kMaximize) ? -bits : bits;
  }

  [[nodiscard]] const BlackBox& problem() const final { return box_; }
  [[nodiscard]] FlipState new_state() const override {
    throw std::logic_error("the states of a black box come from a run, which counts their calls");
  }
  /// Nothing for the score of a run that has made no call.
  [[nodiscard]] std::optional<Number> known_value(std::int64_t score) const final {
    if (score == INT64_MIN) return std::nullopt;
    const auto size = std::bit_cast<double>(std::abs(score));
    return whole_if_it_is((score < 0) == (box_.sense() == Sense::kMaximize) ? -size : size);
  }
  [[nodiscard]] Number checked_value(const Bits& sides, std::int64_t score) const final {
    const std::optional<Number> known = known_value(score);
    return known ? *known : box_.value(sides);
  }

 private:
  const BlackBox& box_;
};

}  // namespace vlr::boolean
