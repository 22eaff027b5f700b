#include "analysis/study/tables/comparison_tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/csv.hpp"
#include "analysis/output/number_text.hpp"

namespace vlr::analysis {
namespace {

std::string winner_name(const Study& study, const Comparison& comparison) {
  const std::optional<std::size_t> better = winner(study, comparison);
  return better ? study.variants[*better].name : "";
}

}  // namespace

const char* const kTestsNote =
    "Conclusions rest on Holm p: an exact permutation test of the means, paired where the seeds "
    "are, "
    "and adjusted across the table. The interval is a 95% bootstrap, and delta is Cliff's effect "
    "size. "
    "With one run there is no test (p = 1), and no p is smaller than the number of runs can "
    "support.";

const char* const kAllPairsNote =
    "The all-pairs t is the paper's test. It overstates significance because it counts every "
    "difference between two runs as an independent value: 2,500 from 100 runs, which makes t about "
    "7 times too large.";

std::vector<Column> test_columns(bool paired) {
  std::vector<Column> columns = {{"difference"},     {"from"},    {"to"},
                                 {"all-pairs t"},    {"Welch t"}, {"Welch p"},
                                 {"Mann-Whitney p"}, {"delta"}};
  if (paired) columns.push_back({"paired p"});
  columns.push_back({"Holm p"});
  for (Column& column : columns) column.group = "ours";
  return columns;
}

std::vector<Entry> test_entries(const Comparison& c, bool paired, const Digits& digits) {
  const auto two_places = [](double value) {
    return Entry{.text = fmt::format("{:.2f}", value + 0.0), .exact = value};
  };
  std::vector<Entry> entries = {number(c.welch.difference, digits),
                                number(c.bootstrap.low, digits),
                                number(c.bootstrap.high, digits),
                                two_places(c.all_pairs.t),
                                two_places(c.welch.t),
                                p_entry(c.welch.p),
                                p_entry(c.ranks.p),
                                two_places(c.ranks.cliffs_delta)};
  if (!c.has_means) std::fill_n(entries.begin(), 6, Entry());
  if (paired) entries.push_back(c.paired ? p_entry(c.paired->p) : Entry());
  entries.push_back(p_entry(c.holm_p, c.holm_p < kAlpha));
  return entries;
}

Table comparison_table(const Study& study, const std::vector<Comparison>& comparisons,
                       bool shows_all_pairs) {
  Table table = {"tests",
                 "Comparisons on each instance",
                 {{"instance", Column::kText}, {"a", Column::kText}, {"b", Column::kText}}};
  for (const Column& column : test_columns(study.paired)) {
    table.columns.push_back(
        {.name = column.name, .is_shown = shows_all_pairs || column.name != "all-pairs t"});
  }
  extend(table.columns,
         {{"sense", Column::kText}, {"better", Column::kText}, csv_column("p", Column::kNumber)});
  std::vector<Digits> digits;
  for (std::size_t i = 0; i < study.instances.size(); ++i) digits.emplace_back(values_of(study, i));
  for (const Comparison& c : comparisons) {
    const Instance& instance = study.instances[c.instance];
    std::vector<Entry>& row = table.rows.emplace_back(std::vector<Entry>{
        {instance.name}, {study.variants[c.a].name}, {study.variants[c.b].name}});
    extend(row, test_entries(c, study.paired, digits[c.instance]));
    extend(row, {{instance.sense()}, {winner_name(study, c)}, number(c.test.p)});
  }
  table.notes = {
      "The difference is the average of a minus that of b. Better names the variant that is "
      "significantly better, in the instance's sense.",
      kTestsNote};
  if (std::ranges::any_of(comparisons, &Comparison::is_by_ranks)) {
    table.notes.emplace_back(
        "Where a run failed or was infeasible, Holm p, Mann-Whitney p and delta are of the ranks "
        "of all runs, with those last. The other columns are of the runs that have a value.");
  }
  if (shows_all_pairs) table.notes.emplace_back(kAllPairsNote);
  return table;
}

Table every_test_table(const Study& study, std::span<const Comparison> comparisons) {
  Table table = {
      "comparisons",
      "Every test of every pair",
      {{"instance", Column::kText}, {"variant_a", Column::kText}, {"variant_b", Column::kText}}};
  for (const char* name :
       {"mean_difference", "pairwise_t", "welch_t", "welch_p", "mann_whitney_p", "pairwise_p",
        "paired_t", "paired_p", "holm_p", "cliffs_delta", "bootstrap_low", "bootstrap_high"})
    table.columns.push_back({name});
  extend(table.columns, {{"note", Column::kText},
                         {"sense", Column::kText},
                         {"better", Column::kText},
                         {"p"},
                         {"test", Column::kText}});
  const auto full = [](double value) { return Entry{fmt::format("{}", value)}; };
  for (const Comparison& c : comparisons) {
    const auto of_means = [&](double value) { return c.has_means ? full(value) : Entry(); };
    table.rows.push_back({{study.instances[c.instance].name},
                          {study.variants[c.a].name},
                          {study.variants[c.b].name},
                          of_means(c.welch.difference),
                          of_means(c.all_pairs.t),
                          of_means(c.welch.t),
                          of_means(c.welch.p),
                          full(c.ranks.p),
                          of_means(c.all_pairs.p),
                          c.paired ? full(c.paired->t) : Entry(),
                          c.paired ? full(c.paired->p) : Entry(),
                          full(c.holm_p),
                          full(c.ranks.cliffs_delta),
                          of_means(c.bootstrap.low),
                          of_means(c.bootstrap.high),
                          {std::string(c.note)},
                          {std::string(study.instances[c.instance].sense())},
                          {std::string(winner_name(study, c))},
                          full(c.test.p),
                          {c.is_by_ranks ? "ranks"
                                         : fmt::format("{}{}", c.paired ? "paired " : "",
                                                       c.is_exact ? "permutation" : "t")}});
  }
  return table;
}

}  // namespace vlr::analysis
