#include "analysis/output/number_text.hpp"

#include <fmt/format.h>

#include <cmath>

namespace vlr::analysis {

std::string count_text(double count) {
  if (count < 1e6) return exact_text(count);
  const std::string text = fmt::format("{:.2e}", count);
  if (std::stod(text) != count) return exact_text(count);
  return fmt::format("{}e{}", std::stod(text.substr(0, 4)), std::stoi(text.substr(5)));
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

std::string p_text(double p) {
  return p < 2.2e-16 ? "<2.2e-16" : fmt::format("{:.2g}", p);
}

}  // namespace vlr::analysis
