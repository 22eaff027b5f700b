#include "analysis/paper/average_gaps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/paper/recognition.hpp"

namespace vlr::analysis {

Test compare_with_published(const Cell& cell, double average, const PublishedRow* table2_row) {
  const Summary ours = summarise(values_of(cell));
  double deviation = ours.deviation;
  if (table2_row != nullptr) {
    const double successes = (*table2_row)["vlr_successes"].value();
    const double gap = (*table2_row)["vlr_best"].value() - average;
    if (successes < kPaperRuns) {
      deviation = std::max(deviation, gap * std::sqrt(successes / (kPaperRuns - successes)));
    }
  }
  return welch_test(ours, {kPaperRuns, average, deviation});
}

std::vector<AverageGap> average_gaps(const Study& study) {
  const PaperStudy kind = recognise(study);
  std::vector<std::pair<std::optional<std::size_t>, std::string>> columns;
  if (kind == PaperStudy::kTable3) columns.emplace_back(paper_variant(study, "vlh"), "vlh_avg");
  if (kind == PaperStudy::kTable2 || kind == PaperStudy::kTable3) {
    columns.emplace_back(paper_variant(study, "vlr"), "vlr_avg");
  }
  for (const double factor : kDFactors) {
    if (kind != PaperStudy::kTable4) break;
    columns.emplace_back(paper_variant(study, "vlr", factor), fmt::format("avg_d_{}", factor));
  }
  std::vector<AverageGap> gaps;
  std::vector<double> p_values;
  for (const auto& [variant, column] : columns) {
    if (!variant) continue;
    for (const auto& [i, paper] : paper_rows(study, design_of(study, kind)->name, {*variant})) {
      const std::optional<double> theirs = paper[column];
      if (!theirs) continue;
      gaps.push_back({study.instances[i].name, study.variants[*variant].name, *theirs,
                      compare_with_published(study.cells[i][*variant], *theirs,
                                             kind == PaperStudy::kTable2 ? &paper : nullptr)});
      p_values.push_back(gaps.back().test.p);
    }
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i].holm_p = adjusted[i];
  return gaps;
}

Table gap_table(const std::vector<AverageGap>& gaps) {
  Table table = {"versus_published",
                 "Our averages against the published ones",
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"published"},
                  {"ours"},
                  {"difference"},
                  {"from"},
                  {"to"},
                  {"p"},
                  {"Holm p"}}};
  std::size_t close = 0;
  std::size_t above = 0;
  std::size_t below = 0;
  for (const AverageGap& gap : gaps) {
    const Test& test = gap.test;
    const bool differs = gap.holm_p < kAlpha;
    close += std::abs(test.difference) <= 1 + 1e-9 ? 1 : 0;
    if (differs) ++(test.difference > 0 ? above : below);
    const auto two_places = [](double value) {
      return Entry{.text = fmt::format("{:.2f}", value), .exact = value};
    };
    table.rows.push_back({{gap.instance},
                          {gap.variant},
                          number(gap.published, 2),
                          number(gap.published + test.difference, 2),
                          two_places(test.difference),
                          two_places(test.interval.low),
                          two_places(test.interval.high),
                          p_entry(test.p),
                          p_entry(gap.holm_p, differs)});
  }
  table.notes = {
      fmt::format(
          "{} of {} averages are within 1 of the published one. After Holm's correction, {} "
          "of ours are significantly above it and {} below.",
          close, gaps.size(), above, below),
      "Welch's test and 95% interval, with sampling error on both sides. The paper gives no "
      "deviations, so its own is taken as ours, or as the least that its row of Table 2 allows if "
      "that is more."};
  return table;
}

}  // namespace vlr::analysis
