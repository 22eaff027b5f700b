#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "vlr/model.hpp"

namespace vlr {

/// A sum without rounding, however its terms cancel. It is kept as an expansion: doubles whose
/// digits do not overlap (Shewchuk, 1997). Two of them hold nearly every sum, and are the quick
/// path. Whole terms are added in 128 bits.
class ExactSum {
 public:
  /// `times` is -1, 0 or 1.
  void add(const Number& term, int times = 1) {
    if (const auto* whole = std::get_if<std::int64_t>(&term)) {
      whole_ += Whole{*whole} * times;
      return;
    }
    is_whole_ = false;
    const double rest = add_to(low_, add_to(high_, std::get<double>(term) * times));
    if (rest != 0) [[unlikely]]
      grow(others_, rest);
  }
  /// The same, but a whole number goes in as two doubles, so that the sum may pass 64 bits.
  void add_wide(const Number& term, int times) {
    // Only the limit of a row can be larger, and no row's sum comes near it.
    constexpr double kMost = std::numeric_limits<double>::max() / 2;
    if (term.index() != 0) return add(std::clamp(std::get<double>(term), -kMost, kMost), times);
    const std::int64_t low = std::get<0>(term) % (1 << 20);
    add(static_cast<double>(low), times);
    add(static_cast<double>(std::get<0>(term) - low), times);
  }

  /// An integer if all terms are and it fits, and otherwise the nearest double.
  [[nodiscard]] Number total() const;
  /// The nearest double, then the nearest to what is left, and so on to a last 0. Two sums compare
  /// as these lists do.
  [[nodiscard]] std::vector<double> parts() const;

 private:
  __extension__ using Whole = __int128;

  /// Knuth's two-sum. It returns what `sum` could not take.
  static double add_to(double& sum, double term) {
    const double before = sum;
    sum += term;
    const double taken = sum - before;
    return (before - (sum - taken)) + (term - taken);
  }
  static void grow(std::vector<double>& expansion, double term);
  static double nearest(const std::vector<double>& expansion);
  [[nodiscard]] std::vector<double> expansion() const;

  Whole whole_ = 0;
  double high_ = 0;
  double low_ = 0;
  std::vector<double> others_;
  bool is_whole_ = true;
};

/// `model.value(solution)` before it is rounded.
ExactSum exact_value(const Model& model, const Bits& solution);

}  // namespace vlr
