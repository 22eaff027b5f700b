#include "analysis/study/study_tables.hpp"

#include <fmt/format.h>

#include <cmath>

#include "analysis/output/number_text.hpp"

namespace vlr::analysis {
namespace {

double mean_of(const Cell& cell, double Run::*field) {
  double sum = 0;
  for (const Run& run : cell) sum += run.*field;
  return cell.empty() ? 0 : sum / static_cast<double>(cell.size());
}

Entry count_entry(std::size_t count) {
  return {std::to_string(count)};
}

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
                  {"core-s a run"}}};
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const Cell& cell = study.cells[i][v];
      std::vector<Entry>& row = table.rows.emplace_back();
      row = {{instance.name + (instance.minimize ? " (min)" : "")},
             {study.variants[v].name},
             count_entry(cell.size()),
             number(instance.best_known)};
      if (!cell.empty()) {
        const Summary summary = summarise(values_of(cell));
        const double best = best_of(cell, instance);
        row.insert(row.end(), {{exact_text(best), best >= instance.best_known.value_or(INFINITY)},
                               number(summary.mean, 2),
                               {fmt::format("{:.15g}", quantile(values_of(cell), 0.5))},
                               number(summary.deviation, 2),
                               count_entry(count_reaching(cell, instance, best)),
                               {fmt::format("{:.3g}", mean_of(cell, &Run::core_seconds))}});
      }
      row.resize(table.columns.size());
    }
  }
  table.notes = {
      "Successes are the runs that reached the best of their own row. Bold (* on a "
      "terminal) is today's best-known cut, which is a published figure; the rest is ours."};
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
  table.notes = {"Failed runs are left out of every statistic."};
  return table;
}

std::optional<double> time_to_solution(double total_seconds, std::size_t successes) {
  if (successes < 3) return std::nullopt;
  return total_seconds / static_cast<double>(successes) * std::log(100.0);
}

Table records_table(const Study& study) {
  Table table = {"records",
                 "Gap to the best-known cut, and time to reach it",
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"best known", Column::kNumber, "published"}}};
  for (const char* name :
       {"best", "worst", "gap", "gap %", "reached", "runs", "median s", "TTS99 s"}) {
    table.columns.push_back({name, Column::kNumber, "ours"});
  }
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const Cell& cell = study.cells[i][v];
      if (cell.empty() || !instance.best_known) continue;
      const double known = *instance.best_known;
      const double best = best_of(cell, instance);
      std::vector<double> times;
      for (const Run& run : cell) {
        if (run.best >= known) times.push_back(run.seconds);
      }
      const double total = mean_of(cell, &Run::seconds) * static_cast<double>(cell.size());
      table.rows.push_back({{instance.name},
                            {study.variants[v].name},
                            number(known),
                            {exact_text(best), best >= known, best > known},
                            number(quantile(values_of(cell), 0)),
                            number(known - best),
                            number(100 * (known - best) / known, 3),
                            count_entry(times.size()),
                            count_entry(cell.size()),
                            times.empty() ? Entry() : number(quantile(times, 0.5), 2),
                            number(time_to_solution(total, times.size()), 2)});
    }
  }
  table.notes = {
      "Bold (* on a terminal) is the best-known cut, and brackets mark a new record. The "
      "median is over the runs that reached it, by the clock. TTS99 is the time for a 99% "
      "chance of reaching it: ln(100) times all the runs' time over the successes, given "
      "three or more. It assumes exponential times, and is rough with few runs."};
  return table;
}

}  // namespace vlr::analysis
