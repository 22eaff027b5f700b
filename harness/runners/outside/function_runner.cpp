#include <fmt/format.h>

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

  void check_fits(const Variant& /*variant*/, const AnyProblem& /*problem*/) const override {}

  /// Whatever the function does, the run gets a row.
  void run(const JobContext& context, const Job& job) override {
    const Config& config = context.study.config;
    RunRecorder run(context, job.key(0));
    const double began = now();
    const auto should_stop = [&] {
      if (config.budget.is_timed()) context.report((now() - began) / config.budget.seconds, 0);
      return context.should_stop();
    };
    const ReportedRun reported = context.settings.call_function(
        {config.variants[job.variant], config.instances[job.instance], context.instance,
         run.row.seed, config.budget, stopping_value(context.study, job.instance), should_stop});
    if (context.should_stop()) return;
    context.file_record.take(context, config.variants[job.variant], reported.files);
    run.take_reports(reported);
    context.report(1, static_cast<double>(reported.evaluations));
    const bool is_durable = reported.seconds > kDurableSeconds;
    context.folder.add({run.finish(true, is_durable)}, is_durable);
  }
};

}  // namespace

std::unique_ptr<Runner> make_function_runner() {
  return std::make_unique<FunctionRunner>();
}

}  // namespace vlr
