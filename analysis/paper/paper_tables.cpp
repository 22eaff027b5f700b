#include "analysis/paper/paper_tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/study/comparison_tables.hpp"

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

/// The paper's marks: bold for the best of the row, and brackets for beating the 2014 record.
std::vector<Entry> table2_row(const Instance& instance, const PublishedRow& paper,
                              const Cell& cell) {
  const double record = paper["best_known_2014"].value();
  const double paper_top = std::max(record, paper["vlr_best"].value());
  const auto quoted = [&](const char* column) { return Entry{paper.text(column)}; };
  const auto quoted_best = [&](const char* column) {
    return Entry{paper.text(column), paper[column] >= paper_top, paper[column] > record};
  };
  const double best = best_of(cell, instance);
  return {{instance.name},
          quoted("vertices"),
          quoted("best_known_2014"),
          number(instance.best_known),
          quoted_best("ss_best"),
          quoted("ss_avg"),
          quoted_best("hma_best"),
          quoted("hma_avg"),
          quoted_best("ddts"),
          quoted_best("vlr_best"),
          quoted("vlr_avg"),
          quoted("vlr_median"),
          quoted("vlr_successes"),
          {exact_text(best), best >= paper_top, best > record},
          number(average(cell), 1),
          number(quantile(values_of(cell), 0.5)),
          {std::to_string(count_reaching(cell, instance, best))}};
}

}  // namespace

Table table2(const Study& study) {
  Table table = {
      "table2", "Table 2. Comparative results on the Gset", {{"ID", Column::kText}, {"vertices"}}};
  add_columns(table, "best known", {"2014", "today"});
  add_columns(table, "SS (quoted)", {"best", "avg"});
  add_columns(table, "HMA (quoted)", {"best", "avg"});
  add_columns(table, "DDTS (quoted)", {"best"});
  for (const char* group : {"VLR (published)", "VLR (ours)"}) {
    add_columns(table, group, {"best", "avg", "median", "succ"});
    table.columns.back().heading = "at own best";
  }
  const auto vlr = paper_variant(study, "vlr");
  if (!vlr) return table;
  for (const auto& [i, paper] : paper_rows(study, "table2", {*vlr})) {
    table.rows.push_back(table2_row(study.instances[i], paper, study.cells[i][*vlr]));
  }
  table.notes = {
      "Only the last four columns were measured here. SS, HMA and DDTS are quoted, as in the "
      "paper: 10 runs, 10 runs and 1 run. As in the paper, bold (* on a terminal) is the best "
      "known once it was published, and brackets beat the record of 2014. The paper's successes "
      "are the runs at their own batch's best, and not at the best known. Blank: not given, or "
      "illegible. The 6665 of G47 is above any cut known today."};
  return table;
}

Table table3(const Study& study) {
  Table table = {"table3", "Table 3. VLR against VLH", {{"ID", Column::kText}}};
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
  Table table = {"table4", "Table 4. Averages by d, in units of sqrt|V|", {{"ID", Column::kText}}};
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
      "Bold (* on a terminal) is our best d. The tests set the best d against the worst, "
      "and Holm's correction counts every pair that could have been picked.",
      kTestsNote, kAllPairsNote};
  return table;
}

}  // namespace vlr::analysis
