#include "analysis/study/tables/study_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/number_text.hpp"
#include "analysis/study/effort.hpp"
#include "analysis/study/tables/results_table.hpp"
#include "analysis/study/targets.hpp"

namespace vlr::analysis {
namespace {

double mean_of(const Cell& cell, double Run::*field) {
  double sum = 0;
  for (const Run& run : cell) sum += run.*field;
  return cell.empty() ? 0 : sum / static_cast<double>(cell.size());
}

Entry best_entry(const Instance& instance, double best, const Digits& digits) {
  Entry entry = value_entry(best, digits);
  mark_best(entry, instance, instance.best_known, instance.best_known);
  return entry;
}

constexpr const char* kMarksNote =
    "A bold value reaches the best known, which is not from these runs, and one in brackets beats "
    "it.";

constexpr const char* kLostNote =
    "A run that failed or was infeasible has no value, and ranks below every run that has one. An "
    "average cannot show that: it is of the other runs alone.";

/// Blank for the infinite value of a lost run.
Entry run_entry(double value, const Digits& digits) {
  return std::isinf(value) ? Entry() : value_entry(value, digits);
}

/// The runs of a cell by the clock, as tries for the best-known value, at which they stop.
RunTimes seconds_to(double known, const Study& study, std::size_t i, std::size_t v) {
  const Cell& cell = study.cells[i][v];
  // A lost run has spent its whole budget, and so at least as long as any other.
  const double longest =
      study.is_timed() ? study.budget_of(i) : std::ranges::max(cell, {}, &Run::seconds).seconds;
  RunTimes times = {.failures = study.lost_runs(i, v).count()};
  times.failed_time = longest * static_cast<double>(times.failures);
  for (const Run& run : cell) {
    if (study.instances[i].reaches(run.best, known)) {
      times.successes.push_back(run.seconds);
    } else {
      ++times.failures;
      times.failed_time += run.seconds;
    }
  }
  return times;
}

}  // namespace

Table summary_table(const Study& study) {
  Table table = {
      "summary",
      "Summary of each variant on each instance",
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
       {"sense", Column::kText},
       {.name = "without_value", .heading = "no value", .is_shown = study.has_lost_runs()}}};
  table.columns[3].is_shown = std::any_of(study.instances.begin(), study.instances.end(),
                                          [](const Instance& i) { return i.best_known; });
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    const Digits digits(values_of(study, i));
    const std::vector<Target> targets = targets_of(study, i);
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const Cell& cell = study.cells[i][v];
      std::vector<Entry>& row = table.rows.emplace_back();
      row = {{instance.name},
             {study.variants[v].name},
             count_entry(study.run_count(i, v)),
             value_entry(instance.best_known, digits)};
      if (!cell.empty()) {
        const Summary summary = summarise(values_of(cell));
        extend(row,
               {best_entry(instance, best_of(cell, instance), digits), number(summary.mean, digits),
                run_entry(median_run(study, i, v), digits), number(summary.deviation, digits),
                count_entry(count_reaching(cell, instance, targets[0].value)),
                rounded(mean_of(cell, &Run::core_seconds), 3)});
      } else if (study.run_count(i, v) > 0) {
        extend(row, {{}, {}, {}, {}, count_entry(0)});
      }
      row.resize(table.columns.size() - 2);
      extend(row, {{instance.sense()}, count_entry(study.lost_runs(i, v).count())});
    }
  }
  table.notes = {
      "Successes are the runs that reached the best known, or else the best that any variant "
      "found."};
  if (study.has_lost_runs()) table.notes.emplace_back(kLostNote);
  if (table.columns[3].is_shown) table.notes.emplace_back(kMarksNote);
  if (const auto proved = std::ranges::count_if(study.instances, &Instance::is_proved)) {
    table.notes.push_back(
        fmt::format("The best known is a proved optimum on {} of the instances; the table of "
                    "best-known values says which.",
                    proved));
  }
  return table;
}

Table feasibility_table(const Study& study) {
  Table table = {
      "feasibility",
      "Runs that found a feasible solution",
      {{"instance", Column::kText}, {"variant", Column::kText}, {"runs"}, {"feasible"}, {"rate"}}};
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    for (std::size_t v = 0; v < study.variants.size() && study.instances[i].has_constraints; ++v) {
      const std::size_t feasible = study.cells[i][v].size();
      table.rows.push_back({{study.instances[i].name},
                            {study.variants[v].name},
                            count_entry(study.run_count(i, v)),
                            count_entry(feasible),
                            number(study.feasible_share(i, v), 2)});
    }
  }
  table.notes = {kLostNote};
  return table;
}

Table mean_table(const Study& study, const Ranking& ranking) {
  Table table = {"means",
                 "Average value of each variant",
                 {{"instance", Column::kText}, {"sense", Column::kText}}};
  table.is_detail = true;
  for (const Ranking::Place& place : ranking.places) {
    const std::string& name = study.variants[place.variant].name;
    table.columns.push_back({.name = name, .heading = name});
  }
  for (std::size_t i = 0; i < study.instances.size() && ranking.places.size() > 1; ++i) {
    const Instance& instance = study.instances[i];
    const Digits digits(values_of(study, i));
    std::vector<Entry>& row =
        table.rows.emplace_back(std::vector<Entry>{{instance.name}, {instance.sense()}});
    Standing best = {-HUGE_VAL};
    for (const Ranking::Place& place : ranking.places)
      best = std::max(best, standing_of(study, i, place.variant));
    for (const Ranking::Place& place : ranking.places) {
      const auto [share, failures, mean] = standing_of(study, i, place.variant);
      row.push_back(share == 0 ? Entry() : number(instance.sign() * mean, digits));
      row.back().bold =
          share > 0 && share == best[0] && failures == best[1] && is_same(mean, best[2]);
    }
  }
  table.notes = {"The variants are in the order of their ranks. Bold marks the best of a row."};
  if (study.has_lost_runs()) table.notes.emplace_back(kLostNote);
  return table;
}

Table incident_table(const Study& study) {
  Table table = {"incidents",
                 "Failed, late and infeasible runs",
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
      "A failed run ranks below every other, and an infeasible one below every feasible one. In "
      "the effort to reach a target, each has spent its whole budget."};
  return table;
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
      const RunTimes times = seconds_to(known, study, i, v);
      const std::vector<double>& reached = times.successes;
      table.rows.push_back(
          {{instance.name},
           {study.variants[v].name},
           value_entry(known, digits),
           best_entry(instance, best, digits),
           study.lost_runs(i, v).count() > 0
               ? Entry()
               : value_entry(quantile(values_of(cell), instance.minimize ? 1 : 0), digits),
           value_entry(gap, digits),
           known == 0 ? Entry() : number(100 * gap / std::abs(known), 3),
           count_entry(reached.size()),
           count_entry(times.count()),
           reached.empty() ? Entry() : number(quantile(reached, 0.5), 2),
           reached.size() < kFewSuccesses ? Entry() : number(time_to_solution(times).time.value, 2),
           {instance.sense()}});
    }
  }
  table.notes = {kMarksNote,
                 "The median is over the runs that reached it, by the clock. TTS99 is the time for "
                 "a 99% chance of reaching it, at the best length of a run, given three successes "
                 "or more. It is rough with few runs."};
  return table;
}

}  // namespace vlr::analysis
