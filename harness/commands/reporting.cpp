#include "harness/commands/reporting.hpp"

#include <fmt/format.h>

#include "analysis/report/report.hpp"
#include "analysis/study/description.hpp"
#include "harness/store/improvement_file.hpp"
#include "harness/store/trace_file.hpp"
#include "harness/store/verification.hpp"
#include "harness/study/plan.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/process.hpp"
#include "instances/builtin/best_known.hpp"
#include "instances/builtin/gset.hpp"
#include "instances/text/input_error.hpp"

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
  if (const std::optional<Number>& own = study.config.instances[index].best_known) {
    record.best_known = to_double(*own);
    record.best_known_source.clear();
  }
  return record;
}

analysis::Variant variant_record(const Variant& variant) {
  analysis::Variant record = {variant.name, variant.algorithm, variant.parameters};
  if (variant.is_outside()) return record;
  const Algorithm& algorithm = find_algorithm(variant.algorithm);
  record.evaluation = algorithm.evaluation;
  record.label = algorithm.label;
  record.is_scalar = variant.is_scalar;
  for (const Parameter& parameter : algorithm.parameters) {
    if (variant.parameters.find(parameter.name)->second < parameter.least)
      record.not_given.emplace(parameter.name);
  }
  return record;
}

/// Asks fontconfig, which gnuplot draws with. Without its tool, only what any font has is trusted.
bool has_glyph(std::uint32_t code) {
  static std::map<std::uint32_t, bool> known;
  const auto [entry, is_new] =
      known.emplace(code, (code >= 0xa0 && code < 0x180) || (code >= 0x3b1 && code <= 0x3c9));
  if (is_new && !find_program("fc-list", ".").empty()) {
    entry->second = !run_process({"fc-list", fmt::format(":charset={:x}", code), "family"}, ".", 60,
                                 is_interrupted)
                         .output.empty();
  }
  return entry->second;
}

/// A report needs no instance, so a file that is gone or changed is no matter here.
std::vector<std::string> old_readings(const Study& study) {
  std::vector<std::string> warnings;
  for (std::size_t i = 0; i < study.facts.size(); ++i) {
    std::error_code ignored;
    const fs::path path = study.config.instances[i].source.location;
    if (study.facts[i].edition == Edition::kCurrent || !path.is_absolute() ||
        !fs::is_regular_file(path, ignored))
      continue;
    try {
      const std::optional<StoredInstance> loaded = load_stored_instance(study, i);
      if (loaded && !loaded->warning.empty()) warnings.push_back(loaded->warning);
    } catch (const InputError&) {
      continue;
    }
  }
  return warnings;
}

/// Leaves only the run's best if what it recorded on the way is impossible, and then says why.
std::string drop_false_history(analysis::Run& run, Sense sense) {
  std::string fault = history_fault(run.trace, run.best, sense, 1);
  if (fault.empty()) fault = history_fault(run.improvements, run.best, sense, 1);
  if (fault.empty()) return fault;
  run.trace.clear();
  run.improvements.clear();
  if (run.evaluations == 0) return fault;
  run.trace = {{run.evaluations, run.best}};
  run.improvements = {{run.evaluations_to_best, run.best}};
  return fault;
}

void run_gnuplot(const fs::path& script) {
  const fs::path directory = script.parent_path();
  if (find_program("gnuplot", directory).empty()) {
    throw std::runtime_error("gnuplot is not installed");
  }
  const ProcessResult result =
      run_process({"gnuplot", script.filename().string()}, directory, 600, is_interrupted);
  if (!result.failure.empty())
    throw std::runtime_error("gnuplot " + result.failure + "\n" + result.errors);
}

}  // namespace

analysis::Study to_records(const StoredStudy& stored, bool reads_traces) {
  const Study& study = stored.study();
  const Config& config = study.config;
  const Provenance& by = stored.manifest.provenance;
  analysis::Study records = {
      .name = config.name,
      .budget_kind = config.budget.kind,
      .budget = config.budget.is_timed() ? config.budget.seconds
                                         : static_cast<double>(config.budget.evaluations),
      .trace_every = config.trace_every,
      .paired = config.pair_seeds || config.plain_seeds,
      .stops_at_best_known = config.stop_at_best_known,
      .machine = fmt::format("{}, kernel {}, threads {}, vlr {}", by.processor, by.kernel,
                             by.threads, by.version),
      .has_old_accounting = shares_batches(study)};
  for (const Variant& variant : config.variants) {
    records.variants.push_back(variant_record(variant));
  }
  for (std::size_t i = 0; i < study.facts.size(); ++i) {
    records.instances.push_back(instance_record(study, i));
    records.cells.emplace_back(config.variants.size());
    records.missing_runs += study.facts[i].runs * config.variants.size();
  }
  records.missing_runs -= stored.rows.size();
  std::vector<std::string> false_histories;
  for (const auto& [key, row] : stored.rows) {
    if (row.status != RunRow::kOk) {
      records.incidents.push_back({row.instance, row.variant, row.run, row.status, row.reason});
    }
    if (row.status == RunRow::kFailed) continue;
    analysis::Run run = {row.run,
                         row.evaluations,
                         to_double(parse_number(row.best).value_or(0.0)),
                         row.evaluations_to_best,
                         row.climbs,
                         row.revisits,
                         row.seconds,
                         row.core_seconds};
    const fs::path trace = trace_path(stored.folder, study, key);
    if (reads_traces && row.evaluations > 0 && fs::exists(trace)) run.trace = read_trace(trace);
    if (reads_traces) run.improvements = improvements_of(row);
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

void report_on(const std::vector<StoredStudy>& studies, const fs::path& out, bool exports_traces,
               bool is_brief) {
  std::vector<analysis::ReportPart> parts;
  for (const StoredStudy& stored : studies) {
    stored.require_sound();
    std::string folder = studies.size() == 1 ? "" : file_name_for(stored.study().config.name);
    for (const analysis::ReportPart& earlier : parts) {
      if (earlier.folder == folder) folder += fmt::format("-{}", parts.size() + 1);
    }
    parts.push_back({to_records(stored), folder});
    for (std::string& warning : old_readings(stored.study()))
      parts.back().study.warnings.push_back(std::move(warning));
  }
  const analysis::ReportOutput output = analysis::write_report(
      parts, {out, run_gnuplot, exports_traces && !is_brief, has_glyph, is_brief});
  fmt::print("{}", output.terminal);
  for (const std::string& warning : output.warnings) fmt::print(stderr, "warning: {}\n", warning);
  std::fflush(stdout);
  fmt::print(stderr, "The report is {}\n", (out / "report.html").string());
}

bool announce_agreement(const StoredStudy& ours, const fs::path& references) {
  const fs::path namesake = references / file_name_for(ours.study().config.name);
  const fs::path folder = fs::exists(references / "manifest.json") ? references : namesake;
  const Agreement agreement = fs::exists(folder / "manifest.json")
                                  ? compare_studies(ours, read_folder(folder))
                                  : Agreement();
  if (!agreement.is_comparable || agreement.equal + agreement.different.size() == 0) {
    fmt::print(
        "Not compared with the reference: it has no runs with these settings and a budget "
        "of evaluations.\n");
  } else if (agreement.different.empty()) {
    fmt::print("Equal to the reference, run for run: all {} runs that {} also has.\n",
               agreement.equal, folder.string());
  } else {
    fmt::print("NOT equal to the reference {}: {} runs differ and {} agree. The first is {}.\n",
               folder.string(), agreement.different.size(), agreement.equal,
               agreement.different[0]);
  }
  return agreement.different.empty();
}

void announce_unfairness(const StoredStudy& stored) {
  if (shares_batches(stored.study()) && stored.study().config.budget.is_timed()) return;
  for (const std::string& warning : analysis::fairness_warnings(to_records(stored, false)))
    fmt::print(stderr, "warning: {}\n", warning);
}

void announce_outcome(const StoredStudy& stored) {
  const Study& study = stored.study();
  std::vector<std::optional<std::int64_t>> known;
  for (std::size_t i = 0; i < study.facts.size(); ++i) known.push_back(best_known_cut(study, i));
  std::size_t failed = 0;
  for (const auto& [key, row] : stored.rows) {
    if (row.status == RunRow::kFailed && failed++ < 10) {
      fmt::print(stderr, "warning: {} failed: {}\n", run_name(study, key), row.reason);
    }
    if (row.status != RunRow::kOk || !known[key.instance] ||
        std::stoll(row.best) <= *known[key.instance]) {
      continue;
    }
    const fs::path path = stored.folder / fmt::format("record-{}-{}.txt", row.instance, row.best);
    replace_file(path, row.solution + "\n");
    fmt::print("NEW RECORD: {} cuts {}, above the best known {}. Checked, and saved in {}\n",
               run_name(study, key), row.best, *known[key.instance], path.string());
  }
  if (failed > 10) fmt::print(stderr, "warning: {} runs failed in all\n", failed);
}

}  // namespace vlr
