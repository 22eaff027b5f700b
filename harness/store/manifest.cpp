#include "harness/store/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <ctime>
#include <fstream>

#include "harness/system/files.hpp"
#include "harness/system/json_file.hpp"
#include "harness/system/version.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

std::string facts_json(const Study& study, std::size_t index, const fs::path& folder) {
  const InstanceEntry& entry = study.config.instances[index];
  const InstanceFacts& facts = study.facts[index];
  std::string text =
      fmt::format(R"({{"name":{},"digest":"{}","variables":{},"terms":{},"sense":"{}","runs":{})",
                  json_string(entry.name), facts.digest, facts.variables, facts.terms,
                  facts.sense == Sense::kMinimize ? "minimize" : "maximize", facts.runs);
  text += fmt::format(R"(,"reading":{})", static_cast<int>(facts.edition));
  if (const fs::path path = entry.source.location; path.is_absolute()) {
    std::error_code ignored;
    text += R"(,"relative_path":)" + json_string(fs::relative(path, folder, ignored).string());
  }
  return text + "}";
}

void read_instances(const JsonValue& list, const fs::path& folder, Study& study) {
  const std::vector<JsonValue> items = list.items();
  if (items.size() != study.config.instances.size()) list.fail("this differs from the config");
  for (std::size_t i = 0; i < items.size(); ++i) {
    const JsonValue& item = items[i];
    study.facts.push_back(
        {item["digest"].text(), item["variables"].count(), item["terms"].count(),
         item["sense"].text() == "minimize" ? Sense::kMinimize : Sense::kMaximize,
         item["runs"].count(1, kMaxRuns),
         static_cast<Edition>(item.find("reading") ? item["reading"].count(1, 100) : 1)});
    // A folder that moved together with its graphs finds them by their relative paths.
    std::string& location = study.config.instances[i].source.location;
    std::error_code ignored;
    if (const auto relative = item.find("relative_path");
        relative && !fs::exists(location, ignored) &&
        fs::exists(folder / relative->text(), ignored)) {
      location = fs::absolute(folder / relative->text()).string();
    }
  }
}

/// By the variant's name. A variant that is not listed has revision 1.
void read_revisions(const std::optional<JsonValue>& revisions, Config& config) {
  for (Variant& variant : config.variants) {
    const auto revision = revisions ? revisions->find(variant.name) : std::nullopt;
    variant.revision = revision ? revision->count(1) : 1;
  }
}

std::string revisions_json(const Config& config) {
  std::vector<std::string> items;
  for (const Variant& variant : config.variants) {
    if (variant.is_outside()) continue;
    items.push_back(fmt::format("{}:{}", json_string(variant.name), variant.revision));
  }
  return fmt::format("{{{}}}", fmt::join(items, ","));
}

/// By the variant's name, a list of names and digests.
void read_program_files(const std::optional<JsonValue>& all, Config& config) {
  for (Variant& variant : config.variants) {
    const auto list = all ? all->find(variant.name) : std::nullopt;
    if (!list) continue;
    ProgramFiles& files = variant.program.digests.emplace();
    if (list->dump() == "[]") continue;
    for (const JsonValue& file : list->items())
      files[file["name"].text()].digest = file["digest"].text();
  }
}

std::string program_files_json(const Config& config) {
  std::vector<std::string> items;
  for (const Variant& variant : config.variants) {
    if (!variant.program.digests) continue;
    std::vector<std::string> files;
    for (const auto& [word, file] : *variant.program.digests)
      files.push_back(
          fmt::format(R"({{"name":{},"digest":"{}"}})", json_string(word), file.digest));
    items.push_back(fmt::format("{}:[{}]", json_string(variant.name), fmt::join(files, ",")));
  }
  return fmt::format("{{{}}}", fmt::join(items, ","));
}

}  // namespace

Provenance this_program(std::string_view kernel, std::size_t threads) {
#ifdef __clang__
  const std::string compiler = __VERSION__;
#else
  const std::string compiler = "GCC " __VERSION__;
#endif
  return {kVersion, kCommit, compiler, processor_name(), std::string(kernel), threads};
}

std::string utc_now() {
  const std::time_t time = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&time, &parts))};
}

Manifest read_manifest(const fs::path& folder) {
  const fs::path path = folder / "manifest.json";
  if (!fs::exists(path)) throw InputError(folder.string(), "not a result folder: no manifest.json");
  const JsonValue root = JsonValue::parse(read_text_file(path));
  if (const JsonValue version = root["format_version"]; version.count(1) > kFormatVersion) {
    version.fail(fmt::format("a later vlr wrote this; this one reads up to format version {}",
                             kFormatVersion));
  }
  Manifest manifest;
  Study& study = manifest.study;
  study.config =
      parse_config({path.string() + " (config)", root["config"].dump()}, folder, Paths::kLiteral);
  read_revisions(root.find("revisions"), study.config);
  read_program_files(root.find("program_files"), study.config);
  const auto accounting = root.find("accounting");
  if (study.config.budget.is_timed() &&
      (!accounting || accounting->choice({"lane", "batch"}) == "batch")) {
    study.accounting = Accounting::kSharedBatch;
  }
  study.random_stream = root["random_stream"].text();
  read_instances(root["instances"], folder, study);
  if (const auto shard = root.find("shard")) {
    const std::uint64_t count = (*shard)["count"].count(1, kMaxRuns);
    study.shard = Shard{(*shard)["index"].count(1, count), count};
  }
  manifest.provenance = {root["version"].text(),   root["commit"].text(), root["compiler"].text(),
                         root["processor"].text(), root["kernel"].text(), root["threads"].count()};
  manifest.started = root["started"].text();
  manifest.finished = root["finished"].text();
  manifest.seconds = root["seconds"].real();
  manifest.trimmed = root["trimmed"].flag();
  return manifest;
}

void write_manifest(const fs::path& folder, const Manifest& manifest) {
  const Study& study = manifest.study;
  std::vector<std::string> instances;
  for (std::size_t i = 0; i < study.facts.size(); ++i) {
    instances.push_back(facts_json(study, i, folder));
  }
  const std::string shard = study.shard ? fmt::format(R"("shard":{{"index":{},"count":{}}},)",
                                                      study.shard->index, study.shard->count)
                                        : "";
  const Provenance& by = manifest.provenance;
  const std::string text = fmt::format(
      R"({{"format_version":{},"random_stream":{},{}"trimmed":{},"version":{},"commit":{},)"
      R"("compiler":{},"processor":{},"kernel":{},"threads":{},"started":{},"finished":{},)"
      R"("seconds":{:.3f},"accounting":"{}","revisions":{},"program_files":{},"config":{},"instances":[{}]}})",
      kFormatVersion, json_string(study.random_stream), shard, manifest.trimmed,
      json_string(by.version), json_string(by.commit), json_string(by.compiler),
      json_string(by.processor), json_string(by.kernel), by.threads, json_string(manifest.started),
      json_string(manifest.finished), manifest.seconds,
      study.accounting == Accounting::kLane ? "lane" : "batch", revisions_json(study.config),
      program_files_json(study.config), config_json(study.config), fmt::join(instances, ","));
  replace_file(folder / "manifest.json", indent_json(text));
}

}  // namespace vlr
