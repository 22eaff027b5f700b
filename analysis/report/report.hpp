#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/report/chapter.hpp"

namespace vlr::analysis {

struct MainFile {
  std::string path;  ///< Inside the report's folder.
  std::string content;
};

/// All that a report says, as data. Nothing is written or drawn to make one.
struct Report {
  std::vector<ReportPart> parts;
  std::vector<Chapter> chapters;  ///< One a part.
  std::string title;
  std::vector<Verdict> claims;
  std::vector<Verdict> verdicts;  ///< The claims that are not of a trial.

  /// In a sentence, with any caveats after it.
  [[nodiscard]] std::string outcome() const;
  /// The few that most readers need.
  [[nodiscard]] std::vector<MainFile> main_files() const;
  /// The table of a part with this name of a file, or the one of the `verdicts`.
  [[nodiscard]] std::optional<Table> table(std::string_view file, std::size_t part = 0) const;
  /// Those of the first part.
  [[nodiscard]] std::vector<std::string> table_names() const;
};

/// A brief one leaves out the long tables, and the figures of effort that every study has.
Report make_report(std::vector<ReportPart> parts, bool is_brief = false);

struct ReportSettings {
  std::filesystem::path out;    ///< Where the messages say that the files are.
  std::filesystem::path draft;  ///< Where they are written, for the caller to move.
  /// Runs gnuplot on a script, in the script's folder. Throws std::runtime_error if that fails.
  /// Empty if there is no gnuplot.
  std::function<void(const std::filesystem::path&)> draw;
  bool exports_traces = true;
  /// Without a terminal, tables have their usual width, and each sentence stays on one line.
  std::optional<std::size_t> terminal_width;
};

struct ReportOutput {
  std::string terminal;
  std::vector<std::string> warnings;
};

/// Writes every table and figure, and report.html.
ReportOutput write_report(const Report& report, const ReportSettings& settings);

}  // namespace vlr::analysis
