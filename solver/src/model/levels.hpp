#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "vlr/number.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

/// Whole weights of at most 53 bits in all, under which the solutions of any kind of problem keep
/// the order that they have under weights of a far wider range.
///
/// It looks for an amount of which every weight is a multiple, but for remainders that together are
/// less than the amount. The multiples then decide first, and the remainders only break ties, so
/// the amount can shrink to just above the remainders' sum. The remainders are the next level, and
/// are treated alike. The last level is taken as short decimals if it can be, and is otherwise
/// rounded. Frank and Tardos (1987) reduce weights in this way, by a stronger search for amounts.
class Levels {
 public:
  Levels(std::span<const Number> weights, WorkLimit work_limit);
  /// For a search that would otherwise see the weights with this error. Nothing unless it would
  /// miss weights that are meant, and the levels do far better.
  static std::optional<Levels> better_than(double error, std::span<const Number> weights,
                                           WorkLimit work_limit);

  /// `given` is one of the weights.
  [[nodiscard]] std::int64_t weight(const Number& given) const;

  double error = 0;             ///< The sum of what rounding took from the weights.
  bool loses_a_weight = false;  ///< It changed a whole remainder, or any other by over 1e-6 of it.
  double step = 0;              ///< What 1 stands for on the last level.

 private:
  std::vector<long double> sizes_;  // Distinct and ascending. A long double holds any Number.
  std::vector<std::int64_t> narrowed_;
};

/// The weights that are so far below the sum of all that scaling to 64 bits blurs them.
struct FaintWeights {
  explicit FaintWeights(std::span<const Number> weights);

  bool exist = false;
  /// They are many, or one is whole. A few that are not may be the noise of floating point.
  bool are_meant = false;
};

}  // namespace vlr
