#include "analysis/report/report.hpp"

#include "analysis/study/comparison_tables.hpp"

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

std::optional<Table> Report::table(std::string_view file, std::size_t part) const {
  if (file == "verdicts" && !claims.empty()) return verdict_table(claims);
  const Chapter& chapter = chapters.at(part);
  for (const auto* tables : {&chapter.overview, &chapter.tables, &chapter.appendix}) {
    for (const Table& table : *tables) {
      if (table.file == file) return table;
    }
  }
  if (file != "comparisons" || !chapter.comparisons) return std::nullopt;
  return every_test_table(chapter.comparisons->names, chapter.comparisons->all);
}

std::vector<std::string> Report::table_names() const {
  std::vector<std::string> names;
  const Chapter& chapter = chapters.at(0);
  for (const auto* tables : {&chapter.overview, &chapter.tables, &chapter.appendix}) {
    for (const Table& table : *tables) names.push_back(table.file);
  }
  if (chapter.comparisons) names.emplace_back("comparisons");
  if (!claims.empty()) names.emplace_back("verdicts");
  return names;
}

}  // namespace vlr::analysis
