#include "analysis/study/ranking_views.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/escaping.hpp"
#include "analysis/output/number_text.hpp"
#include "analysis/study/gaps.hpp"

namespace vlr::analysis {
namespace {

/// As "2", or "2 (1)" and "2 (2)" for two that share it.
std::string place_heading(const Ranking& ranking, std::size_t a) {
  const std::size_t place = ranking.place_of(a);
  const bool is_shared =
      place <= a || (a + 1 < ranking.places.size() && ranking.place_of(a + 1) == place);
  return is_shared ? fmt::format("{} ({})", place, a + 2 - place) : std::to_string(place);
}

void note_lost_runs(const Study& study, Table& table) {
  if (study.has_lost_runs())
    table.notes.emplace_back(
        "A smaller share of failed or infeasible runs comes before a better mean.");
}

}  // namespace

Table rank_table(const Study& study, const Ranking& ranking) {
  Table table = {"ranks",
                 "Mean ranks",
                 {{"variant", Column::kText},
                  {"mean_rank"},
                  {"place"},
                  {"instances"},
                  {"first_on"},
                  {"beats"},
                  {"beaten_by"},
                  csv_column("friedman_statistic", Column::kNumber),
                  csv_column("friedman_p", Column::kNumber)}};
  for (std::size_t a = 0; a < ranking.places.size(); ++a) {
    std::size_t beats = 0;
    std::size_t beaten_by = 0;
    for (std::size_t b = 0; b < ranking.places.size(); ++b) {
      beats += ranking.beats(a, b) ? 1 : 0;
      beaten_by += ranking.beats(b, a) ? 1 : 0;
    }
    const Ranking::Place& place = ranking.places[a];
    table.rows.push_back({{study.variants[place.variant].name},
                          number(place.mean_rank, 2),
                          count_entry(ranking.place_of(a)),
                          count_entry(ranking.counted.size()),
                          count_entry(place.firsts),
                          count_entry(beats),
                          count_entry(beaten_by),
                          number(ranking.friedman.statistic),
                          number(ranking.friedman.p)});
  }
  table.notes = {
      fmt::format("On each instance the variants are ranked by their mean value: 1 is best, and "
                  "ties share. Friedman's statistic is {:.4g}, "
                  "with p {}{}. The last two columns count the variants that differ significantly, "
                  "by a sign test over the instances with "
                  "Holm's correction.",
                  ranking.friedman.statistic, p_text(ranking.friedman.p),
                  ranking.friedman.is_by_shuffling ? " by shuffling the ranks" : "")};
  note_lost_runs(study, table);
  if (study.baseline()) table.notes.emplace_back("Only pairs with the baseline are tested.");
  return table;
}

Table duel_matrix(const Study& study, const Ranking& ranking) {
  Table table = {"win_tie_loss",
                 "Wins, ties and losses of each row against each column",
                 {{"variant", Column::kText}, {"place"}}};
  const std::size_t count = ranking.places.size();
  const bool has_short_names = std::ranges::all_of(
      study.variants, [](const Variant& variant) { return character_count(variant.name) <= 12; });
  for (std::size_t a = 0; a < count && count > 1; ++a) {
    const std::string& name = study.variants[ranking.places[a].variant].name;
    table.columns.push_back({.name = name,
                             .kind = Column::kText,
                             .heading = has_short_names ? name : place_heading(ranking, a)});
    std::vector<Entry>& row =
        table.rows.emplace_back(std::vector<Entry>{{name}, count_entry(ranking.place_of(a))});
    for (std::size_t b = 0; b < count; ++b) {
      const Duel& duel = ranking.duels[a][b];
      row.push_back({a == b ? "" : fmt::format("{}/{}/{}", duel.wins, duel.ties, duel.losses),
                     ranking.beats(a, b)});
    }
  }
  table.notes = {
      "Instances are counted by the mean value. An entry is bold if the row is significantly "
      "better."};
  if (!has_short_names) {
    table.notes.emplace_back(
        "A column is headed by its variant's place, and those that share one are numbered in the "
        "order of the rows.");
  }
  note_lost_runs(study, table);
  return table;
}

Table pair_table(const Study& study, const Ranking& ranking, const Tallies& tallies) {
  Table table = {"pairs",
                 study.baseline() ? "Each variant against the baseline, over all instances"
                                  : "Every pair of variants, over all instances",
                 {{"a", Column::kText},
                  {"b", Column::kText},
                  {"wins"},
                  {"ties"},
                  {"losses"},
                  {"sign_test_p"},
                  {.name = "holm_p", .heading = "sign Holm p"},
                  {.name = "significant_wins", .heading = "signif. wins"},
                  {.name = "significant_losses", .heading = "signif. losses"},
                  {.name = "rank_sum_a", .heading = "R+"},
                  {.name = "rank_sum_b", .heading = "R−"},
                  {.name = "wilcoxon_p", .heading = "Wilcoxon p"},
                  {.name = "wilcoxon_holm_p", .heading = "Wilcoxon Holm p"}}};
  for (const auto& [a, b, wilcoxon, wilcoxon_holm_p] : gap_duels(study, ranking)) {
    const Duel& duel = ranking.duels[a][b];
    const std::size_t first = ranking.places[a].variant;
    const std::size_t second = ranking.places[b].variant;
    table.rows.push_back({{study.variants[first].name},
                          {study.variants[second].name},
                          count_entry(duel.wins),
                          count_entry(duel.ties),
                          count_entry(duel.losses),
                          p_entry(duel.p),
                          p_entry(duel.holm_p, ranking.beats(a, b) || ranking.beats(b, a)),
                          count_entry(tallies[first][second].better),
                          count_entry(tallies[second][first].better),
                          number(wilcoxon.positive),
                          number(wilcoxon.negative),
                          p_entry(wilcoxon.p),
                          p_entry(wilcoxon_holm_p, wilcoxon_holm_p < kAlpha)});
  }
  table.notes = {
      "Wins are those of a, by the mean value. They are significant where the runs on that "
      "instance "
      "differ significantly. Wilcoxon's signed-rank test is of the instances' mean relative gaps: "
      "R+ sums the ranks where a is better, and R− those where b is. A bold p is significant."};
  note_lost_runs(study, table);
  return table;
}

Figure rank_figure(const Study& study, const Ranking& ranking) {
  Figure figure = {"critical_difference",
                   study.name + ": mean ranks and critical differences",
                   "Further left is better. A thick bar joins variants of which none is "
                   "significantly better than another, by the sign test with Holm's correction. A "
                   "thin line says that of the two at its rings alone. Two that nothing joins "
                   "differ significantly.",
                   {"mean rank"}};
  if (study.baseline())
    figure.caption =
        "Further left is better. A line between two rings joins the baseline to a variant that "
        "does not differ significantly from it, by the sign test with Holm's correction. Other "
        "pairs are not tested.";
  const std::size_t count = ranking.places.size();
  if (count < 2 || ranking.counted.size() < 2) return figure;
  const auto cliques = ranking.cliques();
  const auto pairs = ranking.level_pairs_apart();
  const double bottom =
      static_cast<double>(count) + 0.5 * static_cast<double>(cliques.size() + pairs.size()) + 1;
  Panel& panel = figure.panels.emplace_back();
  Series dots = {"", Series::kDots, 0};
  for (std::size_t k = 0; k < count; ++k) {
    const double rank = ranking.places[k].mean_rank;
    figure.y.names.push_back(
        fmt::format("{}  ({:.2f})", study.variants[ranking.places[k].variant].name, rank));
    dots.points.push_back({rank, static_cast<double>(k + 1)});
    panel.series.push_back({"", Series::kGuide, 0, {dots.points.back(), {rank, bottom}}});
  }
  double row = static_cast<double>(count) + 0.5;
  for (const auto& [first, last] : cliques) {
    row += 0.5;
    const double margin = 0.004 * static_cast<double>(count);
    panel.series.push_back({"",
                            Series::kBar,
                            0,
                            {{ranking.places[first].mean_rank - margin, row},
                             {ranking.places[last].mean_rank + margin, row}}});
  }
  for (const auto& [a, b] : pairs) {
    row += 0.5;
    const std::vector<Point> ends = {{ranking.places[a].mean_rank, row},
                                     {ranking.places[b].mean_rank, row}};
    for (const Series::Style style : {Series::kLine, Series::kRings})
      panel.series.push_back({"", style, kBlack, ends});
  }
  panel.series.push_back(dots);
  figure.x.extent = {0.9, static_cast<double>(count) + 0.1};
  for (std::size_t rank = 1; rank <= count && count <= 25; ++rank)
    figure.x.extent.ticks.push_back({static_cast<double>(rank)});
  figure.y.extent = {bottom, 0.4};
  return figure;
}

}  // namespace vlr::analysis
