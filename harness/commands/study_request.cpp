#include "harness/commands/study_request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "harness/study/instance_list.hpp"
#include "harness/system/files.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

std::vector<InstanceEntry> pick_instances(const Config& config, std::string_view list) {
  const auto own = [&](const auto& is_it) {
    const auto found = std::find_if(config.instances.begin(), config.instances.end(), is_it);
    return found == config.instances.end() ? nullptr : &*found;
  };
  std::vector<InstanceEntry> picked;
  for (const std::string& name : split_list(list)) {
    if (!is_usable_name(name))
      throw InputError("--instances", excerpt(name) + " is empty or unusable");
    if (const auto* known =
            own([&](const InstanceEntry& e) { return e.name == name || e.matched_as == name; })) {
      picked.push_back(*known);
    } else if (!names_many(name, fs::current_path())) {
      picked.push_back(single_instance(name, fs::current_path()));
    } else {
      for (const InstanceEntry& match : matching_instances(name, fs::current_path())) {
        std::error_code ignored;
        const auto* same = own([&](const InstanceEntry& e) {
          return e.source.location == match.source.location ||
                 fs::equivalent(e.source.location, match.source.location, ignored);
        });
        picked.push_back(same != nullptr ? *same : match);
      }
    }
  }
  tell_namesakes_apart(picked);
  std::set<std::string> names;
  for (const InstanceEntry& entry : picked) {
    if (!names.insert(entry.name).second)
      throw InputError("--instances", excerpt(entry.name) + " is given twice");
  }
  return picked;
}

Config with_overrides(Config config, const Arguments& arguments) {
  arguments.allow_one_of({"evaluations", "seconds", "core-seconds"});
  if (const auto list = arguments.text("instances"))
    config.instances = pick_instances(config, *list);
  config.list_its_own();
  config.runs = arguments.count("runs", 1, kMaxRuns).value_or(config.runs);
  if (arguments.has("keep-spare-runs")) config.kept_batch = kKernelsBatch;
  config.seed = arguments.count("seed", 0, UINT64_MAX).value_or(config.seed);
  if (const auto count = arguments.count("evaluations", 1, kMaxEvaluations)) {
    config.budget = {BudgetKind::kEvaluations, *count, 0};
  }
  if (const auto seconds = arguments.seconds("seconds")) {
    config.budget = {BudgetKind::kSeconds, 0, *seconds};
  }
  if (const auto seconds = arguments.seconds("core-seconds")) {
    config.budget = {BudgetKind::kCoreSeconds, 0, *seconds};
  }
  if (arguments.has("evaluations") || arguments.has("seconds") || arguments.has("core-seconds")) {
    for (InstanceEntry& entry : config.instances) entry.budget.reset();
  }
  for (std::size_t i = 0; i < config.instances.size(); ++i) {
    if (config.budget_of(i).amount() > 0) continue;
    throw InputError(config.instances[i].name,
                     "it has no budget, and the config has none for the whole study");
  }
  return config;
}

/// A trial gets a folder of its own, so that it never overwrites or blocks the full results.
/// Fewer runs or instances are no trial: they are the first part of the full study.
fs::path default_folder(const Config& written, const Config& config,
                        const std::optional<Shard>& shard) {
  std::string suffix;
  const bool has_lost_a_budget =
      std::ranges::any_of(written.instances, [&](const InstanceEntry& own) {
        const auto kept = std::ranges::find(config.instances, own.name, &InstanceEntry::name);
        return kept != config.instances.end() && kept->budget != own.budget;
      });
  if (config.budget != written.budget || has_lost_a_budget) suffix += "-" + config.budget.text();
  if (config.seed != written.seed) suffix += fmt::format("-seed-{}", config.seed);
  const bool has_strangers = std::any_of(
      config.instances.begin(), config.instances.end(), [&](const InstanceEntry& entry) {
        return std::none_of(written.instances.begin(), written.instances.end(),
                            [&](const InstanceEntry& own) { return own.name == entry.name; });
      });
  if (has_strangers) suffix += "-other-instances";
  if (!suffix.empty()) suffix = "-trial" + suffix;
  if (shard) suffix += fmt::format("-shard-{}-of-{}", shard->index, shard->count);
  std::replace(suffix.begin(), suffix.end(), ' ', '-');
  return fs::path("results") / (file_name_for(config.name) + suffix);
}

}  // namespace

std::vector<Option> study_options() {
  return {{"out", "DIR", "the result folder (default: results/NAME; a trial gets its own)"},
          {"instances", "G1,G2", "these instances instead of the config's"},
          {"runs", "N", "runs of each instance and variant"},
          {"evaluations", "E", "a budget of evaluations a run, such as 3e7"},
          {"seconds", "S", "a budget by the clock; runs in lanes share a core meanwhile"},
          {"core-seconds", "S", "a budget of processor time a run: the fair one for comparisons"},
          {"seed", "S", "the study's seed"},
          {"keep-spare-runs", "", "keep the runs that fill the other lanes of a timed batch"},
          {"checkpoint-every", "S", "seconds between checkpoints of a batch (default: 55)"},
          kKernelOption,
          kReferenceOption};
}

StudyRequest request_study(const Arguments& arguments) {
  const Config written =
      load_config(arguments.operands[0], arguments.text("directory").value_or(""));
  const Config config = with_overrides(written, arguments);
  const auto part = arguments.text("shard");
  const auto shard = part ? std::optional(parse_shard(*part)) : std::nullopt;
  const fs::path folder =
      arguments.text("out").value_or(default_folder(written, config, shard).string());
  StudyRequest request = {prepare_study(config, folder, shard, arguments.kernel())};
  request.folder = folder;
  for (std::size_t i = 0; i < config.instances.size(); ++i) {
    if (is_built_in(config.instances[i].source.location)) continue;
    describe_instance(config.instances[i].name, request.instances[i]);
  }
  for (const std::string& warning : request.warnings) warn(warning);
  return request;
}

}  // namespace vlr
