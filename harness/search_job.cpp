#include <algorithm>
#include <limits>

#include "harness/checkpoint.hpp"
#include "harness/interrupt.hpp"
#include "harness/job_context.hpp"
#include "harness/trace_file.hpp"

namespace vlr {
namespace {

constexpr double kReportSeconds = 0.2;
constexpr double kFlushSeconds = 1;
constexpr std::size_t kFlushBytes = 1 << 20;
// Waiting for the disk is worth it only for work that took longer than this.
constexpr double kDurableSeconds = 5;

class SearchJob {
 public:
  SearchJob(const JobContext& context, const Job& job)
      : context_(context),
        config_(context.study.config),
        job_(job),
        target_(config_.stop_at_best_known ? best_known_cut(context.study, job.instance)
                                           : std::nullopt),
        cores_a_run_(is_cooperative(config_.variants[job.variant])
                         ? static_cast<double>(context.settings.threads)
                         : 1 / static_cast<double>(job.runs.size())) {
    for (std::size_t lane = 0; lane < job.runs.size(); ++lane) {
      traces_.emplace_back(context.folder.path(), context.study, job.key(lane));
      if (!context.folder.has(context.study, job.key(lane))) open_.push_back(lane);
    }
    start();
  }

  void run() {
    const Budget& budget = config_.budget;
    const std::uint64_t last = budget.is_timed() ? kMaxEvaluations : budget.evaluations;
    const double limit = !budget.is_timed()                    ? std::numeric_limits<double>::max()
                         : budget.kind == BudgetKind::kSeconds ? budget.seconds
                                                               : budget.seconds / cores_a_run_;
    while (!open_.empty()) {
      const std::uint64_t before = search_->evaluations();
      const std::uint64_t mark = (before / config_.trace_every + 1) * config_.trace_every;
      const double pause_at = std::min(limit, seconds() + kReportSeconds);
      search_->advance(std::min(mark, last),
                       [&] { return context_.should_stop() || seconds() >= pause_at; });
      const std::uint64_t reached = search_->evaluations();
      const bool is_over = reached == last || seconds() >= limit;
      if (context_.should_stop() && !is_over) return;
      if (reached == mark || is_over) record_point(is_over, reached == mark || !has_row_at(reached));
      context_.report(
          std::max(static_cast<double>(reached) / static_cast<double>(last), seconds() / limit),
          static_cast<double>(reached - before) * static_cast<double>(job_.runs.size()));
      keep_safe();
    }
    std::filesystem::remove(checkpoint_path(context_.folder.path(), context_.study, job_));
  }

 private:
  [[nodiscard]] double seconds() const { return now() - began_; }
  [[nodiscard]] bool has_row_at(std::uint64_t evaluations) const {
    return evaluations > 0 && evaluations % config_.trace_every == 0;
  }

  void start() {
    const Variant& variant = config_.variants[job_.variant];
    std::vector<std::uint64_t> seeds;
    for (std::size_t lane = 0; lane < job_.runs.size(); ++lane) {
      seeds.push_back(run_seed(context_.study, job_.key(lane)));
    }
    search_ = start_search(context_.instance.graph(), variant.algorithm, seeds, variant.parameters,
                           context_.settings.kernel);
    const auto path = checkpoint_path(context_.folder.path(), context_.study, job_);
    const std::optional<Checkpoint> saved = load_checkpoint(path, context_.study);
    if (!saved || saved->job.runs != job_.runs) return;
    for (const std::size_t lane : open_) {
      if (!traces_[lane].can_resume_at(saved->trace_bytes[lane])) return;
    }
    if (!load_checkpoint(path, context_.study, search_.get())) return;
    for (const std::size_t lane : open_) traces_[lane].resume_at(saved->trace_bytes[lane]);
    began_ = now() - saved->seconds;
    flushed_at_ = saved_at_ = saved->seconds;
  }

  /// At a multiple of trace_every, or the end: adds trace rows, and ends the runs that are done.
  void record_point(bool is_over, bool needs_row) {
    const double spent = seconds();
    std::vector<RunRow> rows;
    std::erase_if(open_, [&](std::size_t lane) {
      const Number best = context_.instance.value_of(search_->best(lane));
      if (is_over || (target_ && context_.instance.reaches(best, *target_))) {
        rows.push_back(finish(lane, spent, needs_row));
        return true;
      }
      traces_[lane].add(search_->evaluations(), to_text(best));
      return false;
    });
    if (!rows.empty()) context_.folder.add(rows, spent > kDurableSeconds);
  }

  RunRow finish(std::size_t lane, double spent, bool needs_row) {
    const RunResult result = search_->result(lane);
    RunRow row = context_.row_for(job_.key(lane));
    row.evaluations = result.evaluations;
    row.best = to_text(context_.instance.checked_value(result.solution, result.best));
    row.evaluations_to_best = result.evaluations_to_best;
    row.climbs = result.climbs;
    row.revisits = result.revisits;
    row.seconds = spent;
    row.solution = context_.instance.solution_of(result.solution).to_string();
    row.core_seconds = spent * cores_a_run_;
    if (needs_row) traces_[lane].add(result.evaluations, row.best);
    row.digest = run_digest(row.solution, traces_[lane].finish(spent > kDurableSeconds));
    return row;
  }

  void keep_safe() {
    if (open_.empty()) return;
    const bool saves = seconds() - saved_at_ >= context_.settings.checkpoint_seconds;
    if (!saves && seconds() - flushed_at_ < kFlushSeconds &&
        traces_[open_[0]].waiting_bytes() < kFlushBytes) {
      return;
    }
    for (const std::size_t lane : open_) traces_[lane].flush(saves && seconds() > kDurableSeconds);
    flushed_at_ = seconds();
    if (!saves) return;
    Checkpoint checkpoint = {job_, seconds()};
    for (const TraceWriter& trace : traces_) checkpoint.trace_bytes.push_back(trace.flushed_bytes());
    save_checkpoint(context_.folder.path(), context_.study, checkpoint, *search_);
    began_ = now() - checkpoint.seconds;  // Saving is not charged to the runs.
    saved_at_ = checkpoint.seconds;
  }

  const JobContext& context_;
  const Config& config_;
  const Job& job_;
  std::optional<std::int64_t> target_;
  double cores_a_run_;
  std::vector<TraceWriter> traces_;
  std::vector<std::size_t> open_;  // The lanes whose runs have no row yet.
  std::unique_ptr<Search> search_;
  double began_ = now();
  double flushed_at_ = 0;
  double saved_at_ = 0;
};

}  // namespace

void run_search_job(const JobContext& context, const Job& job) {
  SearchJob(context, job).run();
}

}  // namespace vlr
