#include "analysis/study/study_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"

namespace vlr::analysis {
namespace {

double mean_of(const Cell& cell, double Run::*field) {
  double sum = 0;
  for (const Run& run : cell) sum += run.*field;
  return cell.empty() ? 0 : sum / static_cast<double>(cell.size());
}

Entry best_entry(const Instance& instance, double best, const Digits& digits) {
  Entry entry = value_entry(best, digits);
  entry.bold = instance.best_known && instance.reaches(best, *instance.best_known);
  entry.bracketed = entry.bold && !instance.reaches(*instance.best_known, best);
  return entry;
}

constexpr const char* kMarksNote =
    "Bold (* on a terminal) reaches the best known, which was not measured here, and brackets beat "
    "it.";

}  // namespace

Table summary_table(const Study& study) {
  Table table = {"summary",
                 "Results",
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"runs"},
                  {"best known"},
                  {"best"},
                  {"average"},
                  {"median"},
                  {"sd"},
                  {"successes"},
                  {"core-s a run"},
                  {"sense", Column::kText}}};
  table.columns[3].is_shown = std::any_of(study.instances.begin(), study.instances.end(),
                                          [](const Instance& i) { return i.best_known; });
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    const Digits digits(values_of(study, i));
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const Cell& cell = study.cells[i][v];
      std::vector<Entry>& row = table.rows.emplace_back();
      row = {{instance.name},
             {study.variants[v].name},
             count_entry(cell.size()),
             value_entry(instance.best_known, digits)};
      if (!cell.empty()) {
        const Summary summary = summarise(values_of(cell));
        const double best = best_of(cell, instance);
        row.insert(row.end(), {best_entry(instance, best, digits), number(summary.mean, digits),
                               value_entry(quantile(values_of(cell), 0.5), digits),
                               number(summary.deviation, digits),
                               count_entry(count_reaching(cell, instance, best)),
                               rounded(mean_of(cell, &Run::core_seconds), 3)});
      }
      row.resize(table.columns.size());
      row.back() = {instance.sense()};
    }
  }
  table.notes = {"Successes are the runs that reached the best of their own row."};
  if (table.columns[3].is_shown) table.notes.emplace_back(kMarksNote);
  return table;
}

Table mean_table(const Study& study, const Ranking& ranking) {
  Table table = {"means",
                 "Average value of each variant",
                 {{"instance", Column::kText}, {"sense", Column::kText}}};
  table.is_detail = true;
  for (const Ranking::Place& place : ranking.places) {
    table.columns.push_back({.name = study.variants[place.variant].name,
                             .heading = std::to_string(table.columns.size() - 1)});
  }
  for (std::size_t i = 0; i < study.instances.size() && ranking.places.size() > 1; ++i) {
    const Instance& instance = study.instances[i];
    const Digits digits(values_of(study, i));
    std::vector<Entry>& row =
        table.rows.emplace_back(std::vector<Entry>{{instance.name}, {instance.sense()}});
    double best = -HUGE_VAL;
    for (const Ranking::Place& place : ranking.places) {
      const Cell& cell = study.cells[i][place.variant];
      row.push_back(cell.empty() ? Entry() : number(average(cell), digits));
      if (!cell.empty()) best = std::max(best, instance.sign() * average(cell));
    }
    for (Entry& entry : row)
      entry.bold = entry.exact && is_same(instance.sign() * *entry.exact, best);
  }
  table.notes = {
      "A column is headed by its variant's place in the ranking. Bold (* on a terminal) is the "
      "best of its row."};
  return table;
}

Table incident_table(const Study& study) {
  Table table = {"incidents",
                 "Failed and late runs",
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"run"},
                  {"status", Column::kText},
                  {"reason", Column::kProse}}};
  for (const Incident& incident : study.incidents) {
    table.rows.push_back({{incident.instance},
                          {incident.variant},
                          count_entry(incident.run),
                          {incident.status},
                          {incident.reason}});
  }
  table.notes = {
      "Failed runs are left out of the values and their tests. In the effort to reach a target "
      "they count as failures."};
  return table;
}

std::optional<double> time_at_constant_rate(double total_seconds, std::size_t successes) {
  if (successes < 3) return std::nullopt;
  return total_seconds / static_cast<double>(successes) * std::log(100.0);
}

Table records_table(const Study& study) {
  Table table = {"records",
                 "Gap to the best-known value, and time to reach it",
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"best known", Column::kNumber, "published"}}};
  for (const char* name :
       {"best", "worst", "gap", "gap %", "reached", "runs", "median s", "TTS99 s"}) {
    table.columns.push_back({name, Column::kNumber, "ours"});
  }
  table.columns.push_back({"sense", Column::kText});
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    const Digits digits(values_of(study, i));
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const Cell& cell = study.cells[i][v];
      if (cell.empty() || !instance.best_known) continue;
      const double known = *instance.best_known;
      const double best = best_of(cell, instance);
      const double gap = is_same(known, best) ? 0 : instance.sign() * (known - best);
      std::vector<double> times;
      for (const Run& run : cell) {
        if (instance.reaches(run.best, known)) times.push_back(run.seconds);
      }
      const double total = mean_of(cell, &Run::seconds) * static_cast<double>(cell.size());
      table.rows.push_back(
          {{instance.name},
           {study.variants[v].name},
           value_entry(known, digits),
           best_entry(instance, best, digits),
           value_entry(quantile(values_of(cell), instance.minimize ? 1 : 0), digits),
           value_entry(gap, digits),
           known == 0 ? Entry() : number(100 * gap / std::abs(known), 3),
           count_entry(times.size()),
           count_entry(cell.size()),
           times.empty() ? Entry() : number(quantile(times, 0.5), 2),
           number(time_at_constant_rate(total, times.size()), 2),
           {instance.sense()}});
    }
  }
  table.notes = {
      kMarksNote,
      "The "
      "median is over the runs that reached it, by the clock. TTS99 is the time for a 99% "
      "chance of reaching it: ln(100) times all the runs' time over the successes, given "
      "three or more. It assumes exponential times, and is rough with few runs."};
  return table;
}

}  // namespace vlr::analysis
