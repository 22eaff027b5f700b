#include "harness/runners/run_recorder.hpp"

#include <fmt/format.h>

#include "harness/store/improvement_file.hpp"
#include "harness/system/paths.hpp"

namespace vlr {

RunRecorder::RunRecorder(const JobContext& context, const RunKey& key,
                         const std::optional<Number>& target)
    : row{context.study.config.instances[key.instance].name,
          context.study.config.variants[key.variant].name, key.run, run_seed(context.study, key)},
      incumbent(context.instance.space(), target),
      trace(context.folder.path(), context.study, key),
      context_(&context) {}

void RunRecorder::note_progress(std::uint64_t evaluations) {
  if (!incumbent.value() && context_->instance.problem().has_constraints()) return;
  trace.add(evaluations, to_text(incumbent.value().value_or(0)));
}

Incumbent::Step RunRecorder::take_result(const RunResult& result) {
  const Incumbent::Find best = incumbent.best_with(result);
  row.evaluations = result.evaluations;
  row.best = to_text(best.step.value);
  row.evaluations_to_best = best.step.evaluations;
  row.climbs = result.climbs;
  row.revisits = result.revisits;
  take_solution(best.solution);
  return best.step;
}

void RunRecorder::take_history(const std::vector<Improvement>& log, const Incumbent::Step& best,
                               bool reaches_best) {
  if (row.status == RunRow::kInfeasible) return;
  std::vector<Incumbent::Step> steps =
      incumbent.steps_to({reaches_best ? best.evaluations : UINT64_MAX, best.value}, log);
  if (!reaches_best) steps.pop_back();
  for (const auto& [effort, value] : steps) add_improvement(row, effort, to_text(value));
}

void RunRecorder::take_reports(const ReportedRun& reported) {
  row.seconds = reported.seconds;
  row.core_seconds = reported.core_seconds;
  row.evaluations = reported.evaluations;
  const std::vector<Incumbent::Step>& steps = reported.steps;
  if (!reported.failure.empty()) return fail(reported.failure);
  if (steps.empty()) return fail("it reported no solution within the budget");
  const Number value = context_->instance.problem().value(reported.solution);
  if (!same_value(value, steps.back().value)) {
    return fail(fmt::format("false claim: it says {}, but its solution is worth {}",
                            to_text(steps.back().value), to_text(value)));
  }
  row.best = to_text(value);
  row.evaluations_to_best = reported.evaluations_to_best;
  take_solution(reported.solution);
  if (row.status == RunRow::kInfeasible) return;

  ImprovementLog log;  // Of the steps' places, so that they are thinned as a search's are.
  for (std::size_t k = 0; k < steps.size(); ++k)
    log.note({steps[k].evaluations, static_cast<std::int64_t>(k)}, 1);
  for (const auto& [effort, k] : log.entries())
    add_improvement(row, effort, to_text(steps[static_cast<std::size_t>(k)].value));
  const Config& config = context_->study.config;
  if (config.budget.is_timed()) return;
  auto next = steps.begin();
  for (std::uint64_t at = config.trace_every; at < row.evaluations; at += config.trace_every) {
    while (next != steps.end() && next->evaluations <= at) ++next;
    if (next != steps.begin()) trace.add(at, to_text(std::prev(next)->value));
  }
}

void RunRecorder::take_solution(const Bits& solution) {
  const AnyProblem& problem = context_->instance.problem();
  row.solution = solution.to_string();
  if (const std::vector<std::size_t> broken = problem.broken(solution); !broken.empty()) {
    fail("it breaks " + broken_text(problem, broken));
    row.status = RunRow::kInfeasible;
  }
}

void RunRecorder::fail(std::string reason) {
  reason = without_folders(reason);
  for (char& c : reason) c = c >= ' ' && c <= '~' ? c : '?';
  row.status = RunRow::kFailed;
  row.reason = std::move(reason);
}

RunRow RunRecorder::finish(bool needs_one, bool durably) {
  if (needs_one && !row.best.empty() && row.status != RunRow::kInfeasible)
    trace.add(row.evaluations, row.best);
  row.digest = run_digest(row.solution, trace.finish(durably));
  return std::move(row);
}

}  // namespace vlr
