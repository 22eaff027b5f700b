#include "harness/report/records.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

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
    record.is_proved = known->is_proved;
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

/// `cell` has the folders that may hold the run. The first that does gives it.
analysis::Run run_record(const std::vector<View::Origin>& cell, const RunRow& row,
                         bool reads_traces) {
  const View::Origin& origin = *std::ranges::find_if(cell, [&](const View::Origin& o) {
    return o.stored.rows.contains({o.key.instance, o.key.variant, row.run});
  });
  const StoredStudy& stored = origin.stored;
  const RunKey key = {origin.key.instance, origin.key.variant, row.run};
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

/// A study without instances or variants, whose settings are those of the folders with runs to
/// show.
analysis::Study settings_record(const View& view) {
  const std::vector<std::size_t> used = view.used_folders();
  const Config& first = view.folders()[used[0]]->study().config;
  analysis::Study records = {.name = view.name(),
                             .budget_kind = first.budget.kind,
                             .paired = first.pair_seeds || first.plain_seeds,
                             .stops_at_best_known = first.stop_at_best_known,
                             .warnings = view.warnings(),
                             .remarks = view.remarks(),
                             .quoted = view.quoted(),
                             .designs = paper_designs()};
  std::vector<std::string> machines;
  for (const std::size_t f : used) {
    const Manifest& manifest = view.folders()[f]->manifest;
    const Config& config = manifest.study.config;
    const Provenance& by = manifest.provenance;
    records.trace_every = std::max(records.trace_every, config.trace_every);
    records.paired &= config.seed == first.seed && config.plain_seeds == first.plain_seeds &&
                      (config.plain_seeds || config.pair_seeds);
    records.has_old_accounting |= shares_batches(manifest.study);
    records.is_thinned |= manifest.trimmed;
    const std::string machine = fmt::format("{}, kernel {}, threads {}, vlr {}", by.processor,
                                            by.kernel, by.threads, by.version);
    if (std::ranges::count(machines, machine) == 0) machines.push_back(machine);
    if (used.size() > 1 && f == used[0] && records.is_timed() && by.processor == "unknown")
      records.warnings.emplace_back(
          "The folders do not name their processors, so check that their runs were timed on like "
          "ones.");
  }
  records.machine = fmt::format("{}", fmt::join(machines, "; and "));
  std::vector<std::vector<std::string>> subjects;
  for (const View::Folder& folder : view.folders()) {
    records.origins.push_back(folder->manifest.id);
    subjects.push_back(subjects_of(folder->study()));
  }
  for (const auto& [name, places] : view.instances())
    records.subjects.push_back(subjects[places.begin()->first][places.begin()->second]);
  for (const auto& [name, places] : view.variants()) {
    const auto [f, v] = *places.begin();
    records.subjects.push_back(subjects[f][view.folders()[f]->study().facts.size() + v]);
  }
  return records;
}

/// It has the best of the folders' best-known values, and the first family that any gives. It is
/// for training if it is so in any folder, or else a grid would be judged where it was tuned.
analysis::Instance shown_instance(const View& view, const std::vector<std::size_t>& used,
                                  const View::Item& item) {
  std::vector<analysis::Instance> all;
  for (const auto& [f, i] : item.places) {
    if (std::ranges::count(used, f) > 0 || (all.empty() && f == item.places.rbegin()->first))
      all.push_back(instance_record(view.folders()[f]->study(), i));
  }
  const analysis::Instance best = std::ranges::max(all, {}, [](const analysis::Instance& one) {
    return std::pair(one.best_known ? one.sign() * *one.best_known : -HUGE_VAL, one.is_proved);
  });
  analysis::Instance record = all[0];
  record.is_gset &= record.name == item.name;  // The paper's rows are found by the name.
  record.name = item.name;
  record.best_known = best.best_known;
  record.best_known_source = best.best_known_source;
  record.is_proved = best.is_proved;
  record.is_for_training = std::ranges::any_of(all, &analysis::Instance::is_for_training);
  for (const analysis::Instance& other : all) {
    if (!record.family.empty() || other.family.empty()) continue;
    record.family = other.family;
    record.size = other.size;
  }
  return record;
}

/// Only the first baseline among them stays one.
std::vector<analysis::Variant> shown_variants(const View& view) {
  const std::vector<View::Item> instances = view.instances();
  const bool has_only_black_boxes = std::ranges::all_of(instances, [&](const View::Item& item) {
    return view.folders()[item.places.begin()->first]
        ->study()
        .facts[item.places.begin()->second]
        .is_black_box;
  });
  std::vector<analysis::Variant> records;
  bool has_baseline = false;
  for (const View::Item& item : view.variants()) {
    const auto [f, v] = *item.places.begin();
    analysis::Variant& record =
        records.emplace_back(variant_record(view.folders()[f]->study().config.variants[v]));
    record.former_name = std::exchange(record.name, item.name);
    if (has_only_black_boxes) record.evaluation = "a call";
    for (const auto& [folder, index] : item.places)
      record.is_baseline |=
          !has_baseline && view.folders()[folder]->study().config.baseline == record.former_name;
    has_baseline |= record.is_baseline;
  }
  return records;
}

}  // namespace

analysis::Study to_records(const View& view, bool reads_traces) {
  const std::vector<View::Item> instances = view.instances();
  const std::vector<View::Item> variants = view.variants();
  const std::vector<std::size_t> used = view.used_folders();
  analysis::Study records = settings_record(view);
  records.variants = shown_variants(view);
  for (const View::Item& instance : instances) {
    records.budget = std::max(
        records.budget,
        records.instances.emplace_back(shown_instance(view, used, instance)).budget.value_or(0));
    records.cells.emplace_back(variants.size());
    for (std::size_t v = 0; v < variants.size(); ++v) {
      std::uint64_t planned = 0;
      for (const auto& [stored, cell] : view.origins(instance, variants[v])) {
        planned = std::max(planned, runs_of(stored.study(), cell.instance, cell.variant));
        records.variants[v].is_in_lanes |=
            stored.manifest.provenance.kernel != kernel_name(Kernel::kScalar) &&
            takes_a_lane(stored.study(), {cell.instance, cell.variant});
      }
      records.missing_runs += planned;
    }
  }
  std::vector<std::string> false_histories;
  for (const auto& [key, row] : view.rows()) {
    --records.missing_runs;
    analysis::Instance& instance = records.instances[key.instance];
    if (row.status != RunRow::kOk) {
      records.incidents.push_back(
          {row.instance, row.variant, row.run, row.status, without_folders(row.reason)});
    }
    if (row.status == RunRow::kFailed || row.status == RunRow::kInfeasible) {
      analysis::LostRuns& lost = instance.lost_runs[row.variant];
      (row.status == RunRow::kFailed ? lost.failed : lost.infeasible).push_back(row.run);
      continue;
    }
    analysis::Run run =
        run_record(view.origins(instances[key.instance], variants[key.variant]), row, reads_traces);
    const std::string fault =
        drop_false_history(run, instance.minimize ? Sense::kMinimize : Sense::kMaximize);
    if (!fault.empty())
      false_histories.push_back(
          fmt::format("that of {}, {}, run {} {}", row.instance, row.variant, row.run, fault));
    records.cells[key.instance][key.variant].push_back(std::move(run));
  }
  if (!false_histories.empty()) {
    records.warnings.push_back(fmt::format(
        "The traces of {} runs of {} have values that those runs cannot have had: {}. Only their "
        "final values are used. `vlr run` with --replace makes a variant's runs again.",
        false_histories.size(), records.name, false_histories[0]));
  }
  return records;
}

}  // namespace vlr
