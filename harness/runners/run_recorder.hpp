#pragma once

#include <string>
#include <vector>

#include "harness/runners/reported_run.hpp"
#include "harness/runners/runner.hpp"
#include "harness/store/files/trace_file.hpp"

namespace vlr {

/// Waiting for the disk is worth it only for work that took longer than this.
inline constexpr double kDurableSeconds = 5;

/// Turns what is reported of one run into its row, its trace and its log.
class RunRecorder {
 public:
  RunRecorder(const JobContext& context, const RunKey& key);

  void add_to_trace(const std::vector<Incumbent::Step>& rows);
  /// Ends a run whose value this process has already recomputed, and returns its row.
  RunRow finish(const ReportedRun& run);
  /// The same for a run of the user's code, whose value is recomputed here.
  RunRow check_and_finish(ReportedRun run, std::string_view printed);

  TraceWriter trace;

 private:
  void take_outcome(const ReportedRun& run);

  const JobContext* context_;
  RunKey key_;
  RunRow row_;
};

}  // namespace vlr
