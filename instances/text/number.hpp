#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "vlr/model.hpp"

namespace vlr {

/// Reads digits alone, perhaps after a minus sign, if they fit a `Whole`.
template <class Whole>
[[gnu::always_inline]] inline std::optional<Whole> parse_digits(std::string_view text) {
  Whole whole = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), whole);
  return error == std::errc() && end == text.end() ? std::optional(whole) : std::nullopt;
}

/// Reads "3", "+3", "3.0", "3e2", "0.5" and also "nan" and "inf". A whole number that a double
/// holds exactly, or that is written in digits alone and fits, comes back as an integer.
std::optional<Number> parse_number(std::string_view text);
/// The same, if it is a whole number that is not negative.
std::optional<std::uint64_t> parse_count(std::string_view text);
/// The number in a name such as x3, or 3.
inline std::optional<std::uint64_t> number_in_name(std::string_view name) {
  return parse_digits<std::uint64_t>(name.substr(name.starts_with('x') ? 1 : 0));
}

/// The shortest text that reads back as the same number.
std::string to_text(const Number& number);
/// As a term of a sum: "+ 3" or "- 3".
std::string signed_text(const Number& number);

}  // namespace vlr
