#include "harness/runners/run_recorder.hpp"

#include <fmt/format.h>

#include "harness/store/files/journals.hpp"
#include "harness/system/paths.hpp"

namespace vlr {
namespace {

using Steps = std::vector<Incumbent::Step>;

/// As a search's are.
Steps thinned(const Steps& steps) {
  ImprovementLog log;  // Of the steps' places.
  for (std::size_t k = 0; k < steps.size(); ++k)
    log.note({steps[k].evaluations, static_cast<std::int64_t>(k)}, 1);
  Steps kept;
  for (const auto& [effort, k] : log.entries()) kept.push_back(steps[static_cast<std::size_t>(k)]);
  return kept;
}

/// The value at each multiple of `every` before the run's end.
Steps trace_of(const ReportedRun& run, std::uint64_t every) {
  Steps trace;
  auto next = run.steps.begin();
  for (std::uint64_t at = every; at < run.evaluations; at += every) {
    while (next != run.steps.end() && next->evaluations <= at) ++next;
    if (next != run.steps.begin()) trace.push_back({at, std::prev(next)->value});
  }
  return trace;
}

}  // namespace

RunRecorder::RunRecorder(const JobContext& context, const RunKey& key)
    : trace(context.folder.path(), context.study, key),
      context_(&context),
      key_(key),
      row_{context.study.config.instances[key.instance].name,
           context.study.config.variants[key.variant].name, key.run, run_seed(context.study, key)} {
}

void RunRecorder::add_to_trace(const Steps& rows) {
  for (const auto& [evaluations, value] : rows) trace.add(evaluations, to_text(value));
}

void RunRecorder::take_outcome(const ReportedRun& run) {
  using enum ReportedRun::Ending;
  const AnyProblem& problem = context_->instance.problem();
  const auto set = [&](std::string_view status, std::string_view reason) {
    row_.status = status;
    row_.reason = without_folders(reason);
    for (char& c : row_.reason) c = c >= ' ' && c <= '~' ? c : '?';
  };
  if (!run.failure.empty()) return set(RunRow::kFailed, run.failure);
  if (run.ending == kNothingFeasible) {
    if (problem.has_constraints() && run.steps.empty())
      return set(RunRow::kInfeasible, RunRow::kNothingFeasible);
    return set(RunRow::kFailed, fmt::format("false claim: {}", RunRow::kNothingFeasible));
  }
  if (run.steps.empty()) {
    const bool is_infeasible = run.ending != kUnexplained && problem.has_constraints();
    return set(is_infeasible ? RunRow::kInfeasible : RunRow::kFailed,
               "it reported no solution within the budget");
  }
  const std::vector<std::size_t> broken =
      run.lateness.empty() ? problem.broken(run.solution) : std::vector<std::size_t>();
  if (!broken.empty() && run.ending == kOptimal) {
    return set(RunRow::kFailed,
               "false claim: it says that its solution is optimal, but it breaks " +
                   broken_text(problem, broken));
  }
  row_.best = to_text(run.steps.back().value);
  row_.evaluations_to_best = run.evaluations_to_best;
  row_.solution = run.solution.to_string();
  if (!broken.empty()) return set(RunRow::kInfeasible, "it breaks " + broken_text(problem, broken));
  if (!run.lateness.empty()) set(RunRow::kLate, run.lateness);
  if (run.ending == kDone || run.ending == kOptimal)
    set(RunRow::kOk, run.ending == kDone ? RunRow::kDone : RunRow::kOptimal);
  for (const auto& [effort, value] : run.steps) add_improvement(row_, effort, to_text(value));
  add_to_trace(run.trace);
  if (run.needs_a_last_row) trace.add(row_.evaluations, row_.best);
}

RunRow RunRecorder::finish(const ReportedRun& run) {
  row_.evaluations = run.evaluations;
  row_.climbs = run.climbs;
  row_.revisits = run.revisits;
  row_.seconds = run.seconds;
  row_.core_seconds = run.core_seconds;
  row_.setup_seconds = run.setup_seconds;
  row_.watched = run.watched.text();
  take_outcome(run);
  row_.digest = run_digest(row_.solution, trace.finish(run.seconds > kDurableSeconds));
  return std::move(row_);
}

RunRow RunRecorder::check_and_finish(ReportedRun run, std::string_view printed) {
  const Config& config = context_->study.config;
  if (run.failure.empty() && !run.steps.empty() && run.lateness.empty()) {
    const Number value = context_->instance.problem().value(run.solution);
    if (!same_value(value, run.steps.back().value))
      run.failure = false_claim_text(run.steps.back().value, value);
    run.steps.back().value = value;
  }
  if (config.variants[key_.variant].is_outside()) {
    if (!config.budget.is_timed()) run.trace = trace_of(run, config.trace_every);
    run.steps = thinned(run.steps);
  }
  write_log(log_path(context_->folder.path(), context_->study, key_), without_private_text(printed),
            row_);
  return finish(run);
}

}  // namespace vlr
