#include <algorithm>

#include "harness/runners/checkpoint.hpp"
#include "harness/runners/job_clock.hpp"
#include "harness/runners/job_context.hpp"
#include "harness/store/improvement_file.hpp"
#include "harness/store/trace_file.hpp"
#include "harness/system/interrupt.hpp"
#include "vlr/incumbent.hpp"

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
        is_alone_(runs_alone(context.study, config_.variants[job.variant])),
        lanes_(context.study.charges_lanes() && takes_a_lane(config_.variants[job.variant])
                   ? lane_count(context.settings.kernel)
                   : job.runs.size()),
        clock_(is_alone_) {
    const std::optional<Number> target =
        config_.stop_at_best_known ? best_known_value(context.study, job.instance) : std::nullopt;
    for (std::size_t lane = 0; lane < job.runs.size(); ++lane) {
      incumbents_.emplace_back(context.instance.encoding(), target);
      traces_.emplace_back(context.folder.path(), context.study, job.key(lane));
      if (!context.folder.has(context.study, job.key(lane))) open_.push_back(lane);
    }
    start();
  }

  void run() {
    const Budget& budget = config_.budget;
    // Evaluations of an empty graph take no time, so the clock would never stop them.
    const std::uint64_t unlimited = context_.instance.graph().size() > 0 ? kMaxEvaluations : 1;
    const std::uint64_t last = budget.is_timed() ? unlimited : budget.evaluations;
    while (!open_.empty()) {
      const std::uint64_t before = search_->evaluations();
      const std::uint64_t mark = (before / config_.trace_every + 1) * config_.trace_every;
      const double pause_at = now() + std::min(seconds_left(), kReportSeconds);
      clock_.charge([&] {
        search_->advance(std::min({mark, last, turn_end(before)}),
                         [&] { return context_.should_stop() || now() >= pause_at; });
      });
      const std::uint64_t reached = search_->evaluations();
      const bool is_over =
          reached == last || seconds_left() <= 0 || (budget.is_timed() && search_->is_optimal());
      if (context_.should_stop() && !is_over) return;
      if (reached == mark || is_over)
        record_point(is_over, reached == mark || !has_row_at(reached));
      context_.report(budget.is_timed() ? seconds() / (seconds() + std::max(0.0, seconds_left()))
                                        : static_cast<double>(reached) / static_cast<double>(last),
                      static_cast<double>((reached - before) * job_.runs.size()));
      keep_safe();
    }
    std::filesystem::remove(checkpoint_path(context_.folder.path(), context_.study, job_));
  }

 private:
  [[nodiscard]] double seconds() const { return clock_.seconds(); }
  [[nodiscard]] double lanes() const { return static_cast<double>(lanes_); }
  /// Islands that share a thread take short turns, since only what all have done counts.
  [[nodiscard]] std::uint64_t turn_end(std::uint64_t evaluations) const {
    const bool takes_turns = !is_alone_ && is_cooperative(config_.variants[job_.variant]);
    return takes_turns ? evaluations + evaluations / 64 + (1 << 20) : kMaxEvaluations;
  }
  /// By the clock, at least.
  [[nodiscard]] double seconds_left() const {
    const Budget& budget = config_.budget;
    if (!budget.is_timed()) return kMaxSeconds;
    if (budget.kind == BudgetKind::kSeconds) return budget.seconds - seconds();
    const double threads = is_alone_ ? static_cast<double>(context_.settings.threads) : 1;
    const double left = (budget.seconds * lanes() - clock_.core_seconds()) / threads;
    return left <= 0 ? 0 : std::max(left, 1e-4);
  }
  [[nodiscard]] bool has_row_at(std::uint64_t evaluations) const {
    return evaluations > 0 && evaluations % config_.trace_every == 0;
  }

  [[nodiscard]] TransferState state() {
    return [this](Archive& archive) {
      search_->transfer(archive);
      for (Incumbent& incumbent : incumbents_) incumbent.transfer(archive);
    };
  }

  void start() {
    const Variant& variant = config_.variants[job_.variant];
    std::vector<std::uint64_t> seeds;
    for (std::size_t lane = 0; lane < job_.runs.size(); ++lane) {
      seeds.push_back(run_seed(context_.study, job_.key(lane)));
    }
    // Runs that nobody asked for fill the batch, since an idle lane costs less than a busy one.
    while (seeds.size() < lanes_) seeds.push_back(seeds.back() + 1);
    Host host = {[this] {
      if (context_.should_stop()) throw Interrupted("interrupted");
    }};
    host.for_each = [this](std::size_t count, const auto& work) {
      if (is_alone_) return context_.pool.for_each(count, work);
      for (std::size_t i = 0; i < count; ++i) work(i);
    };
    clock_.charge([&] {
      search_ = start_hosted_search(host, context_.instance.graph(), variant.algorithm, seeds,
                                    variant.parameters,
                                    variant.is_scalar ? Kernel::kScalar : context_.settings.kernel);
    });
    const auto path = checkpoint_path(context_.folder.path(), context_.study, job_);
    const std::optional<Checkpoint> saved = load_checkpoint(path, context_.study);
    if (!saved || saved->job.runs != job_.runs || saved->lanes != lanes_) return;
    for (const std::size_t lane : open_) {
      if (!traces_[lane].can_resume_at(saved->trace_bytes[lane])) return;
    }
    if (!load_checkpoint(path, context_.study, state())) return;
    for (const std::size_t lane : open_) traces_[lane].resume_at(saved->trace_bytes[lane]);
    clock_.set(saved->seconds, saved->core_seconds);
  }

  /// At a multiple of trace_every, or the end: adds trace rows, and ends the runs that are done.
  void record_point(bool is_over, bool needs_row) {
    const double spent = seconds();
    const double cost = clock_.core_seconds() / lanes();
    std::vector<RunRow> rows;
    std::erase_if(open_, [&](std::size_t lane) {
      Incumbent& incumbent = incumbents_[lane];
      incumbent.observe(*search_, lane);
      if (is_over || incumbent.is_on_target()) {
        rows.emplace_back(finish(lane, spent, needs_row)).core_seconds = cost;
        return true;
      }
      traces_[lane].add(search_->evaluations(), to_text(incumbent.value().value_or(0)));
      return false;
    });
    if (!rows.empty()) context_.folder.add(rows, spent > kDurableSeconds);
  }

  RunRow finish(std::size_t lane, double spent, bool needs_row) {
    const RunResult result = search_->result(lane);
    const Incumbent::Find best = incumbents_[lane].best_with(result);
    RunRow row = context_.row_for(job_.key(lane));
    row.evaluations = result.evaluations;
    row.best = to_text(best.step.value);
    row.evaluations_to_best = best.step.evaluations;
    row.climbs = result.climbs;
    row.revisits = result.revisits;
    row.seconds = spent;
    row.solution = best.solution.to_string();
    for (const auto& [evaluations, value] :
         incumbents_[lane].steps_to(best.step, search_->improvements(lane))) {
      add_improvement(row, evaluations, to_text(value));
    }
    if (needs_row) traces_[lane].add(result.evaluations, row.best);
    row.digest = run_digest(row.solution, traces_[lane].finish(spent > kDurableSeconds));
    return row;
  }

  void keep_safe() {
    if (open_.empty()) return;
    const bool saves = now() - saved_at_ >= context_.settings.checkpoint_seconds;
    if (!saves && now() - flushed_at_ < kFlushSeconds &&
        traces_[open_[0]].waiting_bytes() < kFlushBytes) {
      return;
    }
    for (const std::size_t lane : open_) traces_[lane].flush(saves && seconds() > kDurableSeconds);
    flushed_at_ = now();
    if (!saves) return;
    Checkpoint checkpoint = {job_, lanes_, seconds(), clock_.core_seconds()};
    for (const TraceWriter& trace : traces_)
      checkpoint.trace_bytes.push_back(trace.flushed_bytes());
    save_checkpoint(context_.folder.path(), context_.study, checkpoint, state());
    saved_at_ = now();
  }

  const JobContext& context_;
  const Config& config_;
  const Job& job_;
  bool is_alone_;
  std::size_t lanes_;  // Those that the time is divided among.
  JobClock clock_;
  std::vector<TraceWriter> traces_;
  std::vector<Incumbent> incumbents_;
  std::vector<std::size_t> open_;  // The lanes whose runs have no row yet.
  std::unique_ptr<Search> search_;
  double flushed_at_ = now();
  double saved_at_ = now();
};

}  // namespace

void run_search_job(const JobContext& context, const Job& job) {
  SearchJob(context, job).run();
}

}  // namespace vlr
