#include "harness/runners/file_record.hpp"
#include "harness/runners/run_recorder.hpp"
#include "harness/system/clock.hpp"

namespace vlr {
namespace {

class FunctionRunner final : public Runner {
 public:
  void check(const Config& /*config*/, const Variant& variant) const override {
    const std::filesystem::path& folder = variant.function.folder;
    if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored))
      throw InputError("cannot find its saved function, " + folder.string());
  }

  void check_fits(const Variant& variant, const Instance& instance) const override {
    if (!variant.is_function()) check_algorithm_fits(variant, instance);
  }

  /// Whatever the function does, each run gets a row.
  void run(const JobContext& context, const Job& job) override {
    const Config& config = context.study.config;
    const Variant& variant = config.variants[job.variant];
    FunctionCall call = {variant,
                         config.instances[job.instance],
                         context.instance,
                         run_seed(context.study, job.key(0)),
                         config.budget_of(job.instance),
                         stopping_value(context.study, job.instance)};
    if (!variant.is_function()) {
      call.batch = order_for(context, job);
      if (call.budget.kind == BudgetKind::kCoreSeconds)
        call.budget.seconds *= static_cast<double>(call.batch->seeds.size());
    }
    call.should_stop = [&, began = now()] {
      if (call.budget.is_timed()) context.report((now() - began) / call.budget.seconds, 0);
      return context.should_stop();
    };
    FunctionOutcome outcome = context.settings.call_function(call);
    if (context.should_stop()) return;
    context.file_record.take(context, variant, outcome.files);
    outcome.runs.resize(job.runs.size(), ReportedRun(outcome.runs.back()));
    std::vector<RunRow> rows;
    double evaluations = 0;
    for (std::size_t lane = 0; lane < job.runs.size(); ++lane) {
      evaluations += static_cast<double>(outcome.runs[lane].evaluations);
      rows.push_back(RunRecorder(context, job.key(lane))
                         .check_and_finish(outcome.runs[lane], lane == 0 ? outcome.printed : ""));
    }
    context.report(1, evaluations);
    context.folder.add(rows, rows[0].seconds > kDurableSeconds);
  }
};

}  // namespace

std::unique_ptr<Runner> make_function_runner() {
  return std::make_unique<FunctionRunner>();
}

}  // namespace vlr
