#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace vlr {

/// A row of runs.csv.
struct RunRow {
  static constexpr std::string_view kHeader =
      "instance,variant,run,seed,evaluations,best,evaluations_to_best,climbs,revisits,seconds,"
      "solution,core_seconds,status,reason,digest,check";
  static constexpr std::string_view kOk = "ok";
  /// An outside program found its solution after the limit; `best` is what it had by then.
  static constexpr std::string_view kLate = "late";
  /// Its best solution breaks a constraint. `best` is that one's value, and counts for nothing.
  static constexpr std::string_view kInfeasible = "infeasible";
  static constexpr std::string_view kFailed = "failed";

  std::string instance;
  std::string variant;
  std::uint64_t run = 0;
  std::uint64_t seed = 0;
  std::uint64_t evaluations = 0;
  std::string best;  ///< In the user's terms, with every digit; empty if the run failed.
  std::uint64_t evaluations_to_best = 0;
  std::uint64_t climbs = 0;
  std::uint64_t revisits = 0;
  double seconds = 0;
  std::string solution;
  double core_seconds = 0;
  std::string status{kOk};
  std::string reason;
  std::string digest;  ///< Of the solution and the trace.
  /// Pairs `effort:value`, which improvements.csv holds. Empty if they were not recorded.
  std::string improvements;
  /// Of a timed search: its core-seconds up to its first evaluation, which setups.csv holds.
  double setup_seconds = 0;

  /// A digest of all but the timings and the solution, which `digest` stands for. Two runs are
  /// the same if their checks are.
  [[nodiscard]] std::string check() const;
  /// With the line end.
  [[nodiscard]] std::string line() const;

  /// Throws std::invalid_argument if the line is malformed or fails its check.
  static RunRow parse(std::string_view line);
};

std::string run_digest(std::string_view solution, std::string_view trace);

}  // namespace vlr
