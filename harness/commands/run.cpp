#include <fmt/format.h>

#include "harness/commands/study_request.hpp"
#include "harness/runners/run_study.hpp"
#include "harness/system/interrupt.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

/// A name may have commas of its own, so the longest one that fits is taken.
std::vector<std::string> variants_to_replace(std::string_view list, const Config& config) {
  std::vector<std::string> names;
  while (!list.empty()) {
    std::string_view longest;
    for (const Variant& variant : config.variants) {
      const bool fits = list == variant.name || list.starts_with(variant.name + ",");
      if (fits && variant.name.size() > longest.size()) longest = variant.name;
    }
    if (longest.empty())
      throw InputError("--replace",
                       "the config has no variant " + excerpt(list.substr(0, list.find(','))));
    names.emplace_back(longest);
    list.remove_prefix(std::min(longest.size() + 1, list.size()));
  }
  return names;
}

int run(const Arguments& arguments) {
  RunSettings settings = {arguments.kernel(), arguments.threads()};
  settings.checkpoint_seconds =
      arguments.seconds("checkpoint-every").value_or(settings.checkpoint_seconds);
  const StudyRequest request = request_study(arguments);
  settings.replaced =
      variants_to_replace(arguments.text("replace").value_or(""), request.study.config);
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
