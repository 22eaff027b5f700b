// A config as JSON, with every default spelt out.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/study/config.hpp"
#include "harness/study/read_options.hpp"

namespace vlr {
namespace {

Json budget_json(const Budget& budget) {
  if (!budget.is_timed()) return {{"evaluations", budget.evaluations}};
  return {{budget.kind == BudgetKind::kSeconds ? "seconds" : "core_seconds",
           json_number(budget.seconds)}};
}

Json instance_json(const InstanceEntry& entry) {
  const Source& source = entry.source;
  if (entry.name == source.location && source.options == ReadOptions() && !source.sense &&
      !entry.best_known && entry.family.empty() && !entry.size && !entry.is_kept && !entry.budget) {
    return entry.name;
  }
  Json object = {{"name", entry.name}, {"path", source.location}};
  for (const ReadOption& option : read_options()) {
    const std::string value = option.get(source.options);
    if (!value.empty()) object[std::string(option.key)] = value;
  }
  if (entry.best_known) object["best_known"] = json_number(*entry.best_known);
  if (!entry.family.empty()) object["family"] = entry.family;
  if (entry.budget) object["budget"] = budget_json(*entry.budget);
  if (entry.is_kept) object["keep"] = true;
  if (entry.size) object["size"] = json_number(*entry.size);
  if (source.sense) object["sense"] = sense_name(*source.sense);
  return object;
}

Json variant_json(const Variant& variant) {
  Json object = {{"name", variant.name}};
  if (!variant.is_outside()) {
    object["algorithm"] = variant.algorithm;
    if (variant.is_scalar) object["kernel"] = "scalar";
    if (variant.is_watched) object["watch"] = true;
    for (const Parameter& parameter : find_algorithm(variant.algorithm).parameters) {
      const double value = variant.parameters.find(parameter.name)->second;
      // A value below the bounds stands for "not given".
      if (value >= parameter.least) object[std::string(parameter.name)] = json_number(value);
    }
  }
  if (variant.has_python())
    object[variant.is_function() ? "function" : "escape"] = variant.function.folder.string();
  if (!variant.function.imports.empty()) object["imports"] = variant.function.imports.string();
  if (variant.is_program()) {
    object["command"] = variant.program.command;
    if (!variant.program.input.empty()) object["input"] = variant.program.input;
    object["output"] = variant.program.output;
  }
  if (variant.has_users_code()) {
    if (!variant.files.listed.empty()) object["files"] = variant.files.listed;
    object["directory"] = variant.files.directory.string();
    object["grace_seconds"] = json_number(variant.grace_seconds);
    if (variant.memory_mb > 0) object["memory_mb"] = variant.memory_mb;
  }
  for (const auto& [name, value] : variant.users_parameters()) object[name] = json_number(value);
  for (const auto& [name, text] : variant.texts) object[name] = text;
  return object;
}

}  // namespace

Json config_tree(const Config& config) {
  Json instances = Json::array();
  for (const InstanceEntry& entry : config.instances) instances.push_back(instance_json(entry));
  Json variants = Json::array();
  for (const Variant& variant : config.variants) variants.push_back(variant_json(variant));
  Json root = {{"name", config.name},
               {"instances", instances},
               {"runs", config.runs},
               {"seed", config.seed},
               {"budget", budget_json(config.budget)},
               {"trace_every", config.trace_every},
               {"pair_seeds", config.pair_seeds},
               {"plain_seeds", config.plain_seeds},
               {"stop_at_best_known", config.stop_at_best_known},
               {"variants", variants}};
  if (config.budget.amount() == 0) root.erase("budget");
  if (config.kept_batch == kKernelsBatch) root["keep_spare_runs"] = true;
  if (config.kept_batch > 1) root["keep_spare_runs"] = config.kept_batch;
  if (!config.baseline.empty()) root["baseline"] = config.baseline;
  for (const InstanceEntry& entry : config.instances) {
    if (entry.is_for_training) root["train"].push_back(entry.name);
  }
  // A trial on the training instances alone has nothing to judge a choice on.
  if (root.contains("train") && root["train"].size() == instances.size()) root.erase("train");
  for (const analysis::QuotedSolver& solver : config.quoted) {
    for (const auto& [instance, quote] : solver.quotes) {
      root["quoted"].push_back({{"instance", instance},
                                {"variant", solver.name},
                                {"best", quote.best},
                                {"average", quote.average},
                                {"source", quote.source}});
    }
  }
  const bool lists_its_own =
      std::ranges::equal(config.listed_instances, names_of(config.instances)) &&
      std::ranges::equal(config.listed_variants, names_of(config.variants));
  if (!lists_its_own && !config.listed_variants.empty())
    root["listed"] = {{"instances", config.listed_instances}, {"variants", config.listed_variants}};
  return root;
}

std::string config_json(const Config& config, int indent) {
  return json_text(config_tree(config), indent);
}

}  // namespace vlr
