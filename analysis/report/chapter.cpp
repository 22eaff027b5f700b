#include "analysis/report/chapter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/paper/claims/generality.hpp"
#include "analysis/paper/further_tables.hpp"
#include "analysis/paper/paper_figures.hpp"
#include "analysis/paper/paper_tables.hpp"
#include "analysis/paper/recognition.hpp"
#include "analysis/paper/rival_views.hpp"
#include "analysis/report/macros.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/description.hpp"
#include "analysis/study/effort.hpp"
#include "analysis/study/figures/dynamics.hpp"
#include "analysis/study/figures/parameter_figures.hpp"
#include "analysis/study/ranking_views.hpp"
#include "analysis/study/scaling.hpp"
#include "analysis/study/tables/comparison_tables.hpp"
#include "analysis/study/tables/results_table.hpp"
#include "analysis/study/tables/study_tables.hpp"
#include "analysis/study/targets.hpp"
#include "analysis/study/training.hpp"

namespace vlr::analysis {
namespace {

void add_paper_items(const Study& study, PaperStudy kind, Chapter& chapter) {
  const std::vector<AverageGap> gaps = average_gaps(study);
  const bool traced = has_traces(study);
  if (kind == PaperStudy::kTable2) {
    chapter.tables.push_back(table2(study));
    chapter.figures.push_back(gap_figure(gaps));
  } else if (kind == PaperStudy::kTable3) {
    chapter.tables.push_back(table3(study));
  } else if (kind == PaperStudy::kTable4) {
    chapter.tables.push_back(table4(study));
    chapter.figures.push_back(d_sweep_figure(study));
    if (traced) chapter.figures.push_back(budget_figure(study));
  } else {
    chapter.tables.push_back(list_size_table(study));
    if (traced && kind == PaperStudy::kFig1)
      chapter.main_figure = chapter.figures.emplace_back(figure1(study)).file;
  }
  if (gaps.empty()) return;
  chapter.appendix.push_back(gap_table(gaps));
  chapter.description.push_back(chapter.appendix.back().notes[0]);
}

void add_rival_items(const Study& study, const std::vector<Comparison>& comparisons,
                     Chapter& chapter) {
  const std::optional<LineUp> sides = line_up(study);
  if (!sides) return;
  if (chapter.notice.empty()) chapter.description.push_back(own_finding(study, *sides));
  chapter.tables.push_back(
      match_table(study, *sides, study.baseline() ? compare_all(study) : comparisons));
  if (!lacks_improvements(study) && study.budget_kind != BudgetKind::kSeconds &&
      study.has_one_budget()) {
    chapter.tables.push_back(budget_table(study, *sides));
    chapter.figures.push_back(lead_figure(study, *sides));
  }
  chapter.tables.push_back(live_table2(study, *sides, false));
  chapter.appendix.push_back(live_table2(study, *sides, true));
}

/// Puts a trial's notice, and the labels of stand-ins, on all that may be seen apart from the page.
void mark(const std::string& labels, Chapter& chapter) {
  for (Figure& figure : chapter.figures) {
    figure.notice =
        chapter.notice + (chapter.notice.empty() || labels.empty() ? "" : ". ") + labels;
  }
  for (std::vector<Table>* tables : {&chapter.overview, &chapter.tables, &chapter.appendix}) {
    for (Table& table : *tables) {
      if (!chapter.notice.empty()) table.title += " (" + chapter.notice + ")";
      if (!labels.empty()) table.notes.push_back(labels);
    }
  }
}

void add_effort_items(const Study& study, Chapter& chapter) {
  if (!has_traces(study)) {
    chapter.description.emplace_back("The traces were not kept, so what needs them is left out.");
    return;
  }
  if (lacks_improvements(study)) {
    chapter.description.emplace_back(
        "Some runs have no record of their improvements. Their effort to reach a target is taken "
        "from the trace, and may be too high by up to trace_every.");
  }
  if (study.is_thinned) {
    chapter.description.emplace_back(
        "This trimmed copy has only some of each run's improvements, so the effort to reach a "
        "target may be too high, unless that target is the run's best.");
  }
  extend(chapter.figures,
         {convergence_figure(study), time_to_target_figure(study), effort_figure(study)});
  const std::vector<SolutionTime> times = solution_times(study);
  const std::vector<Scaling> growth = scalings(study, times);
  chapter.figures.push_back(scaling_figure(study, growth));
  chapter.tables.push_back(scaling_table(study, growth));
  extend(chapter.appendix, {solution_time_table(study, times), target_table(study)});
}

void add_training_items(const Training& training, Chapter& chapter) {
  chapter.description.insert(chapter.description.begin(), training.sentence);
  chapter.tables.push_back(training.choices);
  for (Figure& figure : parameter_figures(training.trained, rank_variants(training.trained))) {
    figure.title += ", on the training instances";
    chapter.figures.push_back(std::move(figure));
  }
}

bool adapts_d(const Study& study) {
  return std::any_of(study.variants.begin(), study.variants.end(),
                     [](const Variant& variant) { return variant.algorithm == "vlr-adaptive"; });
}

void drop_empty(std::vector<Table>& tables) {
  std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
}

/// `is_papers` tells that it has just the variants of one of the paper's studies.
std::string headline_of(const Study& study, const Ranking& ranking, const Chapter& chapter,
                        bool is_papers) {
  std::string headline = is_papers && chapter.notice.empty() && !chapter.verdicts.empty()
                             ? verdict_sentence(chapter.verdicts)
                         : study.variants.size() == 1
                             ? gap_sentence(study, ranking)
                             : unfairness(study).value_or(ranking_sentence(study, ranking));
  for (const std::optional<std::string>& caveat : {losses(study), lane_advantage(study)}) {
    if (caveat) headline += " " + *caveat;
  }
  if (study.missing_runs > 0)
    headline +=
        fmt::format(" The study is incomplete: it lacks {} of its runs.", study.missing_runs);
  return headline;
}

bool leads_with_ranks(const Ranking& ranking, bool is_papers) {
  return !is_papers && ranking.places.size() > 1 && ranking.counted.size() > 1;
}

/// Those that any study has. `study` is `whole` without its training instances.
void add_usual_tables(const Study& whole, const Study& study, const Ranking& ranking,
                      const std::vector<Comparison>& comparisons, bool is_papers,
                      Chapter& chapter) {
  std::vector<Table>& general = chapter.tables.empty() ? chapter.tables : chapter.appendix;
  extend(leads_with_ranks(ranking, is_papers) ? chapter.overview : chapter.appendix,
         {mean_gap_table(study, ranking), rank_table(study, ranking), duel_matrix(study, ranking)});
  if (is_papers && study.quoted.empty()) {
    chapter.appendix.push_back(results_table(study));
  } else {
    chapter.tables.insert(
        recognise(study) == PaperStudy::kRivals ? chapter.tables.end() : chapter.tables.begin(),
        results_table(study));
  }
  general.push_back(summary_table(whole));
  chapter.tables.push_back(feasibility_table(whole));
  general.push_back(comparison_table(study, comparisons, is_papers));
  chapter.tables.push_back(incident_table(whole));
  extend(chapter.appendix,
         {mean_table(study, ranking), pair_table(study, ranking, tally(study, comparisons)),
          best_known_table(study)});
}

void make_brief(Chapter& chapter) {
  chapter.description.emplace_back("This brief report has no long tables and no curves of effort.");
  for (std::vector<Table>* tables : {&chapter.tables, &chapter.appendix}) {
    std::erase_if(*tables, [](const Table& table) {
      return table.rows.size() > kMostRowsInView || table.is_detail;
    });
  }
}

}  // namespace

std::vector<const Table*> Chapter::all_tables() const {
  std::vector<const Table*> all;
  for (const std::vector<Table>* part : {&overview, &tables, &appendix}) {
    for (const Table& table : *part) all.push_back(&table);
  }
  return all;
}

Chapter chapter_of(const Study& whole, const std::vector<ReportPart>& all, bool is_brief) {
  const std::optional<Training> training = train(whole);
  const Study& study = training ? training->judged : whole;
  Chapter chapter = {whole.name, trial_notice(whole), describe(whole), judge(whole)};
  const std::vector<Comparison> comparisons = compare_as_asked(study);
  const Ranking ranking = rank_variants(study);
  if (!is_brief)
    chapter.comparisons = {{.instances = study.instances, .variants = study.variants}, comparisons};
  chapter.warnings = fairness_warnings(whole);
  if (const auto warning = training ? std::nullopt : flattery_warning(whole))
    chapter.warnings.push_back(*warning);
  chapter.outcomes = outcomes(study, ranking, comparisons);

  const PaperStudy kind = recognise(study);
  const bool has_a_paper_table = kind != PaperStudy::kNone && kind != PaperStudy::kRivals;
  if (has_a_paper_table) add_paper_items(study, kind, chapter);
  // A variant of the user's own, beside the paper's, is there to be ranked.
  const bool is_papers =
      has_a_paper_table && study.variants.size() == design_of(study, kind)->variants.size();
  chapter.headline = headline_of(study, ranking, chapter, is_papers);
  chapter.macros =
      macros_of(study, ranking, tally(study, comparisons),
                (chapter.notice.empty() ? "" : chapter.notice + ". ") + chapter.headline);
  if (leads_with_ranks(ranking, is_papers))
    chapter.main_figure = chapter.figures.emplace_back(rank_figure(study, ranking)).file;
  add_rival_items(study, comparisons, chapter);
  Generality generality = judge_generality(study);
  chapter.tables.push_back(std::move(generality.by_kind));
  extend(chapter.verdicts, generality.verdicts);
  if (study.stops_at_best_known) chapter.tables.push_back(records_table(study));
  for (const ReportPart& other : all) {
    if (!adapts_d(study) || recognise(other.study) != PaperStudy::kTable4) continue;
    chapter.tables.push_back(against_best_d_table(study, other.study));
  }
  drop_empty(chapter.tables);
  add_usual_tables(whole, study, ranking, comparisons, is_papers, chapter);

  if (training) {
    add_training_items(*training, chapter);
  } else if (!is_papers) {
    extend(chapter.figures, parameter_figures(study, ranking));
  }
  if (is_brief) {
    make_brief(chapter);
  } else {
    chapter.figures.push_back(dynamics_figure(whole));
    add_effort_items(study, chapter);
  }
  drop_empty(chapter.tables);
  drop_empty(chapter.appendix);
  std::erase_if(chapter.figures, [](const Figure& figure) { return figure.is_empty(); });

  mark(label_note(whole), chapter);
  return chapter;
}

}  // namespace vlr::analysis
