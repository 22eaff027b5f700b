#include "harness/commands/reporting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/study/description.hpp"
#include "harness/commands/command.hpp"
#include "harness/commands/terminal/signals.hpp"
#include "harness/commands/terminal/width.hpp"
#include "harness/report/records.hpp"
#include "harness/report/study_report.hpp"
#include "harness/store/new_records.hpp"
#include "harness/store/verification.hpp"

namespace vlr {

namespace fs = std::filesystem;

void report_on(const std::vector<StoredStudy>& studies, const fs::path& out, bool exports_traces,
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
