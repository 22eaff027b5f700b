#include "harness/store/thinning.hpp"

#include <algorithm>
#include <iterator>

#include "analysis/output/number_text.hpp"
#include "analysis/study/effort.hpp"
#include "harness/store/files/journals.hpp"
#include "harness/store/files/trace_file.hpp"

namespace vlr {
namespace {

using History = std::vector<analysis::TracePoint>;

/// The points of either history that beat all before them. An improvement is stamped at the end of
/// its sweep, so the trace may know of a value sooner.
History merged_histories(const History& improvements, const History& trace, Sense sense) {
  History all;
  constexpr auto kEffort = &analysis::TracePoint::evaluations;
  std::ranges::merge(improvements, trace, std::back_inserter(all), {}, kEffort, kEffort);
  const double sign = sense == Sense::kMinimize ? -1 : 1;
  History gains;
  for (const analysis::TracePoint& point : all) {
    if (gains.empty() || sign * point.best > sign * gains.back().best) gains.push_back(point);
  }
  return gains;
}

}  // namespace

void thin_improvements(const StoredStudy& stored, const RunKey& key, RunRow& row) {
  constexpr int kAllDecades = 19;  // From one evaluation to any budget.
  static const std::vector<double> shares = analysis::budget_shares(kAllDecades);
  if (row.status == RunRow::kFailed) return;
  const Config& config = stored.study().config;
  const bool is_stamped = config.is_stamped(key.variant);
  const bool reads_trace = !is_stamped && !stored.manifest.trimmed;
  const History points = merged_histories(
      improvements_of(row),
      reads_trace ? read_trace(trace_path(stored.folder, stored.study(), key)) : History(),
      stored.study().facts[key.instance].sense);

  // A timed search's shares are of its time, of which its set-up took the first part.
  const analysis::Run run = {.evaluations = row.evaluations,
                             .core_seconds = row.core_seconds,
                             .is_stamped = is_stamped,
                             .setup_seconds = row.setup_seconds};
  const bool is_timed = config.budget.is_timed();
  const double whole = is_timed ? row.core_seconds : static_cast<double>(row.evaluations);
  // The next share and the next row of the trace. Of the points before one, the last is kept.
  const auto next_marks = [&](std::size_t k) {
    const std::uint64_t effort = points[k].evaluations;
    const double spent =
        is_timed ? analysis::core_seconds_at(run, effort) : static_cast<double>(effort);
    const auto is_passed = [&](double share) { return share * whole < spent; };
    return std::pair(std::ranges::partition_point(shares, is_passed),
                     is_stamped ? 0 : (effort + config.trace_every - 1) / config.trace_every);
  };
  row.improvements.clear();
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (k == 0 || k + 1 == points.size() || next_marks(k) != next_marks(k + 1))
      add_improvement(row, points[k].evaluations, analysis::exact_text(points[k].best));
  }
}

History restored_trace(const analysis::Run& run, std::uint64_t trace_every) {
  if (run.improvements.empty() || run.evaluations == 0) return {};
  History trace;
  auto next = run.improvements.begin();
  for (std::uint64_t at = trace_every; !run.is_stamped && at < run.evaluations; at += trace_every) {
    while (next != run.improvements.end() && next->evaluations <= at) ++next;
    if (next != run.improvements.begin()) trace.push_back({at, std::prev(next)->best});
  }
  trace.push_back({run.evaluations, run.best});
  return trace;
}

}  // namespace vlr
