// The claims of Table 2: on how many graphs VLR beats each rival.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/paper/verdicts.hpp"

namespace vlr::analysis {
namespace {

void tally(Score& score, std::optional<double> ours, std::optional<double> theirs) {
  if (ours && theirs && *ours != *theirs) ++(*ours > *theirs ? score.wins : score.losses);
}

/// A claim that VLR's best beats a column of Table 2 on so many graphs.
Verdict judge_count(const Study& study, std::size_t vlr, std::string claim,
                    const std::string& column) {
  const std::vector<PaperRow> rows = paper_rows(study, "table2", {vlr});
  const std::string average_column = column.substr(0, column.find('_')) + "_avg";
  Score ours;
  Score by_average;
  Score against_paper;  // Graphs that only we, or only the paper, win.
  for (const auto& [i, paper] : rows) {
    const std::optional<double> rival = paper[column];
    if (!rival) continue;
    const double best = best_of(study.cells[i][vlr], study.instances[i]);
    tally(ours, best, rival);
    tally(against_paper, best > *rival ? 1 : 0, paper["vlr_best"] > rival ? 1 : 0);
    if (!paper.fields.contains(average_column)) continue;
    tally(by_average, std::round(10 * summarise(values_of(study.cells[i][vlr])).mean) / 10,
          paper[average_column]);
  }
  const Score theirs = published_score(column);
  const bool is_whole = rows.size() == published("table2").size();
  const bool is_fewer = against_paper.losses > against_paper.wins &&
                        sign_test(against_paper.wins, against_paper.losses) < kAlpha;
  std::string numbers = fmt::format(
      "Our best is above on {} and below on {} of {} graphs. The published columns give {} and {}.",
      ours.wins, ours.losses, rows.size(), theirs.wins, theirs.losses);
  if (against_paper.wins > 0)
    numbers += fmt::format(" The paper does not have {} of our wins.", against_paper.wins);
  if (by_average.wins + by_average.losses > 0) {
    numbers += fmt::format(
        " By averages, which do not favour 50 runs over 10, ours is above on {} "
        "and below on {}.",
        by_average.wins, by_average.losses);
  }
  const Outcome outcome =
      decide(is_whole && 10 * ours.wins >= 9 * theirs.wins && ours.wins > ours.losses,
             is_whole && is_fewer);
  const bool falls_short = outcome == Outcome::kHolds && ours.wins < theirs.wins;
  return {
      std::move(claim), outcome, numbers,
      "We set our best of 50 runs against the quoted figure, on all 54 graphs. The claim holds "
      "if we count at least 90% of the paper's wins, and more wins than losses. It does not hold "
      "if a sign test finds that we have significantly fewer wins.",
      falls_short
          ? fmt::format("{} of {} reproduced", theirs.wins - against_paper.losses, theirs.wins)
          : ""};
}

}  // namespace

Score published_score(std::string_view column) {
  Score score;
  for (const PublishedRow& row : published("table2")) tally(score, row["vlr_best"], row[column]);
  return score;
}

std::vector<Verdict> judge_table2(const Study& study) {
  const auto vlr = paper_variant(study, "vlr");
  if (!vlr) return {};
  return {
      judge_count(study, *vlr, "VLR beats SS (quoted) on 37 graphs and loses on 1", "ss_best"),
      judge_count(study, *vlr, "VLR beats HMA (quoted) on 30 graphs and loses on 1", "hma_best"),
      judge_count(study, *vlr, "VLR beats DDTS (quoted) on 27 graphs and loses on 3", "ddts"),
      judge_count(study, *vlr, "VLR sets 20 records over the best known of 2014",
                  "best_known_2014")};
}

}  // namespace vlr::analysis
