// The commands that take result folders and never search: report, merge and archive.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "harness/commands/command.hpp"
#include "harness/commands/reporting.hpp"
#include "harness/report/study_report.hpp"
#include "harness/store/folder_copies.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

fs::path required_out(const Arguments& arguments) {
  if (const auto out = arguments.text("out")) return *out;
  throw InputError("--out DIR is needed");
}

int report(const Arguments& arguments) {
  std::vector<StoredStudy> studies;
  for (const std::string& operand : arguments.operands)
    std::ranges::move(studies_in(operand), std::back_inserter(studies));
  const fs::path& first = studies[0].folder;
  const fs::path beside =
      studies.size() == 1 ? first : (first / ".." / "report").lexically_normal();
  report_on(studies, arguments.text("out").value_or(beside.string()), !arguments.has("no-export"),
            arguments.has("brief"));
  return 0;
}

int merge(const Arguments& arguments) {
  const fs::path out = required_out(arguments);
  const std::vector<StoredStudy> merged = {
      merge_shards({arguments.operands.begin(), arguments.operands.end()}, out)};
  fmt::print(stderr, "Merged {} shards: {} has {} runs\n", arguments.operands.size(), out.string(),
             merged[0].rows.size());
  return conclude_study(merged, arguments);
}

int archive(const Arguments& arguments) {
  StoredStudy stored = read_folder(arguments.operands[0]);
  if (arguments.has("full")) {
    const fs::path out = required_out(arguments);
    const Inventory inventory =
        archive_in_full(std::move(stored), out, arguments.text("directory").value_or(""));
    fmt::print("The archive is {}. {}{}", out.string(), inventory.taken, inventory.left);
  } else {
    archive_study(std::move(stored), required_out(arguments));
  }
  return 0;
}

}  // namespace

int conclude_study(const std::vector<StoredStudy>& study, const Arguments& arguments) {
  if (arguments.has("report")) {
    report_on(study, study[0].folder);
  } else {
    announce_unfairness(study[0]);
  }
  announce_outcome(study[0]);
  const auto reference = arguments.text("reference");
  return !reference || announce_agreement(study[0], *reference) ? 0 : 1;
}

Command report_command() {
  return {
      "report",
      "DIR...",
      "Write the tables, figures and verdicts of result folders, or of a folder of them",
      1,
      SIZE_MAX,
      {{"out", "DIR", "where to write (default: the folder; for several, `report` beside them)"},
       {"no-export", "", "leave out the traces for IOHanalyzer, which are large"},
       {"brief", "", "also leave out the long tables and the curves of effort"}},
      report};
}

Command merge_command() {
  return {"merge",
          "DIR... --out DIR",
          "Join the shards of a study",
          1,
          SIZE_MAX,
          {{"out", "DIR", "the result folder"}, kReportOption, kReferenceOption},
          merge};
}

Command archive_command() {
  return {"archive",
          "DIR --out DIR",
          "Copy a study: trimmed for keeping, or with all that it needs to run again",
          1,
          1,
          {{"out", "DIR", "the folder of the copy"},
           {"full", "", "keep everything, and add study.json, the instances and the solvers"},
           {"directory", "DIR", "where the solvers' files are, if they have moved"}},
          archive};
}

}  // namespace vlr
