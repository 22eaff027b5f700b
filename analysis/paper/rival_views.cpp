#include "analysis/paper/rival_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/paper/published.hpp"
#include "analysis/paper/recognition.hpp"
#include "analysis/study/effort.hpp"
#include "analysis/study/tables/results_table.hpp"

namespace vlr::analysis {
namespace {

constexpr const char* kEarlierNote =
    "Smaller budgets are read from the same runs, with each run's time spread evenly over its "
    "counted work. No method knows its budget.";

Entry duel_entry(const Duel& duel) {
  return {fmt::format("{}/{}/{}", duel.wins, duel.ties, duel.losses), duel.holm_p < kAlpha};
}

/// Of the means, as a percentage of the best known.
double mean_lead(const Study& study, const LineUp& line_up, std::size_t vlr, std::size_t rival) {
  double sum = 0;
  for (const std::size_t i : line_up.graphs) {
    sum += (average(study.cells[i][vlr]) - average(study.cells[i][rival])) /
           study.instances[i].best_known.value_or(NAN);
  }
  return 100 * sum / static_cast<double>(line_up.graphs.size());
}

}  // namespace

Table match_table(const Study& study, const LineUp& line_up,
                  const std::vector<Comparison>& comparisons) {
  Table table = {"matches",
                 "VLR against each rival, run live",
                 {{"vlr", Column::kText},
                  {"rival", Column::kText},
                  {"by means", Column::kText},
                  {"Holm p"},
                  {"lead %"},
                  {"better on"},
                  {"worse on"},
                  {"by bests", Column::kText}}};
  const Tallies tallies = tally(study, comparisons);
  for (const auto& [vlr, title] : line_up.vlrs) {
    const std::vector<Duel> duels = duels_at(study, line_up, vlr, 1);
    for (std::size_t k = 0; k < duels.size(); ++k) {
      const std::size_t rival = line_up.rivals[k].variant;
      Duel by_bests;
      for (const std::size_t i : line_up.graphs) {
        const double lead = best_of(study.cells[i][vlr], study.instances[i]) -
                            best_of(study.cells[i][rival], study.instances[i]);
        ++(lead > 0 ? by_bests.wins : lead < 0 ? by_bests.losses : by_bests.ties);
      }
      table.rows.push_back({{title},
                            {line_up.rivals[k].title},
                            duel_entry(duels[k]),
                            p_entry(duels[k].holm_p),
                            number(mean_lead(study, line_up, vlr, rival), 3),
                            count_entry(tallies[vlr][rival].better),
                            count_entry(tallies[rival][vlr].better),
                            duel_entry(by_bests)});
    }
  }
  table.notes = {
      "VLR's wins/ties/losses over the graphs; the paper counts by bests. Bold is "
      "significant by a sign test. The lead is the mean difference, as a share of the best known. "
      "Better and worse count the graphs on which the runs differ significantly, after Holm's "
      "correction over every pair of variants on every graph."};
  return table;
}

Table live_table2(const Study& study, const LineUp& line_up, bool of_bests) {
  Table table = {
      of_bests ? "live_table2_bests" : "live_table2",
      of_bests ? "Table 2, quoted and live: best cuts" : "Table 2, quoted and live: averages",
      {{"ID", Column::kText}, {"best known"}}};
  for (const char* name : {"VLR", "SS", "HMA", "DDTS"})
    table.columns.push_back({name, Column::kNumber, "quoted"});
  std::vector<LineUp::Side> sides = line_up.vlrs;
  extend(sides, line_up.rivals);
  for (const LineUp::Side& side : sides) {
    const std::string& name = study.variants[side.variant].name;
    table.columns.push_back({name, Column::kNumber, "live (ours)", name});
  }
  const std::string kind = of_bests ? "_best" : "_avg";
  for (const std::size_t i : line_up.graphs) {
    const Instance& instance = study.instances[i];
    std::vector<Entry>& row =
        table.rows.emplace_back(std::vector<Entry>{{instance.name}, best_known_entry(study, i)});
    for (const std::string& column :
         {"vlr" + kind, "ss" + kind, "hma" + kind, std::string("ddts")}) {
      row.push_back({published("table2", instance)->text(column)});
    }
    std::vector<double> values;
    for (const LineUp::Side& side : sides) {
      const Cell& cell = study.cells[i][side.variant];
      values.push_back(of_bests ? best_of(cell, instance) : average(cell));
    }
    for (const double value : values) {
      row.emplace_back(number(value, of_bests ? 0 : 1)).bold =
          value == *std::max_element(values.begin(), values.end());
    }
  }
  table.notes = {fmt::format(
      "The quoted figures are the paper's: 27 to 30 minutes a run on processors of about 2010, and "
      "for DDTS one run of unknown length. The live ones had {} a run; bold is "
      "their best.",
      study.budget_text())};
  explain_marks(table);
  return table;
}

Table budget_table(const Study& study, const LineUp& line_up) {
  Table table = {"by_budget",
                 "VLR against its rivals at smaller budgets",
                 {{"vlr", Column::kText}, {effort_unit(study)}}};
  for (std::size_t k = 0; k < kHeadlineRivals; ++k)
    table.columns.push_back({line_up.rivals[k].title, Column::kText});
  table.columns.push_back({.name = "headline", .kind = Column::kText, .heading = "VLR beats DDTS"});
  const bool is_a_trial = !trial_notice(study).empty();
  for (const auto& [vlr, title] : line_up.vlrs) {
    for (const double share : {0.01, 0.03, 0.1, 0.3, 1.0}) {
      const std::vector<Duel> duels = duels_at(study, line_up, vlr, share);
      std::vector<Entry>& row =
          table.rows.emplace_back(std::vector<Entry>{{title}, rounded(share * study.budget, 3)});
      for (std::size_t k = 0; k < kHeadlineRivals; ++k) row.push_back(duel_entry(duels[k]));
      row.push_back(
          {std::string(is_a_trial ? "not judged" : outcome_text(headline_outcome(duels)))});
    }
  }
  table.notes = {"VLR's wins/ties/losses, by each graph's mean. Bold is significant.",
                 kEarlierNote};
  return table;
}

Figure lead_figure(const Study& study, const LineUp& line_up) {
  const auto most = static_cast<double>(line_up.graphs.size() + 2);
  Figure figure = {
      "lead_by_budget",
      "VLR's lead against the budget",
      std::string("Graphs on which VLR's mean is higher, less those on which it is lower. ") +
          kEarlierNote,
      {effort_unit(study) + " a run", Axis::kLogarithmic},
      {.label = "wins minus losses", .extent = {-most, most}}};
  figure.has_zero_line = true;
  for (const auto& [vlr, title] : line_up.vlrs) {
    Panel& panel = figure.panels.emplace_back(Panel{title});
    for (const LineUp::Side& rival : line_up.rivals)
      panel.series.push_back({rival.title, Series::kLine, panel.series.size()});
    for (const double share : budget_shares(2)) {
      const std::vector<Duel> duels = duels_at(study, line_up, vlr, share);
      for (std::size_t k = 0; k < duels.size(); ++k) {
        const double lead =
            static_cast<double>(duels[k].wins) - static_cast<double>(duels[k].losses);
        panel.series[k].points.push_back({share * study.budget, lead, lead, lead});
      }
    }
  }
  return figure;
}

}  // namespace vlr::analysis
