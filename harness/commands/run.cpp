#include <fmt/format.h>

#include "analysis/output/number_text.hpp"
#include "harness/commands/study_request.hpp"
#include "harness/commands/terminal/progress_line.hpp"
#include "harness/commands/terminal/signals.hpp"
#include "harness/runners/run_study.hpp"
#include "harness/system/clock.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

using analysis::duration_text;

std::vector<std::string> variants_to_replace(std::string_view list, const Config& config) {
  const std::vector<std::string_view> known = names_of(config.variants);
  std::vector<std::string> names = split_names(list, known);
  for (const std::string& name : names) {
    if (std::ranges::count(known, name) == 0)
      throw InputError("--replace", "the config has no variant " + excerpt(name));
  }
  return names;
}

StoredStudy run_with_progress(const StudyRequest& request, RunSettings settings) {
  const Config& config = request.study.config;
  const double began = now();
  std::optional<ProgressLine> line(std::in_place, 10);
  std::optional<StudyProgress> last;
  const auto rate = [&] {
    return fmt::format("{:.3g} evaluations/s", last->evaluations / last->seconds);
  };
  settings.should_stop = is_interrupted;
  settings.on_warning = [](const Message& warning) { warn(warning.for_command); };
  settings.on_start = [&](const Outlook& outlook) {
    const double seconds = outlook.seconds.value_or(0);
    fmt::print(stderr, "{}: {} runs of {}, {} already done{}; kernel {}, threads {}; in {}\n",
               config.name, outlook.planned, config.budget_text(), outlook.stored,
               seconds > 0
                   ? fmt::format(", {} {} to go", config.stop_at_best_known ? "up to" : "about",
                                 duration_text(seconds))
                   : "",
               kernel_name(settings.kernel), settings.threads, request.folder.string());
    if (outlook.spare_runs > 0)
      fmt::print(stderr, "note: {}\n", outlook.spare_notice().for_command);
  };
  settings.on_progress = [&](const StudyProgress& progress) {
    last = progress;
    if (progress.share <= 0) return;
    const double left = std::max(0.0, progress.seconds / progress.share - progress.seconds);
    line->show(progress.share, fmt::format("{}, {} left", rate(), duration_text(left)));
  };
  catch_interrupts();
  StoredStudy stored = run_study(request.study, request.instances, request.folder, settings);
  release_interrupts();
  line.reset();
  if (last)
    fmt::print(stderr, "{}: done in {}, at {}\n", config.name, duration_text(now() - began),
               rate());
  return stored;
}

int run(const Arguments& arguments) {
  RunSettings settings = {arguments.kernel(), arguments.threads()};
  settings.call_function = arguments.launcher.call_function;
  settings.checkpoint_seconds =
      arguments.seconds("checkpoint-every").value_or(settings.checkpoint_seconds);
  const StudyRequest request = request_study(arguments);
  settings.replaced =
      variants_to_replace(arguments.text("replace").value_or(""), request.study.config);
  if (arguments.has("where")) {
    fmt::print("{}\n", request.folder.string());
    return 0;
  }
  const std::vector<StoredStudy> stored = {run_with_progress(request, settings)};
  return conclude_study(stored, arguments);
}

}  // namespace

Command run_command() {
  std::vector<Option> options = study_options();
  options.insert(
      options.end(),
      {kThreadsOption,
       {"shard", "I/N", "only the I-th of N parts, counting from 1"},
       {"replace", "A,B", "drop the stored runs of these variants, and make them again"},
       kReportOption,
       {"directory", "DIR", "what the config's paths are relative to (default: its folder)"},
       {"where", "", "only print the result folder's path"}});
  return {"run", "CONFIG", "Run a study, or go on with it", 1, 1, options, run};
}

}  // namespace vlr
