#include "harness/report/study_report.hpp"

#include <fmt/format.h>

#include <map>

#include "analysis/paper/recognition.hpp"
#include "harness/report/records.hpp"
#include "harness/report/report_folder.hpp"
#include "harness/system/paths.hpp"
#include "harness/system/process.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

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
      if (loaded && !loaded->warning.empty()) warnings.push_back(without_folders(loaded->warning));
    } catch (const InputError&) {
      continue;
    }
  }
  return warnings;
}

/// Asks fontconfig, which gnuplot draws with. Without its tool, only what any font has is trusted.
bool has_glyph(std::uint32_t code, const std::function<bool()>& should_stop) {
  if (find_program("fc-list", ".").empty())
    return (code >= 0xa0 && code < 0x180) || (code >= 0x3b1 && code <= 0x3c9);
  const std::vector<std::string> command = {"fc-list", fmt::format(":charset={:x}", code),
                                            "family"};
  return !run_process(command, ".", 60, should_stop).output.empty();
}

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

analysis::Report report_of(const std::vector<StoredStudy>& studies, bool is_brief) {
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
  return analysis::make_report(std::move(parts), is_brief);
}

analysis::ReportOutput save_report(const analysis::Report& report, const fs::path& out,
                                   bool exports_traces, const std::function<bool()>& should_stop,
                                   std::optional<std::size_t> terminal_width) {
  std::map<std::uint32_t, bool> glyphs;
  const auto has_known_glyph = [&](std::uint32_t code) {
    if (!glyphs.contains(code)) glyphs[code] = has_glyph(code, should_stop);
    return glyphs[code];
  };
  const ReportDraft draft(out);
  analysis::ReportSettings settings = {
      out, draft.path(), {}, exports_traces, has_known_glyph, terminal_width};
  if (!find_program("gnuplot", ".").empty())
    settings.draw = [&](const fs::path& script) { run_gnuplot(script, should_stop); };
  analysis::ReportOutput output = analysis::write_report(report, settings);
  draft.publish(report);
  return output;
}

}  // namespace vlr
