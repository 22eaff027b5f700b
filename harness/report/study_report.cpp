#include "harness/report/study_report.hpp"

#include <fmt/format.h>

#include <map>

#include "analysis/paper/recognition.hpp"
#include "harness/report/records.hpp"
#include "harness/report/report_folder.hpp"
#include "harness/system/process.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

void run_gnuplot(const fs::path& script, const std::function<bool()>& should_stop) {
  const fs::path directory = script.parent_path();
  const ProcessResult result =
      run_process({"gnuplot", script.filename().string()}, directory, 600, should_stop);
  if (!result.failure.empty())
    throw std::runtime_error("gnuplot " + result.failure + "\n" + result.errors);
}

}  // namespace

std::vector<StoredStudy> studies_in(const fs::path& path) {
  const std::vector<fs::path> folders = result_folders(path);
  std::multimap<std::pair<bool, analysis::PaperStudy>, StoredStudy> in_order;
  for (const fs::path& folder : folders) {
    StoredStudy stored = read_folder(folder);
    const analysis::PaperStudy kind = folders.size() == 1
                                          ? analysis::PaperStudy::kNone
                                          : analysis::recognise(to_records(stored, false));
    in_order.emplace(std::pair(kind == analysis::PaperStudy::kNone, kind), std::move(stored));
  }
  std::vector<StoredStudy> studies;
  studies.reserve(in_order.size());
  for (auto& [place, stored] : in_order) studies.push_back(std::move(stored));
  return studies;
}

analysis::Report report_of(const std::vector<View>& studies, bool is_brief) {
  std::vector<analysis::ReportPart> parts;
  for (const View& view : studies) {
    for (const View::Folder& stored : view.folders()) stored->require_sound();
    std::string folder = studies.size() == 1 ? "" : file_name_for(view.name());
    for (const analysis::ReportPart& earlier : parts) {
      if (earlier.folder == folder) folder += fmt::format("-{}", parts.size() + 1);
    }
    parts.push_back({to_records(view), folder});
  }
  return analysis::make_report(std::move(parts), is_brief);
}

analysis::ReportOutput save_report(const analysis::Report& report, const fs::path& out,
                                   bool exports_traces, const std::function<bool()>& should_stop,
                                   std::optional<std::size_t> terminal_width) {
  const ReportDraft draft(out);
  analysis::ReportSettings settings = {out, draft.path(), {}, exports_traces, terminal_width};
  if (!find_program("gnuplot", ".").empty())
    settings.draw = [&](const fs::path& script) { run_gnuplot(script, should_stop); };
  analysis::ReportOutput output = analysis::write_report(report, settings);
  draft.publish(report);
  return output;
}

}  // namespace vlr
