// Arithmetic on weights. Whole numbers stay exact unless they would overflow.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

#include "vlr/model.hpp"

namespace vlr {

inline bool is_zero(const Number& number) {
  return to_double(number) == 0;
}

/// Strictly, and with no allowance for rounding.
inline bool is_better(const Number& a, const Number& b, Sense sense) {
  if (sense == Sense::kMinimize) return is_better(b, a, Sense::kMaximize);
  return a.index() == 0 && b.index() == 0 ? a > b : to_double(a) > to_double(b);
}

/// So that 3.0 and 3 are the same weight.
inline Number whole_if_it_is(double real) {
  if (std::abs(real) <= 0x1p53 && real == std::floor(real)) return static_cast<std::int64_t>(real);
  return real;
}

inline Number plus(const Number& a, const Number& b) {
  std::int64_t sum = 0;
  if (a.index() == 0 && b.index() == 0 &&
      !__builtin_add_overflow(std::get<0>(a), std::get<0>(b), &sum)) {
    return sum;
  }
  return whole_if_it_is(to_double(a) + to_double(b));
}

inline Number times(const Number& a, const Number& b) {
  std::int64_t product = 0;
  if (a.index() == 0 && b.index() == 0 &&
      !__builtin_mul_overflow(std::get<0>(a), std::get<0>(b), &product)) {
    return product;
  }
  return whole_if_it_is(to_double(a) * to_double(b));
}

inline Number half_of(const Number& number) {
  const auto* whole = std::get_if<std::int64_t>(&number);
  return whole != nullptr && *whole % 2 == 0 ? Number(*whole / 2) : times(number, 0.5);
}

/// The sums of the sizes of the whole and of the real weights, which bound every value.
class Totals {
 public:
  /// False if a value could now overflow.
  [[nodiscard]] bool add(const Number& weight) {
    constexpr std::uint64_t kMostWhole = std::numeric_limits<std::int64_t>::max();
    if (const auto* whole = std::get_if<std::int64_t>(&weight)) {
      const auto bits = static_cast<std::uint64_t>(*whole);
      whole_ += *whole < 0 ? 0 - bits : bits;
    } else {
      real_ += std::abs(std::get<double>(weight));
    }
    return whole_ <= kMostWhole && real_ <= std::numeric_limits<double>::max() / 8;
  }
  [[nodiscard]] bool would_fit_as_whole() const {
    return static_cast<double>(whole_) + real_ < 0x1p62;
  }

 private:
  std::uint64_t whole_ = 0;
  double real_ = 0;
};

}  // namespace vlr
