// How good any solution can be, from the exact methods or from the semidefinite relaxation.
#pragma once

#include <optional>
#include <stop_token>
#include <string>

#include "vlr/model.hpp"

namespace vlr {

inline constexpr double kDefaultBoundSeconds = 60;

struct BoundOptions {
  double seconds = kDefaultBoundSeconds;
  std::stop_token stop;
  bool is_relaxation_only = false;  ///< Leave the structure and the tree aside.
};

/// In the model's own terms: from above if it is maximised, and from below if it is minimised.
struct Bound {
  enum class End { kSolved, kStalled, kSeconds, kInterrupted };

  /// No solution is better than this.
  double value = 0;
  /// Was that checked, with a margin for rounding? If not it is an estimate, on the safe side.
  bool is_proved = true;
  /// The best that was checked. Without a factorisation, it takes each term at its best.
  double proved_value = 0;
  /// If all values lie whole `step`s apart, as with whole weights: the best within `proved_value`.
  std::optional<Number> limit;
  double step = 0;
  /// The relaxation's optimum is at least this good, so no more time takes the bound past it.
  std::optional<double> relaxation;
  End end = End::kSolved;
  double seconds = 0;
  /// What gave it: "relaxation", "terms" for each at its best, or as in `Answer::proof`.
  std::string method = "terms";

  /// Does this prove a solution of that value optimal?
  [[nodiscard]] bool is_met_by(const Number& found) const;
  /// How much better than that the optimum can be. It is an estimate if `value` is.
  [[nodiscard]] double gap_to(const Number& found) const;
};

/// "solved", "stalled", "seconds" or "interrupted".
const char* end_name(Bound::End end);

/// It works on the caller's thread, and returns within about 0.2 s of its time limit or of a
/// request to stop, with a bound that is weaker but still valid. Throws std::invalid_argument.
/// The problem must be quadratic.
Bound bound(const AnyProblem& problem, const BoundOptions& options = {});

struct ProvedOptimum {
  Number value;
  std::string method;
};
/// If the structure of a quadratic problem, or a short search of a tree, gives it within counted
/// work of up to about ten seconds. The result is the same on any machine.
std::optional<ProvedOptimum> proved_optimum(const SearchSpace& space);

}  // namespace vlr
