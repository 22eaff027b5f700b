#include "analysis/output/number_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

namespace vlr::analysis {
namespace {

int magnitude(double value) {
  return static_cast<int>(std::floor(std::log10(std::abs(value))));
}

}  // namespace

std::string count_text(double count) {
  if (count < 1e6) return exact_text(count);
  const std::string text = fmt::format("{:.2e}", count);
  if (std::stod(text) != count) return exact_text(count);
  return fmt::format("{}e{}", std::stod(text.substr(0, 4)), std::stoi(text.substr(5)));
}

std::string with_powers(std::string_view text) {
  constexpr std::array kRaised = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const auto is_digit = [&](std::size_t at) {
    return at < text.size() && std::isdigit(text[at]) != 0;
  };
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] != 'e' || !is_digit(at - 1)) {
      result += text[at++];
      continue;
    }
    const bool is_one = text[at - 1] == '1' && !is_digit(at - 2) && (at < 2 || text[at - 2] != '.');
    result += is_one ? "0" : "×10";
    if (text.substr(++at).starts_with('-')) result += "⁻";
    while (at < text.size() && (!is_digit(at) || (text[at] == '0' && is_digit(at + 1)))) ++at;
    for (; is_digit(at); ++at) result += kRaised.at(static_cast<std::size_t>(text[at] - '0'));
  }
  return result;
}

std::string exact_text(double value) {
  return fmt::format("{}", value + 0.0);
}

std::string fixed_text(double value, int decimals) {
  const double size = std::abs(value);
  if (size != 0 && (size < std::pow(10.0, -decimals) || size >= 1e15)) {
    return fmt::format("{:.4g}", value);
  }
  return fmt::format("{:.{}f}", value + 0.0, decimals);
}

std::string signed_text(double value, int decimals) {
  return (value > 0 ? "+" : "") + fixed_text(value, decimals);
}

Digits::Digits(std::span<const double> values) {
  if (values.empty()) return;
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const double size = std::max(std::abs(*least), std::abs(*most));
  if (size == 0) return;
  const bool are_whole = size <= 0x1p53 && std::all_of(values.begin(), values.end(),
                                                       [](double v) { return v == std::floor(v); });
  if (!are_whole) {
    decimals_ = 5 - magnitude(size);
    if (*most - *least > 1e-12 * size)
      decimals_ = std::max(decimals_, 2 - magnitude(*most - *least));
    if (size < 1e12) decimals_ = std::max(decimals_, 2);
  }
  decimals_ = std::min(decimals_, 15 - magnitude(size));
}

std::string Digits::text(double value) const {
  if (value == 0 || !std::isfinite(value))
    return decimals_ == 2 ? fixed_text(value, 2) : exact_text(value);
  if (decimals_ >= 0 && decimals_ <= 10 && std::abs(value) >= std::pow(10.0, -decimals_)) {
    return fmt::format("{:.{}f}", value, decimals_);
  }
  return fmt::format("{:.{}g}", value, std::max(3, magnitude(value) + 1 + decimals_));
}

std::string p_text(double p) {
  return p < 2.2e-16 ? "<2.2e-16" : fmt::format("{:.2g}", p);
}

std::string duration_text(double seconds) {
  if (seconds < 9.95) return fmt::format("{:.1f} s", seconds);
  const long long whole = std::llround(std::min(seconds, 1e15));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace vlr::analysis
