#include "analysis/study/study_tables.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <map>

#include "analysis/output/csv.hpp"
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

std::string held_equal(const Study& study) {
  const std::string budget = budget_text(study.budget_kind, study.budget);
  if (study.budget_kind == BudgetKind::kEvaluations) {
    return fmt::format("Held equal: {} a run. Their cost in core-seconds was not.", budget);
  }
  if (study.budget_kind == BudgetKind::kCoreSeconds) {
    return fmt::format(
        "Held equal: {} a run. A batch of runs in lanes shares one core, so it ran "
        "for that long times its number of runs.",
        budget);
  }
  return fmt::format(
      "Held equal: {} by the clock a run, and not its cost in core-seconds: runs in "
      "lanes share one core, and a population takes several.",
      budget);
}

}  // namespace

const char* const kTestsNote =
    "The all-pairs t is the paper's test. It overstates significance because it counts every "
    "difference between two runs as an independent value: 2,500 from 100 runs, which makes t about "
    "7 times too large. Conclusions rest on Holm p: Welch's test, or the paired t-test where seeds "
    "are paired, adjusted across the table. The interval is a 95% bootstrap, and delta is Cliff's "
    "effect size. With one run there is no test (p = 1). With no variance, equal values give p = 1 "
    "and unequal ones an infinite t and p = 0.";

std::vector<std::string> describe(const Study& study) {
  std::vector<std::string> lines = {held_equal(study)};
  if (study.variants.size() > 1 && study.budget_kind != BudgetKind::kEvaluations) {
    std::vector<std::string> costs;
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      std::vector<double> spent;
      for (const std::vector<Cell>& row : study.cells) {
        for (const Run& run : row[v]) spent.push_back(run.core_seconds);
      }
      if (spent.empty()) continue;
      costs.push_back(fmt::format("{} {:.3g}", study.variants[v].name, summarise(spent).mean));
    }
    lines.push_back(fmt::format("Measured core-seconds a run: {}.", fmt::join(costs, "; ")));
  }
  if (study.stops_at_best_known) lines.emplace_back("A run stops on reaching the best-known cut.");
  if (study.paired && study.variants.size() > 1) {
    lines.emplace_back("Seeds are paired across variants.");
  }
  if (study.missing_runs > 0) {
    lines.push_back(fmt::format("INCOMPLETE: {} runs are missing.", study.missing_runs));
  }
  if (!study.incidents.empty()) {
    lines.push_back(
        fmt::format("{} runs failed or were late; see their table.", study.incidents.size()));
  }
  lines.push_back("Machine: " + study.machine + ".");
  return lines;
}

std::vector<std::string> outcomes(const Study& study, const std::vector<Comparison>& comparisons) {
  if (study.variants.size() > 4) return {};
  std::map<std::pair<std::size_t, std::size_t>, std::array<int, 3>> tallies;
  for (const Comparison& c : comparisons) {
    const bool a_is_better = c.a_is_higher() != study.instances[c.instance].minimize;
    ++tallies[{c.a, c.b}][c.holm_p >= kAlpha ? 2 : a_is_better ? 0 : 1];
  }
  std::vector<std::string> lines;
  lines.reserve(tallies.size());
  for (const auto& [pair, tally] : tallies) {
    lines.push_back(fmt::format(
        "Outcome: {} is significantly better than {} on {} of {} instances, and worse on {}.",
        study.variants[pair.first].name, study.variants[pair.second].name, tally[0],
        tally[0] + tally[1] + tally[2], tally[1]));
  }
  return lines;
}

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

std::vector<Column> test_columns(bool paired) {
  std::vector<Column> columns = {{"difference"},     {"from"},    {"to"},
                                 {"all-pairs t"},    {"Welch t"}, {"Welch p"},
                                 {"Mann-Whitney p"}, {"delta"}};
  if (paired) columns.push_back({"paired p"});
  columns.push_back({"Holm p"});
  for (Column& column : columns) column.group = "ours";
  return columns;
}

std::vector<Entry> test_entries(const Comparison& c, bool paired) {
  const auto two_places = [](double value) { return Entry{fmt::format("{:.2f}", value + 0.0)}; };
  std::vector<Entry> entries = {number(c.welch.difference, 2), number(c.bootstrap.low, 2),
                                number(c.bootstrap.high, 2),   two_places(c.all_pairs.t),
                                two_places(c.welch.t),         {p_text(c.welch.p)},
                                {p_text(c.ranks.p)},           two_places(c.ranks.cliffs_delta)};
  if (paired) entries.push_back({c.paired ? p_text(c.paired->p) : ""});
  entries.push_back({p_text(c.holm_p), c.holm_p < kAlpha});
  return entries;
}

Table comparison_table(const Study& study, const std::vector<Comparison>& comparisons) {
  Table table = {"tests",
                 "Comparisons, a minus b",
                 {{"instance", Column::kText}, {"a", Column::kText}, {"b", Column::kText}}};
  for (const Column& column : test_columns(study.paired)) table.columns.push_back({column.name});
  for (const Comparison& c : comparisons) {
    std::vector<Entry>& row = table.rows.emplace_back(test_entries(c, study.paired));
    row.insert(row.begin(), {{study.instances[c.instance].name},
                             {study.variants[c.a].name},
                             {study.variants[c.b].name}});
  }
  table.notes = {kTestsNote};
  return table;
}

std::string comparisons_csv(const Study& study, const std::vector<Comparison>& comparisons) {
  std::string text =
      "instance,variant_a,variant_b,mean_difference,pairwise_t,welch_t,welch_p,mann_whitney_p,"
      "pairwise_p,paired_t,paired_p,holm_p,cliffs_delta,bootstrap_low,bootstrap_high,note\n";
  for (const Comparison& c : comparisons) {
    text += fmt::format(
        "{},{},{},{},{},{},{},{},{},{},{},{},{},{},{}\n",
        csv_text(study.instances[c.instance].name), csv_text(study.variants[c.a].name),
        csv_text(study.variants[c.b].name), c.welch.difference, c.all_pairs.t, c.welch.t, c.welch.p,
        c.ranks.p, c.all_pairs.p, c.paired ? fmt::format("{},{}", c.paired->t, c.paired->p) : ",",
        c.holm_p, c.ranks.cliffs_delta, c.bootstrap.low, c.bootstrap.high, c.note);
  }
  return text;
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

Table best_known_table(const Study& study) {
  Table table = {
      "best_known",
      "Best-known cuts, all published figures",
      {{"instance", Column::kText}, {"in 2014"}, {"today"}, {"source of today's", Column::kText}}};
  for (const Instance& instance : study.instances) {
    if (!instance.best_known) continue;
    const PublishedRow* row = published("table2", instance);
    table.rows.push_back({{instance.name},
                          {row != nullptr ? row->text("best_known_2014") : ""},
                          number(instance.best_known),
                          {instance.best_known_source}});
  }
  return table;
}

}  // namespace vlr::analysis
