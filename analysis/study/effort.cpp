#include "analysis/study/effort.hpp"

#include <algorithm>
#include <cmath>

namespace vlr::analysis {
namespace {

template <class Holds>
bool any_run(const Study& study, Holds holds) {
  for (const std::vector<Cell>& row : study.cells) {
    for (const Cell& cell : row) {
      if (std::any_of(cell.begin(), cell.end(), holds)) return true;
    }
  }
  return false;
}

}  // namespace

double core_seconds_at(const Run& run, std::uint64_t count) {
  count = std::max<std::uint64_t>(count, 1);
  if (run.is_stamped) return std::min(static_cast<double>(count) / 1e6, run.core_seconds);
  if (count >= run.evaluations) return run.core_seconds;
  const double share = static_cast<double>(count) / static_cast<double>(run.evaluations);
  return std::lerp(std::min(run.setup_seconds, run.core_seconds), run.core_seconds, share);
}

double effort_of(const Study& study, const Run& run, std::uint64_t count) {
  return study.is_timed() ? core_seconds_at(run, count)
                          : static_cast<double>(std::max<std::uint64_t>(count, 1));
}

const std::vector<TracePoint>& history(const Run& run) {
  return run.improvements.empty() && !run.is_stamped ? run.trace : run.improvements;
}

std::vector<double> budget_shares(int decades) {
  std::vector<double> shares;
  for (int decade = decades; decade > 0; --decade) {
    for (const double tenths : {10, 12, 15, 20, 25, 30, 40, 50, 60, 80})
      shares.push_back(tenths / std::pow(10.0, decade + 1));
  }
  shares.push_back(1);
  return shares;
}

std::string effort_unit(const Study& study) {
  return study.is_timed() ? "core-seconds" : "evaluations";
}

double total_effort(const Study& study, const Run& run) {
  if (!study.is_timed()) return effort_of(study, run, run.evaluations);
  const bool ends_at_budget = run.is_cut_off && study.budget_kind == BudgetKind::kCoreSeconds;
  return ends_at_budget ? std::min(run.core_seconds, run.own_budget.value_or(study.budget))
                        : run.core_seconds;
}

double first_effort(const Study& study, const Run& run) {
  return history(run).empty() ? total_effort(study, run)
                              : effort_of(study, run, history(run)[0].evaluations);
}

std::optional<double> best_at_effort(const Study& study, const Run& run, double effort) {
  if (effort >= total_effort(study, run)) return run.best;
  const std::vector<TracePoint>& points = history(run);
  const auto after = std::partition_point(
      points.begin(), points.end(),
      [&](const TracePoint& point) { return effort_of(study, run, point.evaluations) <= effort; });
  if (after == points.begin()) return std::nullopt;
  return std::prev(after)->best;
}

std::optional<double> effort_to_reach(const Study& study, const Instance& instance, const Run& run,
                                      double target) {
  if (!instance.reaches(run.best, target)) return std::nullopt;
  const std::vector<TracePoint>& points = history(run);
  const auto reached = std::find_if(points.begin(), points.end(), [&](const TracePoint& point) {
    return instance.reaches(point.best, target);
  });
  if (run.is_stamped) {
    return reached == points.end() ? total_effort(study, run)
                                   : effort_of(study, run, reached->evaluations);
  }
  return effort_of(study, run,
                   std::min(run.evaluations_to_best,
                            reached == points.end() ? UINT64_MAX : reached->evaluations));
}

RunTimes times_to(const Study& study, double target, std::size_t instance, std::size_t variant) {
  RunTimes times = {.failures = study.lost_runs(instance, variant).count()};
  times.failed_time = static_cast<double>(times.failures) * study.budget_of(instance);
  for (const Run& run : study.cells[instance][variant]) {
    if (const auto effort = effort_to_reach(study, study.instances[instance], run, target)) {
      times.successes.push_back(*effort);
    } else {
      ++times.failures;
      times.failed_time += total_effort(study, run);
    }
  }
  return times;
}

bool has_traces(const Study& study) {
  return !any_run(study, [](const Run& run) { return run.evaluations > 0 && run.trace.empty(); });
}

bool lacks_improvements(const Study& study) {
  return any_run(study,
                 [](const Run& run) { return run.evaluations > 0 && run.improvements.empty(); });
}

}  // namespace vlr::analysis
