#include <algorithm>

#include "harness/runners/batch.hpp"
#include "harness/runners/checkpoint.hpp"
#include "harness/runners/run_recorder.hpp"
#include "harness/system/clock.hpp"
#include "harness/system/interrupted.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

constexpr double kFlushSeconds = 1;
constexpr std::size_t kFlushBytes = 1 << 20;

/// A job that has the process to itself is charged for every thread.
Batch::Clock clock_for(const BatchOrder& order) {
  return [id = order.own_threads > 0 ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_THREAD_CPUTIME_ID] {
    return Cost{now(), seconds_on(id)};
  };
}

Host host_for(const JobContext& context, const BatchOrder& order) {
  Host host = {[&] {
    if (context.should_stop()) throw Interrupted("interrupted");
  }};
  host.for_each = [&, is_alone = order.own_threads > 0](std::size_t count, const auto& work) {
    if (is_alone) return context.pool.for_each(count, work);
    for (std::size_t i = 0; i < count; ++i) work(i);
  };
  return host;
}

/// A batch with its files: the traces as they grow, and a checkpoint.
class SearchJob {
 public:
  SearchJob(const JobContext& context, const Job& job, const BatchOrder& order)
      : context_(context),
        job_(job),
        head_{job, order.seeds.size(), order.is_watched},
        batch_(context.instance.space(), order, host_for(context, order), clock_for(order)) {
    for (std::size_t lane = 0; lane < job.runs.size(); ++lane) {
      runs_.emplace_back(context, job.key(lane));
      if (context.folder.has(context.study, job.key(lane))) batch_.close(lane);
    }
    resume();
  }

  void run() {
    while (!batch_.open_lanes().empty()) {
      const std::uint64_t before = batch_.evaluations();
      std::vector<RunRow> rows;
      batch_.take_turn(context_.should_stop, [&](std::size_t lane, const ReportedRun& run) {
        rows.push_back(runs_[lane].finish(run));
      });
      if (!rows.empty()) context_.folder.add(rows, batch_.seconds() > kDurableSeconds);
      if (context_.should_stop() && !batch_.open_lanes().empty()) return;
      context_.report(batch_.share_done(),
                      static_cast<double>((batch_.evaluations() - before) * job_.runs.size()));
      keep_safe();
    }
    std::filesystem::remove(checkpoint_path(context_.folder.path(), context_.study, job_));
  }

 private:
  [[nodiscard]] TransferState state() {
    return [this](Serialiser& serialiser) { batch_.transfer(serialiser); };
  }

  void resume() {
    const auto path = checkpoint_path(context_.folder.path(), context_.study, job_);
    const std::optional<Checkpoint> saved = load_checkpoint(path, context_.study);
    if (!saved || saved->job.runs != job_.runs || saved->lanes != head_.lanes ||
        saved->is_watched != head_.is_watched)
      return;
    for (const std::size_t lane : batch_.open_lanes()) {
      if (!runs_[lane].trace.can_resume_at(saved->trace_bytes[lane])) return;
    }
    if (!load_checkpoint(path, context_.study, state())) return;
    for (const std::size_t lane : batch_.open_lanes())
      runs_[lane].trace.resume_at(saved->trace_bytes[lane]);
  }

  void keep_safe() {
    const std::vector<std::size_t>& open = batch_.open_lanes();
    if (open.empty()) return;
    for (const std::size_t lane : open) runs_[lane].add_to_trace(batch_.take_trace(lane));
    const bool saves = now() - saved_at_ >= context_.settings.checkpoint_seconds;
    if (!saves && now() - flushed_at_ < kFlushSeconds &&
        runs_[open[0]].trace.waiting_bytes() < kFlushBytes) {
      return;
    }
    for (const std::size_t lane : open)
      runs_[lane].trace.flush(saves && batch_.seconds() > kDurableSeconds);
    flushed_at_ = now();
    if (!saves) return;
    Checkpoint checkpoint = head_;
    for (const RunRecorder& run : runs_)
      checkpoint.trace_bytes.push_back(run.trace.flushed_bytes());
    save_checkpoint(context_.folder.path(), context_.study, checkpoint, state(),
                    context_.should_stop);
    saved_at_ = now();
  }

  const JobContext& context_;
  const Job& job_;
  Checkpoint head_;
  Batch batch_;
  std::vector<RunRecorder> runs_;
  double flushed_at_ = now();
  double saved_at_ = now();
};

/// Makes a run of `auto` with solve(), which searches several copies of a problem whose weights are
/// too far apart for one. Such a run has no checkpoint, and records only its end.
void solve_in_one_call(const JobContext& context, const Job& job, const BatchOrder& order) {
  SolveOptions options = {.target = order.target,
                          .threads = std::max<std::size_t>(order.own_threads, 1),
                          .seed = order.seeds[0],
                          .progress =
                              [&](const Progress& /*progress*/) {
                                if (context.should_stop()) throw Interrupted("interrupted");
                              },
                          .parameters = order.parameters,
                          .kernel = order.kernel};
  if (order.budget.is_timed()) options.seconds = order.budget.seconds;
  if (!order.budget.is_timed()) options.evaluations = order.budget.evaluations;
  const Batch::Clock clock = clock_for(order);
  const double began = clock().core_seconds;
  const Answer answer = solve_problem(context.instance.problem(), options);
  const std::uint64_t spent = options.evaluations.value_or(answer.evaluations);
  const ReportedRun run = {.steps = {{spent, answer.exact_value}},
                           .solution = answer.solution,
                           .evaluations = spent,
                           .evaluations_to_best = spent,
                           .seconds = answer.seconds,
                           .core_seconds = clock().core_seconds - began};
  context.folder.add({RunRecorder(context, job.key(0)).finish(run)}, true);
}

class SearchRunner final : public Runner {
 public:
  void check_fits(const Variant& variant, const Instance& instance) const override {
    check_algorithm_fits(variant, instance);
  }
  void run(const JobContext& context, const Job& job) override {
    const BatchOrder order = order_for(context, job);
    if (order.algorithm == kDefaultAlgorithm && needs_a_second_look(context.instance.space()))
      return solve_in_one_call(context, job, order);
    SearchJob(context, job, order).run();
  }
};

}  // namespace

void check_algorithm_fits(const Variant& variant, const Instance& instance) {
  try {
    find_algorithm(variant.algorithm).check_fits(instance.problem());
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

BatchOrder order_for(const JobContext& context, const Job& job) {
  const Study& study = context.study;
  const Variant& variant = study.config.variants[job.variant];
  BatchOrder order = {.algorithm = variant.algorithm,
                      .parameters = variant.parameters,
                      .kernel = variant.is_scalar ? Kernel::kScalar : context.settings.kernel,
                      .runs = job.runs,
                      .budget = study.config.budget_of(job.instance),
                      .trace_every = study.config.trace_every,
                      .target = stopping_value(study, job.instance),
                      .own_threads = runs_alone(study, variant) ? context.settings.threads : 0,
                      .is_watched = variant.is_watched};
  for (const auto& [name, value] : variant.users_parameters()) order.parameters.erase(name);
  for (std::size_t lane = 0; lane < job.runs.size(); ++lane)
    order.seeds.push_back(run_seed(study, job.key(lane)));
  // Runs that nobody asked for fill a timed batch, since an idle lane costs less than a busy one.
  while (order.budget.is_timed() && takes_a_lane(study, job) &&
         order.seeds.size() < lane_count(order.kernel))
    order.seeds.push_back(order.seeds.back() + 1);
  return order;
}

std::unique_ptr<Runner> make_search_runner() {
  return std::make_unique<SearchRunner>();
}

}  // namespace vlr
