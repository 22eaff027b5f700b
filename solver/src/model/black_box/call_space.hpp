#pragma once

#include <bit>
#include <map>
#include <mutex>
#include <stdexcept>

#include "vlr/arithmetic.hpp"
#include "vlr/black_box.hpp"

namespace vlr::boolean {

/// What the scores of a black box mean. A score holds all the bits of the value that a call gave,
/// in an order that sorts like the values, so no value has to be asked for twice. Only a whole
/// number past 53 bits has more, and is remembered with its solution.
class CallSpace : public SearchSpace {
 public:
  /// The black box must outlive it.
  explicit CallSpace(const BlackBox& box) : box_(box) {}

  [[nodiscard]] std::int64_t score_of(double value) const {
    const auto bits = std::bit_cast<std::int64_t>(std::abs(value));
    return (value < 0) == (box_.sense() == Sense::kMaximize) ? -bits : bits;
  }

  /// For a solution whose value may be asked for. Any thread may call it.
  void remember(const Bits& solution, const CallValue& value) const {
    if (value.kind == CallValue::kReal || std::abs(value.nearest) < 0x1p53) return;
    const std::lock_guard guard(mutex_);
    long_values_[solution.to_string()] = value.number();
  }

  [[nodiscard]] const BlackBox& problem() const final { return box_; }
  [[nodiscard]] FlipState new_state() const override {
    throw std::logic_error("the states of a black box come from a run, which counts their calls");
  }
  /// It has no score, since that would take a call.
  [[nodiscard]] Assignment first_assignment(WorkLimit /*work_limit*/) const final {
    return {INT64_MIN, Bits(size())};
  }
  [[nodiscard]] std::optional<std::int64_t> free_score(const Bits& /*bits*/) const final {
    return std::nullopt;
  }
  /// Nothing for the score of a run that has made no call, or one that several whole values share.
  [[nodiscard]] std::optional<Number> known_value(std::int64_t score) const final {
    if (score == INT64_MIN) return std::nullopt;
    if (std::abs(value_of(score)) < 0x1p53) return whole_if_it_is(value_of(score));
    const std::lock_guard guard(mutex_);
    return long_values_.empty() ? std::optional(whole_if_it_is(value_of(score))) : std::nullopt;
  }
  [[nodiscard]] Number checked_value(const Bits& bits, std::int64_t score) const final {
    if (score == INT64_MIN) return box_.value(bits);
    const std::lock_guard guard(mutex_);
    const auto found = long_values_.find(bits.to_string());
    return found != long_values_.end() ? found->second : whole_if_it_is(value_of(score));
  }

 private:
  [[nodiscard]] double value_of(std::int64_t score) const {
    const auto size = std::bit_cast<double>(std::abs(score));
    return (score < 0) == (box_.sense() == Sense::kMaximize) ? -size : size;
  }

  const BlackBox& box_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, Number> long_values_;
};

}  // namespace vlr::boolean
