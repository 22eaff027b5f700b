#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "harness/study/study.hpp"

namespace vlr {

/// A row of runs.csv.
struct RunRow {
  static constexpr std::string_view kHeader =
      "instance,variant,run,seed,evaluations,best,evaluations_to_best,climbs,revisits,seconds,"
      "solution,core_seconds,status,reason,digest,check";
  static constexpr std::string_view kOk = "ok";
  /// An outside program found its solution after the limit; `best` is what it had by then.
  static constexpr std::string_view kLate = "late";
  /// It found no feasible solution. `best` is the value of its nearest, if it gave any, and counts
  /// for nothing.
  static constexpr std::string_view kInfeasible = "infeasible";
  static constexpr std::string_view kFailed = "failed";
  // The reasons of runs that ended on purpose.
  static constexpr std::string_view kDone = "done";
  static constexpr std::string_view kOptimal = "it says that this is optimal";
  static constexpr std::string_view kNothingFeasible = "it says that there is no feasible solution";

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
  std::string watched;     ///< The text of its WatchedValues, which watched.csv holds.
  std::string log_digest;  ///< Of its file in logs/, which logs.csv holds; empty if it has none.

  /// A digest of all but the timings and the solution, which `digest` stands for. Two runs are
  /// the same if their checks are.
  [[nodiscard]] std::string check() const;
  /// With the line end.
  [[nodiscard]] std::string line() const;

  /// Throws std::invalid_argument if the line is malformed or fails its check.
  static RunRow parse(std::string_view line);
};

using Rows = std::map<RunKey, RunRow>;

/// Where a run has its trace, and what it printed.
std::filesystem::path trace_path(const std::filesystem::path& folder, const Study& study,
                                 const RunKey& key);
std::filesystem::path log_path(const std::filesystem::path& folder, const Study& study,
                               const RunKey& key);
/// Writes that file, and gives the row its digest. Nothing is written for a silent run.
void write_log(const std::filesystem::path& path, std::string_view printed, RunRow& row);

std::string run_digest(std::string_view solution, std::string_view trace);

}  // namespace vlr
