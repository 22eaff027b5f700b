#include "analysis/report/report.hpp"

#include <fmt/format.h>

#include "analysis/study/tables/comparison_tables.hpp"

namespace vlr::analysis {

Report make_report(std::vector<ReportPart> parts, bool is_brief) {
  Report report = {std::move(parts)};
  for (const ReportPart& part : report.parts) {
    const Chapter& chapter =
        report.chapters.emplace_back(chapter_of(part.study, report.parts, is_brief));
    extend(report.claims, chapter.verdicts);
    if (chapter.notice.empty()) extend(report.verdicts, chapter.verdicts);
  }
  report.title = report.parts.size() == 1 ? report.parts[0].study.name
                 : report.claims.empty()  ? "Studies"
                                         : "VLR: A Memory-Based Optimization Heuristic, reproduced";
  return report;
}

std::string Report::outcome() const {
  if (chapters.size() == 1) return chapters[0].headline;
  if (!verdicts.empty()) return verdict_sentence(verdicts);
  return fmt::format("Each of these {} studies is judged on its own.", chapters.size());
}

std::vector<MainFile> Report::main_files() const {
  std::vector<MainFile> files;
  if (!verdicts.empty())
    files.push_back({"verdicts.md", "The verdicts, with their numbers and rules"});
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const Chapter& chapter = chapters[part];
    const std::string folder = parts[part].folder.empty() ? "" : parts[part].folder + "/";
    if (!chapter.tables.empty())
      files.push_back({folder + chapter.tables[0].file + ".tex", chapter.tables[0].title});
    const auto is_shown = [&](const char* file) { return parts.size() == 1 && table(file, part); };
    if (is_shown("gaps")) files.push_back({"gaps.tex", "The mean relative gap of each variant"});
    if (is_shown("pairs"))
      files.push_back({"pairs.tex", "The tests between variants, over all instances"});
    for (const Figure& figure : chapter.figures) {
      if (figure.file == chapter.main_figure || (parts.size() == 1 && figure.file == "convergence"))
        files.push_back({folder + figure.file + ".pdf", figure.title});
    }
  }
  if (parts.size() == 1) files.push_back({"macros.tex", "The headline figures, as LaTeX commands"});
  return files;
}

std::optional<Table> Report::table(std::string_view file, std::size_t part) const {
  if (file == "verdicts" && !claims.empty()) return verdict_table(claims);
  const Chapter& chapter = chapters.at(part);
  for (const Table* table : chapter.all_tables()) {
    if (table->file == file) return *table;
  }
  if (file != "comparisons" || !chapter.comparisons) return std::nullopt;
  return every_test_table(chapter.comparisons->names, chapter.comparisons->all);
}

std::vector<std::string> Report::table_names() const {
  std::vector<std::string> names;
  const Chapter& chapter = chapters.at(0);
  for (const Table* table : chapter.all_tables()) names.push_back(table->file);
  if (chapter.comparisons) names.emplace_back("comparisons");
  if (!claims.empty()) names.emplace_back("verdicts");
  return names;
}

}  // namespace vlr::analysis
