#pragma once

#include <optional>
#include <string_view>

namespace vlr {

enum class StopReason {
  kSeconds,
  kEvaluations,
  kTarget,
  kInterrupted,
  kOptimal,
  /// No answer has this reason: a search that saw rounded weights goes on to a proof or a limit.
  kPrecision,
  /// It is proved that no solution is feasible.
  kInfeasible,
  /// The algorithm has no proof and nothing left to try, as when `exact` meets a large problem.
  kExhausted,
};
/// "seconds", "evaluations", "target", "interrupted", "optimal", "precision", "infeasible" or
/// "exhausted".
std::string_view stop_reason_name(StopReason reason);

/// How a run stands when its search has paused. A solve and a study both advance a search from mark
/// to mark, which are counts of evaluations that are fixed in advance, and both end it by this
/// rule.
struct PausedRun {
  bool is_at_mark = false;
  bool is_spent = false;  ///< Its budget of evaluations.
  bool is_late = false;
  bool is_proved = false;
  bool is_on_target = false;
  bool is_exhausted = false;

  /// Nothing if it goes on. A target waits for the next mark, so that it stops a run at the same
  /// place on any machine.
  [[nodiscard]] std::optional<StopReason> stop_reason() const {
    if (is_on_target && (is_at_mark || is_spent || is_late)) return StopReason::kTarget;
    if (is_proved && !is_on_target) return StopReason::kOptimal;
    if (is_exhausted && !is_on_target) return StopReason::kExhausted;
    if (is_spent) return StopReason::kEvaluations;
    if (is_late) return StopReason::kSeconds;
    return std::nullopt;
  }
};

}  // namespace vlr
