#include "harness/store/manifest.hpp"

#include <fmt/format.h>

#include <array>
#include <ctime>
#include <fstream>
#include <nlohmann/json.hpp>

#include "harness/store/kept_inputs.hpp"
#include "harness/study/placeholders.hpp"
#include "harness/system/files.hpp"
#include "harness/system/json_file.hpp"
#include "harness/system/paths.hpp"
#include "harness/system/version.hpp"
#include "instances/text/digest.hpp"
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

Json facts_json(const Study& study, std::size_t index, const fs::path& folder) {
  const InstanceEntry& entry = study.config.instances[index];
  const InstanceFacts& facts = study.facts[index];
  Json object = {
      {"name", entry.name},   {"digest", facts.digest},           {"variables", facts.variables},
      {"terms", facts.terms}, {"sense", sense_name(facts.sense)}, {"runs", facts.runs}};
  if (!facts.is_quadratic) object["quadratic"] = false;
  if (facts.is_black_box) object["black_box"] = true;
  if (facts.has_constraints) object["constraints"] = true;
  if (facts.optimum) {
    object["optimum"] = to_text(facts.optimum->value);
    object["proof"] = facts.optimum->method;
  }
  if (const fs::path path = entry.source.location; path.is_absolute()) {
    std::error_code ignored;
    if (!place_in(folder, path) || !entry.is_kept)
      object["relative_path"] = veiled_relative(fs::relative(path, folder, ignored));
  }
  return object;
}

void read_instances(const JsonValue& list, Unveiler& unveiler, Study& study) {
  const std::vector<JsonValue> items = list.items();
  if (items.size() != study.config.instances.size()) list.fail("this differs from the config");
  for (std::size_t i = 0; i < items.size(); ++i) {
    const JsonValue& item = items[i];
    study.facts.push_back({item["digest"].text(), item["variables"].count(), item["terms"].count(),
                           item["sense"].text() == "minimize" ? Sense::kMinimize : Sense::kMaximize,
                           item["runs"].count(1, kMaxRuns),
                           !item.find("quadratic") || item["quadratic"].flag(),
                           item.find("black_box") && item["black_box"].flag(),
                           item.find("constraints") && item["constraints"].flag()});
    if (const auto optimum =
            item.find("optimum") ? parse_number(item["optimum"].text()) : std::nullopt)
      study.facts.back().optimum = {*optimum, item["proof"].text()};
    // A folder that moved together with its graphs finds them by their relative paths.
    std::string& location = study.config.instances[i].source.location;
    std::error_code ignored;
    if (!item.find("relative_path") || fs::exists(location, ignored)) continue;
    const fs::path moved = unveiler.relative(item["relative_path"].text());
    if (fs::exists(moved, ignored)) location = moved.string();
  }
}

/// By the variant's name. A variant that is not listed has revision 1.
void read_revisions(const std::optional<JsonValue>& revisions, Config& config) {
  for (Variant& variant : config.variants) {
    const auto revision = revisions ? revisions->find(variant.name) : std::nullopt;
    variant.revision = revision ? revision->count(1) : 1;
  }
}

Json revisions_json(const Config& config) {
  Json revisions = Json::object();
  for (const Variant& variant : config.variants) {
    if (!variant.is_outside()) revisions[variant.name] = variant.revision;
  }
  return revisions;
}

/// By the variant's name, a list of names and digests.
void read_used_files(const std::optional<JsonValue>& all, Unveiler& unveiler, Config& config) {
  for (Variant& variant : config.variants) {
    const auto list = all ? all->find(variant.name) : std::nullopt;
    if (!list) continue;
    UsedFiles& files = variant.files.used.emplace();
    if (list->dump() == "[]") continue;
    for (const JsonValue& file : list->items()) {
      const std::string name = unveiler(file["name"].text());
      const bool is_the_program = variant.is_program() && name == variant.program.command[0];
      files[name] = {file["digest"].text(),
                     is_the_program || (file.find("code") && file["code"].flag()),
                     file.find("module") ? file["module"].text() : ""};
    }
  }
}

Json used_files_json(const Config& config) {
  Json all = Json::object();
  for (const Variant& variant : config.variants) {
    if (!variant.files.used) continue;
    Json& files = all[variant.name] = Json::array();
    for (const auto& [name, file] : *variant.files.used) {
      Json& object = files.emplace_back(Json{{"name", veiled(name)}, {"digest", file.digest}});
      if (file.is_code) object["code"] = true;
      if (!file.module.empty()) object["module"] = file.module;
    }
  }
  return all;
}

/// Passes each text of a config that may hold a path through `change`.
Json with_paths_changed(Json config, const std::function<std::string(std::string_view)>& change) {
  const auto change_text = [&](Json& text) {
    if (text.is_string()) text = change(text.get<std::string>());
  };
  for (Json& instance : config["instances"]) {
    if (instance.contains("path")) change_text(instance["path"]);
  }
  for (Json& variant : config["variants"]) {
    for (const auto& entry : variant.items()) {
      if (entry.key() == "name") continue;
      for (Json& text : entry.value()) change_text(text);  // A lone text iterates as itself.
    }
  }
  return config;
}

/// Format versions 1 and 2 had three places in a command, and passed on all other braces.
void quote_old_braces(Config& config) {
  const PlaceValues places = {{"instance", ""}, {"seed", ""}, {"seconds", ""}};
  for (Variant& variant : config.variants) {
    for (std::string& argument : variant.program.command)
      argument = with_other_names_quoted(argument, places);
  }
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
  Unveiler unveiler(folder);
  const Json config = with_paths_changed(Json::parse(root["config"].dump()), std::ref(unveiler));
  study.config = parse_config({path.string() + " (config)", json_text(config)},
                              fs::absolute(folder), Paths::kLiteral);
  if (root["format_version"].count() < 3) quote_old_braces(study.config);
  read_revisions(root.find("revisions"), study.config);
  read_used_files(root.find("program_files"), unveiler, study.config);
  const auto accounting = root.find("accounting");
  study.has_old_accounting = study.config.budget.is_timed() &&
                             (!accounting || accounting->choice({"lane", "batch"}) == "batch");
  study.random_stream = root["random_stream"].text();
  read_instances(root["instances"], unveiler, study);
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
  if (const auto count = root.find("logging_runs")) manifest.logging_runs = count->count();
  // Format versions 1 and 2 have no id, so it is derived from fields that do not change when a
  // study goes on.
  manifest.id = root.find("id")
                    ? root["id"].text()
                    : sha256(fmt::format("{} {} {} {} {} {}", manifest.started, study.config.name,
                                         study.config.seed, study.config.budget.text(),
                                         study.facts[0].digest, study.config.variants[0].name))
                          .substr(0, 16);
  return manifest;
}

void write_manifest(const fs::path& folder, const Manifest& manifest) {
  const Study& study = manifest.study;
  Json root = {{"format_version", kFormatVersion}, {"random_stream", study.random_stream}};
  if (study.shard) root["shard"] = {{"index", study.shard->index}, {"count", study.shard->count}};
  const Provenance& by = manifest.provenance;
  root.update(
      {{"id", manifest.id},
       {"trimmed", manifest.trimmed},
       {"version", by.version},
       {"commit", by.commit},
       {"compiler", by.compiler},
       {"processor", by.processor},
       {"kernel", by.kernel},
       {"threads", by.threads},
       {"started", manifest.started},
       {"finished", manifest.finished},
       {"seconds", json_seconds(manifest.seconds)},
       {"accounting", study.has_old_accounting ? "batch" : "lane"},
       {"revisions", revisions_json(study.config)},
       {"program_files", used_files_json(study.config)},
       {"config", with_paths_changed(config_tree(relative_to(folder, study.config)), veiled)},
       {"instances", Json::array()}});
  if (manifest.logging_runs > 0) root["logging_runs"] = manifest.logging_runs;
  for (std::size_t i = 0; i < study.facts.size(); ++i)
    root["instances"].push_back(facts_json(study, i, folder));
  replace_file(folder / "manifest.json", json_text(root, 2) + "\n");
}

}  // namespace vlr
