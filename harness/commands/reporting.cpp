#include "harness/commands/reporting.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/study/description.hpp"
#include "analysis/study/rerun.hpp"
#include "harness/commands/command.hpp"
#include "harness/commands/terminal/signals.hpp"
#include "harness/commands/terminal/width.hpp"
#include "harness/report/records.hpp"
#include "harness/report/study_report.hpp"
#include "harness/store/new_records.hpp"
#include "harness/store/verification.hpp"

namespace vlr {

namespace fs = std::filesystem;

namespace {

void announce_timed_agreement(const StoredStudy& ours, const StoredStudy& reference) {
  constexpr std::size_t kMostTold = 10;
  const auto all_of = [](const StoredStudy& stored) {
    return to_records(View(stored).selected({.shows_all = true}), false);
  };
  const analysis::Rerun rerun = analysis::compare_rerun(all_of(ours), all_of(reference));
  const std::string cells =
      fmt::format("{} {} that {} also has", rerun.cells, rerun.cells == 1 ? "cell" : "cells",
                  reference.folder.string());
  if (!rerun.differences.empty()) {
    fmt::print(
        "DIFFERS from the reference by more than the noise, in the {}: {}{}.\n", cells,
        fmt::join(std::span(rerun.differences).first(std::min(kMostTold, rerun.differences.size())),
                  "; "),
        rerun.differences.size() > kMostTold ? "; and more" : "");
  } else if (rerun.can_tell) {
    fmt::print("Agrees with the reference within the noise: no significant difference in the {}.\n",
               cells);
  } else {
    fmt::print("Too few runs to tell whether it agrees with the reference, in the {}.\n", cells);
  }
  const Provenance& here = ours.manifest.provenance;
  const Provenance& there = reference.manifest.provenance;
  if (here.processor != there.processor || here.kernel != there.kernel) {
    fmt::print("These runs were timed on {} with the kernel {}, and those on {} with {}.\n",
               here.processor, here.kernel, there.processor, there.kernel);
  }
}

}  // namespace

void report_on(const std::vector<View>& studies, const fs::path& out, bool exports_traces,
               bool is_brief) {
  const analysis::ReportOutput output =
      save_report(report_of(studies, is_brief), out, exports_traces && !is_brief, is_interrupted,
                  output_width());
  fmt::print("{}", output.terminal);
  for (const std::string& warning : output.warnings) warn(warning);
  std::fflush(stdout);
  fmt::print(stderr, "The report is {}\n", (out / "report.html").string());
}

bool announce_agreement(const StoredStudy& ours, const fs::path& references) {
  const fs::path namesake = references / file_name_for(ours.study().config.name);
  const fs::path folder = fs::exists(references / "manifest.json") ? references : namesake;
  if (!fs::exists(folder / "manifest.json")) {
    fmt::print("Not compared with the reference: it has no study of this name.\n");
    return true;
  }
  const StoredStudy reference = read_folder(folder);
  if (const auto found = differences(reference.study(), ours.study()); !found.empty()) {
    fmt::print("Not compared with the reference: {}.\n", found[0]);
    return true;
  }
  if (ours.study().config.budget.is_timed()) {
    announce_timed_agreement(ours, reference);
    return true;
  }
  const Agreement agreement = compare_studies(ours, reference);
  if (agreement.equal + agreement.different.size() == 0) {
    fmt::print("Not compared with the reference: it has none of these runs.\n");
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
  for (const std::string& warning : analysis::fairness_warnings(to_records(stored, false)))
    warn(warning);
}

void announce_outcome(const StoredStudy& stored) {
  const Study& study = stored.study();
  std::size_t failed = 0;
  for (const auto& [key, row] : stored.rows) {
    if (row.status == RunRow::kFailed && failed++ < 10) {
      fmt::print(stderr, "warning: {} failed: {}\n", run_name(study, key), row.reason);
    }
  }
  for (const auto& [key, known, path] : save_new_records(stored)) {
    fmt::print("NEW RECORD: {} cuts {}, above the best known {}. Checked, and saved in {}\n",
               run_name(study, key), stored.rows.at(key).best, known, path.string());
  }
  if (const auto warning = stored.infeasibility_warning()) warn(*warning);
  if (failed > 10) fmt::print(stderr, "warning: {} runs failed in all\n", failed);
}

}  // namespace vlr
