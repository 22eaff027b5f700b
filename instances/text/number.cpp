#include "instances/text/number.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

#include "vlr/arithmetic.hpp"

namespace vlr {

std::optional<Number> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  if (const auto whole = parse_digits<std::int64_t>(text)) return *whole;
  double real = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), real);
  if (error == std::errc::invalid_argument || end != text.end()) return std::nullopt;
  // Out of range: strtod tells infinity from a number too small to be anything but zero.
  if (error != std::errc()) real = std::strtod(std::string(text).c_str(), nullptr);
  return whole_if_it_is(real);
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  if (const auto count = parse_digits<std::uint64_t>(text)) return count;
  const std::optional<Number> number = parse_number(text);
  if (!number) return std::nullopt;
  const double real = to_double(*number);
  if (!(real >= 0 && real < 0x1p64) || real != std::floor(real)) return std::nullopt;
  return static_cast<std::uint64_t>(real);
}

std::string to_text(const Number& number) {
  return std::visit([](auto value) { return fmt::format("{}", value + 0); }, number);
}

std::string signed_text(const Number& number) {
  return to_double(number) < 0 ? "- " + to_text(times(number, -1)) : "+ " + to_text(number);
}

}  // namespace vlr
