#include "analysis/report/chapter.hpp"

#include "analysis/paper/further_tables.hpp"
#include "analysis/paper/paper_figures.hpp"
#include "analysis/paper/paper_tables.hpp"
#include "analysis/study/comparison_tables.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/description.hpp"
#include "analysis/study/study_tables.hpp"

namespace vlr::analysis {
namespace {

void add_paper_items(const Study& study, Chapter& chapter) {
  const std::vector<AverageGap> gaps = average_gaps(study);
  const bool traced = has_traces(study);
  if (study.name == "table2") {
    chapter.tables.push_back(table2(study));
    chapter.figures.push_back(gap_figure(gaps));
  } else if (study.name == "table3") {
    chapter.tables.push_back(table3(study));
  } else if (study.name == "table4") {
    chapter.tables.push_back(table4(study));
    chapter.figures.push_back(d_sweep_figure(study));
    if (traced) chapter.figures.push_back(budget_figure(study));
  } else {
    chapter.tables.push_back(list_size_table(study));
    if (traced && study.name == "fig1") chapter.figures.push_back(figure1(study));
  }
  if (gaps.empty()) return;
  chapter.appendix.push_back(gap_table(gaps));
  chapter.description.push_back(chapter.appendix.back().notes[0]);
}

void drop_empty(std::vector<Table>& tables) {
  std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
}

}  // namespace

Chapter chapter_of(const Study& study, const std::vector<ReportPart>& all) {
  Chapter chapter = {study.name, trial_notice(study), describe(study), judge(study)};
  const std::vector<Comparison> comparisons = compare_all(study);
  chapter.comparisons_csv = comparisons_csv(study, comparisons);
  for (const std::string& line : outcomes(study, comparisons)) chapter.description.push_back(line);

  if (is_paper_study(study)) add_paper_items(study, chapter);
  if (study.stops_at_best_known) chapter.tables.push_back(records_table(study));
  for (const ReportPart& other : all) {
    if (study.name != "adaptive" || other.study.name != "table4") continue;
    chapter.tables.push_back(against_best_d_table(study, other.study));
  }
  drop_empty(chapter.tables);
  std::vector<Table>& general = chapter.tables.empty() ? chapter.tables : chapter.appendix;
  general.push_back(summary_table(study));
  general.push_back(comparison_table(study, comparisons));
  chapter.tables.push_back(incident_table(study));
  chapter.appendix.push_back(best_known_table(study));
  drop_empty(chapter.tables);
  drop_empty(chapter.appendix);

  if (has_traces(study)) {
    chapter.figures.push_back(convergence_figure(study));
    chapter.figures.push_back(time_to_target_figure(study));
  } else {
    chapter.description.emplace_back(
        "The traces were not kept, so figures that need them are left out.");
  }
  std::erase_if(chapter.figures, [](const Figure& figure) { return figure.is_empty(); });

  if (chapter.notice.empty()) return chapter;
  for (Figure& figure : chapter.figures) figure.notice = chapter.notice;
  for (std::vector<Table>* tables : {&chapter.tables, &chapter.appendix}) {
    for (Table& table : *tables) table.title += " (" + chapter.notice + ")";
  }
  return chapter;
}

}  // namespace vlr::analysis
