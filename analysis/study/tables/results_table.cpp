#include "analysis/study/tables/results_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analysis/study/comparison.hpp"
#include "analysis/study/gaps.hpp"

namespace vlr::analysis {
namespace {

constexpr const char* kProvedMark = "†";
constexpr const char* kLostMark = "‡";

/// One group of columns of the table `results`.
struct SolverResults {
  std::string heading;
  std::vector<ResultColumn> columns;
  std::vector<Result> results;
};

SolverResults measured_solver(const Study& study, std::size_t v, const std::vector<double>& goals,
                              bool shows_runs) {
  SolverResults solver = {
      study.variants[v].name,
      {{"best", &Result::best}, {"average", &Result::average}, {"hits", &Result::hits}}};
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    Entry& hits = solver.results.emplace_back(measured_result(study, i, v, goals[i])).hits;
    if (shows_runs && hits.exact) hits.text += fmt::format("/{}", study.run_count(i, v));
  }
  return solver;
}

SolverResults quoted_solver(const Study& study, const QuotedSolver& quoted) {
  SolverResults solver = {quoted.heading(),
                          {{"best", &Result::best}, {"average", &Result::average}}};
  for (const Instance& instance : study.instances) {
    const auto quote = quoted.quotes.find(instance.name);
    solver.results.push_back(quote == quoted.quotes.end() ? Result()
                                                          : quoted_result(quote->second));
  }
  std::erase_if(solver.columns, [&](const ResultColumn& column) {
    return std::ranges::none_of(solver.results, [&](const Result& result) {
      return (result.*column.entry).exact.has_value();
    });
  });
  return solver;
}

/// A solver that is alone has only the best known to be measured against.
void mark_row(const Instance& instance, std::size_t row, std::vector<SolverResults>& solvers) {
  const auto top_of = [&](Entry Result::*figure) {
    std::optional<double> top;
    for (const SolverResults& solver : solvers) {
      const Entry& entry = solver.results[row].*figure;
      if (entry.exact && entry.mark.empty() && !(top && instance.reaches(*top, *entry.exact)))
        top = entry.exact;
    }
    return top;
  };
  const bool is_alone = solvers.size() == 1;
  const std::optional<double> top_best = is_alone ? instance.best_known : top_of(&Result::best);
  const std::optional<double> top_average = is_alone ? std::nullopt : top_of(&Result::average);
  for (SolverResults& solver : solvers) {
    Result& result = solver.results[row];
    mark_best(result.best, instance, top_best, instance.best_known);
    if (result.average.mark.empty()) mark_best(result.average, instance, top_average, {});
  }
}

std::string quoted_note(const Study& study) {
  std::vector<std::string> items;
  for (const QuotedSolver& solver : study.quoted) {
    std::set<std::string> sources;
    for (const auto& [instance, quote] : solver.quotes) {
      if (!quote.source.empty()) sources.insert(quote.source);
    }
    items.push_back(sources.empty()
                        ? solver.name
                        : fmt::format("{} from {}", solver.name, fmt::join(sources, " and ")));
  }
  return fmt::format("Quoted figures were not measured here, and are in no test: {}{}",
                     fmt::join(items, "; "), items.back().ends_with('.') ? "" : ".");
}

}  // namespace

Result measured_result(const Study& study, std::size_t instance, std::size_t variant,
                       double target) {
  const Instance& about = study.instances[instance];
  const Cell& cell = study.cells[instance][variant];
  if (study.run_count(instance, variant) == 0) return {};
  Result result = {.hits = number(static_cast<double>(count_reaching(cell, about, target)))};
  if (!cell.empty()) {
    const Digits digits(values_of(study, instance));
    result.best = value_entry(best_of(cell, about), digits);
    result.average = number(average(cell), digits);
    if (const double median = median_run(study, instance, variant); std::isfinite(median))
      result.median = value_entry(median, digits);
  }
  if (study.lost_runs(instance, variant).count() > 0) result.average.mark = kLostMark;
  return result;
}

Result quoted_result(const Quote& quote) {
  return {{.text = quote.best, .exact = value_in(quote.best)},
          {.text = quote.average, .exact = value_in(quote.average)}};
}

void mark_best(Entry& best, const Instance& instance, std::optional<double> top,
               std::optional<double> record) {
  if (!best.exact) return;
  best.bold = top && instance.reaches(*best.exact, *top);
  best.bracketed = record && !instance.reaches(*record, *best.exact);
}

void add_solver(Table& table, const std::string& heading, const std::vector<ResultColumn>& columns,
                const std::vector<Result>& results) {
  for (const auto& [name, entry] : columns) {
    table.columns.push_back({name, Column::kNumber, heading});
    for (std::size_t row = 0; row < results.size(); ++row)
      table.rows[row].push_back(results[row].*entry);
  }
}

Entry best_known_entry(const Study& study, std::size_t instance) {
  Entry entry =
      value_entry(study.instances[instance].best_known, Digits(values_of(study, instance)));
  if (study.instances[instance].is_proved) entry.mark = kProvedMark;
  return entry;
}

void explain_marks(Table& table) {
  const auto explain = [&](const std::string& mark, const char* meaning) {
    const auto has_it = [&](const auto& row) {
      return std::ranges::count(row, mark, &Entry::mark);
    };
    if (std::ranges::any_of(table.rows, has_it)) table.notes.push_back(mark + meaning);
  };
  explain(kProvedMark, " This value is proved optimal.");
  explain(kLostMark, " Some runs failed or were infeasible, and the average is of the others.");
}

Table results_table(const Study& study) {
  const auto known = [](const Instance& instance) { return instance.best_known.has_value(); };
  const bool has_known = std::ranges::any_of(study.instances, known);
  const auto minimised = std::ranges::count(study.instances, true, &Instance::minimize);
  const bool has_both_senses = minimised > 0 && minimised < std::ssize(study.instances);
  const auto [fewest, runs] = study.run_counts();
  Table table = {
      .file = "results",
      .title = fmt::format("Results of {}{} of {}", fewest == runs ? fmt::format("{} ", runs) : "",
                           runs == 1 ? "run" : "runs", with_powers(study.budget_text())),
      .columns = {{"instance", Column::kText},
                  {.name = "sense", .kind = Column::kText, .is_shown = has_both_senses},
                  {.name = "best_known", .is_shown = has_known}},
      .keys = 3};
  std::vector<double> goals;
  for (std::size_t i = 0; i < study.instances.size(); ++i)
    goals.push_back(GapScale(study, i).goal());
  std::vector<SolverResults> solvers;
  for (std::size_t v = 0; v <= study.variants.size(); ++v) {
    for (const QuotedSolver& quoted : study.quoted) {
      if (std::min(quoted.place, study.variants.size()) == v)
        solvers.push_back(quoted_solver(study, quoted));
    }
    if (v < study.variants.size())
      solvers.push_back(measured_solver(study, v, goals, fewest < runs));
  }
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    table.rows.push_back({{instance.name}, {instance.sense()}, best_known_entry(study, i)});
    mark_row(instance, i, solvers);
  }
  for (const auto& [heading, columns, results] : solvers)
    add_solver(table, heading, columns, results);

  const auto has_a_record = [](const auto& row) {
    return std::ranges::any_of(row, &Entry::bracketed);
  };
  table.notes = {fmt::format(
      "{}Hits are the runs that reached the {}.{}{}",
      has_both_senses ? ""
      : minimised > 0 ? "Lower is better. "
                      : "Higher is better. ",
      std::ranges::all_of(study.instances, known) ? "best known"
      : has_known                                 ? "best known, or else the best of all runs"
                                                  : "best of all runs",
      solvers.size() > 1 ? " Bold marks the top best and the top average of a row."
      : has_known        ? " A bold value reaches it."
                         : "",
      std::ranges::any_of(table.rows, has_a_record) ? " Brackets beat the best known." : "")};
  explain_marks(table);
  if (!study.quoted.empty()) table.notes.push_back(quoted_note(study));
  return table;
}

Table mean_gap_table(const Study& study, const Ranking& ranking) {
  Table table = {
      "gaps",
      fmt::format("Mean relative gaps over {} {}", ranking.counted.size(),
                  ranking.counted.size() == 1 ? "instance" : "instances"),
      {{"variant", Column::kText},
       csv_column("mean_gap", Column::kNumber),
       {.name = "mean_gap_percent", .heading = "mean gap %"},
       {.name = "best_gap_percent", .heading = "gap of best %"},
       {"reached_on"},
       {.name = "instances", .heading = "of", .is_shown = !study.quoted.empty()},
       {"hits"},
       csv_column("runs", Column::kNumber),
       {.name = "without_value", .heading = "no value", .is_shown = study.has_lost_runs()}}};
  std::vector<GapSummary> summaries = summarise_gaps(study, ranking);
  std::ranges::stable_sort(summaries, {}, &GapSummary::mean);
  for (const QuotedSolver& solver : study.quoted)
    summaries.push_back(summarise_gaps(study, ranking, solver));
  const auto percent = [](const std::vector<double>& gaps) {
    const double mean = summarise(gaps).mean;
    return gaps.empty() ? Entry() : Entry{.text = percent_text(mean), .exact = 100 * mean};
  };
  for (const GapSummary& summary : summaries) {
    std::vector<Entry>& row = table.rows.emplace_back(
        std::vector<Entry>{{summary.name},
                           summary.gaps.empty() ? Entry() : number(summary.mean()),
                           percent(summary.gaps),
                           percent(summary.best_gaps),
                           summary.best_gaps.empty() ? Entry() : count_entry(summary.reached),
                           count_entry(std::max(summary.gaps.size(), summary.best_gaps.size()))});
    if (summary.runs > 0)
      extend(row, {{.text = fmt::format("{}/{}", summary.hits, summary.runs),
                    .exact = static_cast<double>(summary.hits)},
                   count_entry(summary.runs),
                   count_entry(summary.lost)});
    row.resize(table.columns.size());
  }
  table.notes = {
      "A gap is how far a value falls short of the best known, or else of the best of all runs, "
      "relative to that. A variant has reached it on the instances where it has a hit, which is a "
      "run without a gap."};
  const auto aims_at_zero = [&](std::size_t i) {
    const GapScale scale(study, i);
    return scale.has_goal() && scale.goal() == 0;
  };
  if (std::ranges::any_of(ranking.counted, aims_at_zero))
    table.notes.emplace_back("Where that best is 0, a gap is relative to the worst run's.");
  if (study.has_lost_runs())
    table.notes.emplace_back(
        "A run without a value counts as 100%, or as the worst gap if that is more.");
  if (!study.quoted.empty())
    table.notes.push_back(quoted_note(study) +
                          " Their gaps are only over the instances that they have.");
  return table;
}

}  // namespace vlr::analysis
