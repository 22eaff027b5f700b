#include <algorithm>

#include "harness/runners/checkpoint.hpp"
#include "harness/runners/job_clock.hpp"
#include "harness/runners/run_recorder.hpp"
#include "harness/system/interrupted.hpp"
#include "instances/text/input_error.hpp"
#include "vlr/stop_reason.hpp"

namespace vlr {
namespace {

constexpr double kReportSeconds = 0.2;
constexpr double kFlushSeconds = 1;
constexpr std::size_t kFlushBytes = 1 << 20;
// A timed search goes half of the way that its speed so far would allow, within these limits.
constexpr double kShortestTurn = 2048;  // Evaluations, which take some microseconds.
constexpr double kMostGrowthPerTurn = 3;

class SearchJob {
 public:
  SearchJob(const JobContext& context, const Job& job)
      : context_(context),
        config_(context.study.config),
        job_(job),
        is_alone_(runs_alone(context.study, config_.variants[job.variant])),
        lanes_(config_.budget.is_timed() && takes_a_lane(context.study, job)
                   ? lane_count(context.settings.kernel)
                   : job.runs.size()),
        clock_(is_alone_) {
    const std::optional<Number> target = stopping_value(context.study, job.instance);
    for (std::size_t lane = 0; lane < job.runs.size(); ++lane) {
      runs_.emplace_back(context, job.key(lane), target);
      if (!context.folder.has(context.study, job.key(lane))) open_.push_back(lane);
    }
    start();
  }

  void run() {
    const Budget& budget = config_.budget;
    // Evaluations of an empty problem take no time, so the clock would never stop them.
    const std::uint64_t unlimited = context_.instance.space().size() > 0 ? kMaxEvaluations : 1;
    const std::uint64_t last = budget.is_timed() ? unlimited : budget.evaluations;
    // Any other search that has a proof counts out its evaluations at once.
    const bool ends_on_proof = budget.is_timed() || context_.instance.problem().is_black_box();
    while (!open_.empty()) {
      const std::uint64_t before = search_->evaluations();
      const std::uint64_t mark = (before / config_.trace_every + 1) * config_.trace_every;
      const double pause_at = now() + std::min(seconds_left(), kReportSeconds);
      clock_.charge([&] {
        search_->advance(std::min({mark, last, turn_end(before)}),
                         [&] { return context_.should_stop() || now() >= pause_at; });
      });
      const std::uint64_t reached = search_->evaluations();
      if (budget.is_timed() && before == 0) setup_seconds_ = clock_.core_seconds();
      const PausedRun paused = {.is_at_mark = reached == mark,
                                .is_spent = reached == last,
                                .is_late = seconds_left() <= 0,
                                .is_proved = ends_on_proof && search_->is_optimal(),
                                .is_exhausted = ends_on_proof && search_->is_exhausted()};
      if (context_.should_stop() && !paused.stop_reason()) return;
      if (paused.is_at_mark || paused.stop_reason()) record_point(paused);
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
  /// Islands that share a thread take short turns, since only what all have done counts. Any other
  /// timed search aims at the end of its budget, since it asks too seldom whether to pause: what it
  /// found meanwhile would be late, and still count.
  [[nodiscard]] std::uint64_t turn_end(std::uint64_t evaluations) const {
    if (config_.budget.is_timed() && evaluations == 0) return 1;  // To time its set-up.
    if (is_cooperative(config_.variants[job_.variant]))
      return is_alone_ ? kMaxEvaluations : evaluations + evaluations / 64 + (1 << 20);
    if (!config_.budget.is_timed()) return kMaxEvaluations;
    const double growth =
        std::min(kMostGrowthPerTurn, seconds_left() / std::max(seconds(), 1e-9) / 2);
    const double turn = std::max(kShortestTurn, growth * static_cast<double>(evaluations));
    return evaluations + static_cast<std::uint64_t>(std::min(turn, 1e15));
  }
  /// The least time by the clock that can pass before the budget is spent.
  [[nodiscard]] double seconds_left() const {
    const Budget& budget = config_.budget;
    if (!budget.is_timed()) return kMaxSeconds;
    if (budget.kind == BudgetKind::kSeconds) return budget.seconds - seconds();
    const double threads = is_alone_ ? static_cast<double>(context_.settings.threads) : 1;
    const double left = (budget.seconds * lanes() - clock_.core_seconds()) / threads;
    return left <= 0 ? 0
                     : std::max(left, is_cooperative(config_.variants[job_.variant]) ? 1e-4 : 1e-5);
  }
  [[nodiscard]] bool has_row_at(std::uint64_t evaluations) const {
    return evaluations > 0 && evaluations % config_.trace_every == 0;
  }

  [[nodiscard]] TransferState state() {
    return [this](Serialiser& serialiser) {
      search_->transfer(serialiser);
      for (RunRecorder& run : runs_) run.incumbent.transfer(serialiser);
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
      search_ = start_search_in(context_.instance.space(), host, variant.algorithm, seeds,
                                variant.parameters,
                                variant.is_scalar ? Kernel::kScalar : context_.settings.kernel);
    });
    if (config_.budget.is_timed()) setup_seconds_ = clock_.core_seconds();
    const auto path = checkpoint_path(context_.folder.path(), context_.study, job_);
    const std::optional<Checkpoint> saved = load_checkpoint(path, context_.study);
    if (!saved || saved->job.runs != job_.runs || saved->lanes != lanes_) return;
    for (const std::size_t lane : open_) {
      if (!runs_[lane].trace.can_resume_at(saved->trace_bytes[lane])) return;
    }
    if (!load_checkpoint(path, context_.study, state())) return;
    for (const std::size_t lane : open_) runs_[lane].trace.resume_at(saved->trace_bytes[lane]);
    clock_.set(saved->seconds, saved->core_seconds);
  }

  /// At a multiple of trace_every, or the end: adds trace rows, and ends the runs that are done.
  void record_point(const PausedRun& batch) {
    const bool is_durable = seconds() > kDurableSeconds;
    const bool needs_row = batch.is_at_mark || !has_row_at(search_->evaluations());
    std::vector<RunRow> rows;
    std::erase_if(open_, [&](std::size_t lane) {
      RunRecorder& run = runs_[lane];
      run.incumbent.observe(*search_, lane);
      PausedRun own = batch;
      own.is_on_target = run.incumbent.is_on_target();
      if (!batch.stop_reason() && !own.stop_reason()) {
        run.note_progress(search_->evaluations());
        return false;
      }
      run.take_history(search_->improvements(lane), run.take_result(search_->result(lane)));
      run.row.seconds = seconds();
      run.row.core_seconds = clock_.core_seconds() / lanes();
      run.row.setup_seconds = setup_seconds_ / lanes();
      rows.push_back(run.finish(needs_row, is_durable));
      return true;
    });
    if (!rows.empty()) context_.folder.add(rows, is_durable);
  }

  void keep_safe() {
    if (open_.empty()) return;
    const bool saves = now() - saved_at_ >= context_.settings.checkpoint_seconds;
    if (!saves && now() - flushed_at_ < kFlushSeconds &&
        runs_[open_[0]].trace.waiting_bytes() < kFlushBytes) {
      return;
    }
    for (const std::size_t lane : open_)
      runs_[lane].trace.flush(saves && seconds() > kDurableSeconds);
    flushed_at_ = now();
    if (!saves) return;
    Checkpoint checkpoint = {job_, lanes_, seconds(), clock_.core_seconds()};
    for (const RunRecorder& run : runs_)
      checkpoint.trace_bytes.push_back(run.trace.flushed_bytes());
    save_checkpoint(context_.folder.path(), context_.study, checkpoint, state(),
                    context_.should_stop);
    saved_at_ = now();
  }

  const JobContext& context_;
  const Config& config_;
  const Job& job_;
  bool is_alone_;
  std::size_t lanes_;  // The number of lanes among which the batch's time is divided.
  JobClock clock_;
  std::vector<RunRecorder> runs_;
  std::vector<std::size_t> open_;  // The lanes whose runs have no row yet.
  std::unique_ptr<Search> search_;
  double setup_seconds_ = 0;
  double flushed_at_ = now();
  double saved_at_ = now();
};

/// Makes a run of `auto` with solve(), which searches several copies of a problem whose weights are
/// too far apart for one. Such a run has no checkpoint, and records only its end.
void solve_in_one_call(const JobContext& context, const Job& job) {
  const Config& config = context.study.config;
  const Variant& variant = config.variants[job.variant];
  const bool is_alone = runs_alone(context.study, variant);
  RunRecorder run(context, job.key(0));
  std::stop_source stop;
  SolveOptions options = {.target = stopping_value(context.study, job.instance),
                          .threads = is_alone ? context.settings.threads : 1,
                          .seed = run.row.seed,
                          .progress =
                              [&](const Progress& /*progress*/) {
                                if (context.should_stop()) stop.request_stop();
                              },
                          .stop = stop.get_token(),
                          .parameters = variant.parameters,
                          .kernel = variant.is_scalar ? Kernel::kScalar : context.settings.kernel};
  if (config.budget.is_timed()) options.seconds = config.budget.seconds;
  if (!config.budget.is_timed()) options.evaluations = config.budget.evaluations;
  JobClock clock(is_alone);
  Answer answer;
  clock.charge([&] { answer = solve_problem(context.instance.problem(), options); });
  if (context.should_stop()) return;
  const std::uint64_t spent = options.evaluations.value_or(answer.evaluations);
  run.take_reports({.steps = {{spent, answer.exact_value}},
                    .solution = answer.solution,
                    .evaluations = spent,
                    .evaluations_to_best = spent,
                    .seconds = clock.seconds(),
                    .core_seconds = clock.core_seconds()});
  context.folder.add({run.finish(true, true)}, true);
}

class SearchRunner final : public Runner {
 public:
  void check_fits(const Variant& variant, const AnyProblem& problem) const override {
    try {
      find_algorithm(variant.algorithm).check_fits(problem);
    } catch (const std::invalid_argument& error) {
      throw InputError(error.what());
    }
  }
  void run(const JobContext& context, const Job& job) override {
    const bool is_auto = context.study.config.variants[job.variant].algorithm == kDefaultAlgorithm;
    is_auto&& needs_a_second_look(context.instance.space()) ? solve_in_one_call(context, job)
                                                            : SearchJob(context, job).run();
  }
};

}  // namespace

std::unique_ptr<Runner> make_search_runner() {
  return std::make_unique<SearchRunner>();
}

}  // namespace vlr
