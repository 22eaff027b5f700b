#include "harness/runners/run_recorder.hpp"

#include "harness/store/improvement_file.hpp"

namespace vlr {

RunRecorder::RunRecorder(const JobContext& context, const RunKey& key,
                         const std::optional<Number>& target)
    : row{context.study.config.instances[key.instance].name,
          context.study.config.variants[key.variant].name, key.run, run_seed(context.study, key)},
      incumbent(context.instance.space(), target),
      trace(context.folder.path(), context.study, key) {}

void RunRecorder::note_progress(std::uint64_t evaluations) {
  trace.add(evaluations, to_text(incumbent.value().value_or(0)));
}

Incumbent::Step RunRecorder::take_result(const RunResult& result) {
  const Incumbent::Find best = incumbent.best_with(result);
  row.evaluations = result.evaluations;
  row.best = to_text(best.step.value);
  row.evaluations_to_best = best.step.evaluations;
  row.climbs = result.climbs;
  row.revisits = result.revisits;
  row.solution = best.solution.to_string();
  return best.step;
}

void RunRecorder::take_history(const std::vector<Improvement>& log, const Incumbent::Step& best,
                               bool reaches_best) {
  std::vector<Incumbent::Step> steps =
      incumbent.steps_to({reaches_best ? best.evaluations : UINT64_MAX, best.value}, log);
  if (!reaches_best) steps.pop_back();
  for (const auto& [effort, value] : steps) add_improvement(row, effort, to_text(value));
}

void RunRecorder::fail(std::string reason) {
  for (char& c : reason) c = c >= ' ' && c <= '~' ? c : '?';
  row.status = RunRow::kFailed;
  row.reason = std::move(reason);
}

RunRow RunRecorder::finish(bool needs_one, bool durably) {
  if (needs_one && !row.best.empty()) trace.add(row.evaluations, row.best);
  row.digest = run_digest(row.solution, trace.finish(durably));
  return std::move(row);
}

}  // namespace vlr
