#include "harness/runners/preparation.hpp"

#include <fmt/format.h>

#include <map>

#include "harness/runners/run_study.hpp"
#include "harness/store/manifest.hpp"
#include "harness/study/stored_reading.hpp"
#include "harness/system/message.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

constexpr std::uint64_t kMaxShards = 100'000;
constexpr double kMaxTraceRows = 1e10;

void check_size(const Config& config) {
  const double runs = static_cast<double>(config.runs) *
                      static_cast<double>(config.instances.size() * config.variants.size());
  if (runs > kMaxRuns) {
    throw InputError(config.name, fmt::format("{} runs in all; the limit is {}", runs, kMaxRuns));
  }
  const std::uint64_t rows = config.largest_budget().evaluations / config.trace_every;
  if (runs * static_cast<double>(rows) > kMaxTraceRows) {
    throw InputError(config.name, "the traces would have more than 1e10 rows; raise trace_every");
  }
}

/// An ambiguous file gets the flags of the reading that the folder's runs were made on, and the
/// folder's manifest then records them.
std::vector<Instance> load_instances(Config& config, const std::filesystem::path& folder) {
  std::map<std::string, std::string> digests;
  if (std::error_code ignored; std::filesystem::exists(folder / "manifest.json", ignored)) {
    const Study stored = read_manifest(folder).study;
    for (std::size_t i = 0; i < stored.facts.size(); ++i)
      digests[stored.config.instances[i].name] = stored.facts[i].digest;
  }
  std::vector<Instance> instances;
  for (InstanceEntry& entry : config.instances) {
    if (entry.given) {
      instances.emplace_back(entry.given->problem, "");
      continue;
    }
    const auto stored = digests.find(digests.contains(entry.name) ? entry.name : entry.matched_as);
    StoredReading reading = stored == digests.end() ? StoredReading{load_instance(entry.source)}
                                                    : read_as_stored(entry.source, stored->second);
    if (reading.instance.problem().is_black_box()) {
      throw InputError(
          entry.name,
          "this is a black box, whose function has to be given to vlr.study() in Python");
    }
    if (!reading.added_flags.empty()) config.warnings.push_back(reading.notice(entry.name));
    instances.push_back(std::move(reading.instance));
  }
  return instances;
}

std::vector<std::string> warnings_on_settings(const Study& study) {
  const Config& config = study.config;
  std::vector<std::string> warnings = config.warnings;
  std::map<std::string, std::string> names;
  std::vector<std::string> unbounded;
  for (std::size_t i = 0; i < study.facts.size(); ++i) {
    const std::string& name = config.instances[i].name;
    if (const auto [first, is_new] = names.emplace(study.facts[i].digest, name); !is_new) {
      warnings.push_back(
          fmt::format("{} and {} are the same problem, so it counts twice", first->second, name));
    }
    if (config.stop_at_best_known && !best_known_value(study, i)) unbounded.push_back(name);
  }
  if (!unbounded.empty()) {
    warnings.push_back(
        fmt::format("{} instances have no best-known value to stop at, the first being {}",
                    unbounded.size(), unbounded[0]));
  }
  return warnings;
}

}  // namespace

Shard parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto index = parse_count(text.substr(0, slash));
  const auto count = parse_count(text.substr(slash + 1));
  if (slash == std::string::npos || !index || !count || *index < 1 || *index > *count ||
      *count > kMaxShards) {
    throw OptionError(option_text("shard") + " takes I/N, with I from 1 to N, not " +
                      excerpt(text));
  }
  return {*index, *count};
}

PreparedStudy prepare_study(Config config, const std::filesystem::path& folder,
                            const std::optional<Shard>& shard, Kernel kernel) {
  check_size(config);
  if (config.kept_batch == kKernelsBatch) config.kept_batch = lane_count(kernel);
  PreparedStudy prepared = {.instances = load_instances(config, folder)};
  check_runnable(config, prepared.instances);
  prepared.study = describe_study(config, prepared.instances);
  prepared.study.shard = shard;
  prepared.warnings = warnings_on_settings(prepared.study);
  return prepared;
}

}  // namespace vlr
