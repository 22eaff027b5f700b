#include "analysis/paper/paper_tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/study/tables/comparison_tables.hpp"
#include "analysis/study/tables/results_table.hpp"

namespace vlr::analysis {
namespace {

void add_columns(Table& table, const std::string& group, std::initializer_list<const char*> names) {
  for (const char* name : names) table.columns.push_back({name, Column::kNumber, group});
}

const Comparison& find_comparison(const std::vector<Comparison>& comparisons, std::size_t instance,
                                  std::size_t a, std::size_t b) {
  return *std::find_if(comparisons.begin(), comparisons.end(), [&](const Comparison& c) {
    return c.instance == instance && std::minmax(c.a, c.b) == std::minmax(a, b);
  });
}

/// One solver's figures in a row of the paper's Table 2, by the names of its columns there.
Result published_result(const PublishedRow& paper, const std::string& solver) {
  const auto text = [&](const std::string& column) {
    return paper.fields.contains(column) ? paper.text(column) : "";
  };
  Result result = quoted_result(
      {solver == "ddts" ? text(solver) : text(solver + "_best"), text(solver + "_avg")});
  result.median = {text(solver + "_median")};
  result.hits = {text(solver + "_successes")};
  return result;
}

}  // namespace

Table table2(const Study& study) {
  Table table = {
      "table2", "The paper's Table 2: results on the Gset", {{"ID", Column::kText}, {"vertices"}}};
  add_columns(table, "best known", {"2014", "today"});
  const auto vlr = paper_variant(study, "vlr");
  if (!vlr) return table;
  const std::vector<PaperRow> rows = paper_rows(study, "table2", {*vlr});
  for (const auto& [i, paper] : rows) {
    table.rows.push_back({{study.instances[i].name},
                          {paper.text("vertices")},
                          {paper.text("best_known_2014")},
                          best_known_entry(study, i)});
  }
  // `solver` is its name in the published file, or empty for our runs.
  const auto add = [&](const char* heading, const std::string& solver, std::size_t count) {
    std::vector<ResultColumn> columns = {{"best", &Result::best},
                                         {"avg", &Result::average},
                                         {"median", &Result::median},
                                         {"succ", &Result::hits}};
    columns.resize(count);
    std::vector<Result> results;
    for (const auto& [i, paper] : rows) {
      const Instance& instance = study.instances[i];
      results.push_back(
          solver.empty() ? measured_result(study, i, *vlr, best_of(study.cells[i][*vlr], instance))
                         : published_result(paper, solver));
      const std::optional<double> record = paper["best_known_2014"];
      mark_best(results.back().best, instance, std::max(record, paper["vlr_best"]), record);
    }
    add_solver(table, heading, columns, results);
    if (count == 4) table.columns.back().heading = "at own best";
  };
  add("SS (quoted)", "ss", 2);
  add("HMA (quoted)", "hma", 2);
  add("DDTS (quoted)", "ddts", 1);
  add("VLR (published)", "vlr", 4);
  add("VLR (ours)", "", 4);
  table.notes = {
      "Only the last four columns were measured here. SS, HMA and DDTS are quoted, as in the "
      "paper, from 10 runs, 10 runs and 1 run. As in the paper, a bold value was the best known "
      "once "
      "it was published, and one in brackets beats the record of 2014. The paper's successes are "
      "the "
      "runs at their own batch's best, and not at the best known. A blank was not given, or is "
      "illegible. The 6665 of G47 is above any cut known today."};
  explain_marks(table);
  return table;
}

Table table3(const Study& study) {
  Table table = {"table3", "The paper's Table 3: VLR against VLH", {{"ID", Column::kText}}};
  add_columns(table, "published",
              {"VLH best", "VLH avg", "VLR best", "VLR avg", "all-pairs t", "difference"});
  add_columns(table, "ours", {"VLH best", "VLH avg", "VLR best", "VLR avg"});
  extend(table.columns, test_columns(study.paired));
  const auto vlh = paper_variant(study, "vlh");
  const auto vlr = paper_variant(study, "vlr");
  if (!vlh || !vlr) return table;
  const std::vector<Comparison> comparisons = compare(study, {{*vlr, *vlh}});
  for (const auto& [i, paper] : paper_rows(study, "table3", {*vlh, *vlr})) {
    std::vector<Entry>& row = table.rows.emplace_back();
    for (const char* column :
         {"instance", "vlh_best", "vlh_avg", "vlr_best", "vlr_avg", "t", "mean_difference"}) {
      row.push_back({paper.text(column)});
    }
    for (const std::size_t variant : {*vlh, *vlr}) {
      const Cell& cell = study.cells[i][variant];
      extend(row, {number(best_of(cell, study.instances[i])), number(average(cell), 2)});
    }
    extend(row, test_entries(find_comparison(comparisons, i, *vlr, *vlh), study.paired));
  }
  table.notes = {"Differences are VLR minus VLH.", kTestsNote, kAllPairsNote};
  return table;
}

Table table4(const Study& study) {
  Table table = {
      "table4", "The paper's Table 4: averages by d, in units of sqrt|V|", {{"ID", Column::kText}}};
  for (const char* group : {"published", "ours"}) {
    add_columns(table, group, {"1/4", "1/2", "1", "2", "4", "difference", "all-pairs t"});
  }
  add_columns(table, "ours", {"Welch t", "Holm p"});
  const std::vector<std::size_t> variants = d_sweep_variants(study);
  const std::vector<Comparison> comparisons = compare_all(study);
  for (const auto& [i, paper] : paper_rows(study, "table4", variants)) {
    std::vector<Entry>& row = table.rows.emplace_back(1, Entry{study.instances[i].name});
    for (const double factor : kDFactors) row.push_back(number(paper.average_at(factor), 2));
    extend(row, {{paper.text("mean_difference")}, number(paper["t"], 2)});
    const auto [worst, best] = worst_and_best(study.cells[i], variants);
    for (const std::size_t variant : variants) {
      row.emplace_back(number(average(study.cells[i][variant]), 2)).bold = variant == best;
    }
    const Comparison& c = find_comparison(comparisons, i, best, worst);
    extend(row, {number(std::abs(c.welch.difference), 2), number(std::abs(c.all_pairs.t), 2),
                 number(std::abs(c.welch.t), 2), p_entry(c.holm_p)});
  }
  table.notes = {
      "Bold marks our best d. The tests set the best d against the worst, "
      "and Holm's correction counts every pair that could have been picked.",
      kTestsNote, kAllPairsNote};
  return table;
}

}  // namespace vlr::analysis
