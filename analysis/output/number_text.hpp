#pragma once

#include <span>
#include <string>
#include <string_view>

namespace vlr::analysis {

/// "3e9" for a round count of a million or more, and every digit otherwise.
std::string count_text(double count);

/// Writes each number such as 3e9 or 1e-05 in a text of ours as 3×10⁹ or 10⁻⁵.
std::string with_powers(std::string_view text);

/// Every digit that the value needs.
std::string exact_text(double value);
/// `decimals` places, or four significant digits where that would show too little or too much.
std::string fixed_text(double value, int decimals);
/// The same, with a sign.
std::string signed_text(double value, int decimals);
/// How finely to show the values of one instance, and their means and differences.
class Digits {
 public:
  /// Two decimals for whole values. Others get six significant digits, or three of their spread
  /// if that is finer.
  explicit Digits(std::span<const double> values = {});
  [[nodiscard]] std::string text(double value) const;

 private:
  int decimals_ = 2;
};

/// A p-value, to two significant digits.
std::string p_text(double p);

/// As "42 s", "3 min 07 s" or "2 h 05 min".
std::string duration_text(double seconds);

}  // namespace vlr::analysis
