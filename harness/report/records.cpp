#include "harness/report/records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/paper/recognition.hpp"
#include "harness/store/files/journals.hpp"
#include "harness/store/files/trace_file.hpp"
#include "harness/store/files/watched_values.hpp"
#include "harness/store/thinning.hpp"
#include "harness/store/verification.hpp"
#include "harness/study/plan.hpp"
#include "harness/system/paths.hpp"
#include "instances/builtin/best_known.hpp"
#include "instances/builtin/gset.hpp"
#include "instances/builtin/palubeckis.hpp"
#include "instances/builtin/problem_kinds.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

analysis::Instance instance_record(const Study& study, std::size_t index) {
  const InstanceFacts& facts = study.facts[index];
  analysis::Instance record = {
      study.config.instances[index].name, facts.variables, facts.sense == Sense::kMinimize,
      is_as_published(study, index) && is_gset_name(study.config.instances[index].name)};
  if (const auto known = is_as_published(study, index) ? best_known(record.name) : std::nullopt) {
    record.best_known = static_cast<double>(known->cut);
    record.best_known_source = known->source;
  }
  const InstanceEntry& entry = study.config.instances[index];
  if (const auto known = best_known_value(study, index);
      known && (entry.best_known || record.minimize || facts.optimum)) {
    record.best_known = to_double(*known);
    record.best_known_source = entry.best_known ? ""
                               : facts.optimum  ? "proved here, by " + facts.optimum->method
                                                : "proved";
    record.is_proved = !entry.best_known;
  }
  const auto kind = kind_and_size(entry.source.location);
  const bool is_palubeckis = find_palubeckis(entry.source.location) != nullptr;
  record.family = !entry.family.empty() ? entry.family
                                        : std::string(kind            ? kind->first
                                                      : is_palubeckis ? "palubeckis"
                                                                      : "");
  record.size = entry.size.value_or(static_cast<double>(kind ? kind->second : facts.variables));
  record.has_constraints = facts.has_constraints;
  record.budget = study.config.budget_of(index).amount();
  record.is_for_training = entry.is_for_training;
  return record;
}

analysis::Variant variant_record(const Variant& variant) {
  analysis::Variant record = {variant.name, variant.algorithm, variant.parameters};
  record.texts = variant.texts;
  if (variant.is_function()) {
    record.is_function = true;
    record.evaluation = find_algorithm("vlr").evaluation;  // Both look at one solution.
  }
  if (variant.is_outside()) return record;
  const Algorithm& algorithm = find_algorithm(variant.algorithm);
  record.evaluation = algorithm.evaluation;
  record.label = algorithm.label;
  record.has_a_rule = variant.has_python();
  // It must not be taken for the algorithm that the paper speaks of.
  if (record.has_a_rule) record.algorithm += " with another escape rule";
  record.is_scalar = variant.is_scalar;
  for (const Parameter& parameter : algorithm.parameters) {
    if (variant.parameters.find(parameter.name)->second < parameter.least)
      record.not_given.emplace(parameter.name);
  }
  return record;
}

std::vector<analysis::Design> paper_designs() {
  std::vector<analysis::Design> designs;
  for (const auto& [kind, name] : analysis::kPaperConfigs) {
    const Config config = built_in_config(name);
    analysis::Design design = {
        .name = config.name, .runs = config.runs, .budget = config.budget.amount()};
    for (const InstanceEntry& entry : config.instances) design.graphs.insert(entry.name);
    for (const Variant& variant : config.variants)
      design.variants.push_back(variant_record(variant));
    designs.push_back(std::move(design));
  }
  return designs;
}

/// If the values that a run recorded on its way are impossible, keeps only its best and returns the
/// fault. Otherwise returns nothing.
std::string drop_false_history(analysis::Run& run, Sense sense) {
  std::string fault = history_fault(run.trace, run.best, sense, 1);
  if (fault.empty()) fault = history_fault(run.improvements, run.best, sense, 1);
  if (fault.empty()) return fault;
  run.trace.clear();
  run.improvements.clear();
  if (run.is_stamped) return fault;
  run.trace = {{run.evaluations, run.best}};
  run.improvements = {{run.evaluations_to_best, run.best}};
  return fault;
}

analysis::Run run_record(const StoredStudy& stored, const RunKey& key, const RunRow& row,
                         bool reads_traces) {
  const Study& study = stored.study();
  const Config& config = study.config;
  analysis::Run run = {row.run,
                       row.evaluations,
                       to_double(parse_number(row.best).value_or(0.0)),
                       row.evaluations_to_best,
                       row.climbs,
                       row.revisits,
                       row.seconds,
                       row.core_seconds};
  const Variant& variant = config.variants[key.variant];
  run.is_stamped = config.is_stamped(key.variant);
  run.is_cut_off = run.is_stamped && variant.program.output != "mqlib" && !row.improvements.empty();
  run.setup_seconds = row.setup_seconds;
  run.own_budget = config.budget_of(key.instance).amount();
  run.is_done = row.reason == RunRow::kDone || row.reason == RunRow::kOptimal;
  if (reads_traces) run.watched = watched_values_in(row.watched);
  const fs::path trace = trace_path(stored.folder, study, key);
  if (reads_traces && row.evaluations > 0 && fs::exists(trace)) run.trace = read_trace(trace);
  if (reads_traces) run.improvements = improvements_of(row);
  if (stored.manifest.trimmed) run.trace = restored_trace(run, config.trace_every);
  return run;
}

}  // namespace

analysis::Study to_records(const StoredStudy& stored, bool reads_traces) {
  const Study& study = stored.study();
  const Config& config = study.config;
  const Provenance& by = stored.manifest.provenance;
  analysis::Study records = {
      .name = config.name,
      .budget_kind = config.budget.kind,
      .budget = config.largest_budget().amount(),
      .trace_every = config.trace_every,
      .paired = config.pair_seeds || config.plain_seeds,
      .stops_at_best_known = config.stop_at_best_known,
      .machine = fmt::format("{}, kernel {}, threads {}, vlr {}", by.processor, by.kernel,
                             by.threads, by.version),
      .has_old_accounting = shares_batches(study),
      .is_thinned = stored.manifest.trimmed,
      .origin = stored.manifest.id,
      .subjects = subjects_of(study),
      .designs = paper_designs()};
  for (const Variant& variant : config.variants) {
    records.variants.push_back(variant_record(variant));
    if (std::ranges::all_of(study.facts, &InstanceFacts::is_black_box))
      records.variants.back().evaluation = "a call";
    records.variants.back().is_baseline = variant.name == config.baseline;
  }
  for (std::size_t i = 0; i < study.facts.size(); ++i) {
    records.instances.push_back(instance_record(study, i));
    records.cells.emplace_back(config.variants.size());
    for (std::size_t v = 0; v < config.variants.size(); ++v) {
      records.missing_runs += runs_of(study, i, v);
      records.variants[v].is_in_lanes |=
          by.kernel != kernel_name(Kernel::kScalar) && takes_a_lane(study, {i, v});
    }
  }
  records.missing_runs -= stored.rows.size();
  std::vector<std::string> false_histories;
  for (const auto& [key, row] : stored.rows) {
    if (row.status != RunRow::kOk) {
      records.incidents.push_back(
          {row.instance, row.variant, row.run, row.status, without_folders(row.reason)});
    }
    if (row.status == RunRow::kFailed || row.status == RunRow::kInfeasible) {
      analysis::LostRuns& lost = records.instances[key.instance].lost_runs[row.variant];
      (row.status == RunRow::kFailed ? lost.failed : lost.infeasible).push_back(row.run);
      continue;
    }
    analysis::Run run = run_record(stored, key, row, reads_traces);
    if (std::string fault = drop_false_history(run, study.facts[key.instance].sense);
        !fault.empty())
      false_histories.push_back(fmt::format("that of {} {}", run_name(study, key), fault));
    records.cells[key.instance][key.variant].push_back(std::move(run));
  }
  if (!false_histories.empty()) {
    records.warnings.push_back(fmt::format(
        "The traces of {} runs of {} have values that those runs cannot have had: {}. Only their "
        "final values are used. `vlr run` with --replace makes a variant's runs again.",
        false_histories.size(), config.name, false_histories[0]));
  }
  return records;
}

}  // namespace vlr
