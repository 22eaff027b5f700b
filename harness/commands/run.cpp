#include <fmt/format.h>

#include "harness/commands/study_request.hpp"
#include "harness/jobs/runner.hpp"
#include "harness/system/interrupt.hpp"

namespace vlr {
namespace {

int run(const Arguments& arguments) {
  RunSettings settings = {arguments.kernel(), arguments.threads()};
  settings.checkpoint_seconds =
      arguments.seconds("checkpoint-every").value_or(settings.checkpoint_seconds);
  const StudyRequest request = request_study(arguments);
  if (arguments.has("where")) {
    fmt::print("{}\n", request.folder.string());
    return 0;
  }
  catch_interrupts();
  const std::vector<StoredStudy> stored = {
      run_study(request.study, request.instances, request.folder, settings)};
  release_interrupts();
  return conclude_study(stored, arguments);
}

}  // namespace

Command run_command() {
  std::vector<Option> options = study_options();
  options.insert(options.end(), {kThreadsOption,
                                 {"shard", "I/N", "only the I-th of N parts, counting from 1"},
                                 kReportOption,
                                 {"directory", "DIR",
                                  "what the config's paths are relative to (default: its folder)"},
                                 {"where", "", "only print the result folder's path"}});
  return {"run", "CONFIG", "Run a study, or go on with it", 1, 1, options, run};
}

}  // namespace vlr
