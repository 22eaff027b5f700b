#include "analysis/study/comparison_tables.hpp"

#include <fmt/format.h>

#include "analysis/output/csv.hpp"
#include "analysis/output/number_text.hpp"

namespace vlr::analysis {

const char* const kTestsNote =
    "The all-pairs t is the paper's test. It overstates significance because it counts every "
    "difference between two runs as an independent value: 2,500 from 100 runs, which makes t about "
    "7 times too large. Conclusions rest on Holm p: Welch's test, or the paired t-test where seeds "
    "are paired, adjusted across the table. The interval is a 95% bootstrap, and delta is Cliff's "
    "effect size. With one run there is no test (p = 1). With no variance, equal values give p = 1 "
    "and unequal ones an infinite t and p = 0.";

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

}  // namespace vlr::analysis
