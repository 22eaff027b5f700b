#pragma once

#include <cmath>
#include <cstdint>
#include <variant>

namespace vlr {

/// A weight or a value. Whole numbers stay exact past the 53 bits of a double.
using Number = std::variant<std::int64_t, double>;

inline double to_double(const Number& number) {
  const auto* whole = std::get_if<std::int64_t>(&number);
  return whole != nullptr ? static_cast<double>(*whole) : std::get<double>(number);
}
inline double abs_of(const Number& number) {
  return std::abs(to_double(number));
}
/// Exact for two integers; otherwise to within the rounding of a sum.
bool same_value(const Number& a, const Number& b);

enum class Sense { kMaximize, kMinimize };

/// Is `value` at least as good as `target`, allowing for rounding?
bool reaches(const Number& value, const Number& target, Sense sense);

}  // namespace vlr
