#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/runners/runner.hpp"
#include "harness/store/trace_file.hpp"
#include "vlr/incumbent.hpp"

namespace vlr {

/// Waiting for the disk is worth it only for work that took longer than this.
inline constexpr double kDurableSeconds = 5;

/// Turns what a runner reports of one run into its row and its trace. Every value is the problem's
/// own: a runner gives only sides and scores.
class RunRecorder {
 public:
  /// With a `target`, the incumbent tells when that is reached.
  RunRecorder(const JobContext& context, const RunKey& key,
              const std::optional<Number>& target = {});

  /// Adds the incumbent's value to the trace.
  void note_progress(std::uint64_t evaluations);
  /// Takes the run's last best, and returns it, or a better one that the incumbent kept. Throws
  /// std::logic_error if its score is false.
  Incumbent::Step take_result(const RunResult& result);
  /// Takes the run's log, up to `best`. Unless the log `reaches_best`, it is not known when that
  /// came.
  void take_history(const std::vector<Improvement>& log, const Incumbent::Step& best,
                    bool reaches_best = true);
  /// Takes a whole run of a solver that is not ours, which may have failed.
  void take_reports(const ReportedRun& reported);
  void fail(std::string reason);
  /// Closes the trace, with a last row if it `needs_one`, and returns the row for the folder.
  RunRow finish(bool needs_one, bool durably);

  RunRow row;
  Incumbent incumbent;
  TraceWriter trace;

 private:
  void take_solution(const Bits& solution);

  const JobContext* context_;
};

}  // namespace vlr
