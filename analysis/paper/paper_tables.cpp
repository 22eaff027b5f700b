#include "analysis/paper/paper_tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "analysis/study/study_tables.hpp"

namespace vlr::analysis {
namespace {

void add_columns(Table& table, const std::string& group, std::initializer_list<const char*> names) {
  for (const char* name : names) table.columns.push_back({name, Column::kNumber, group});
}

template <class Item>
void extend(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

double average(const Cell& cell) {
  return summarise(values_of(cell)).mean;
}

/// Of `variants`, those with the lowest and the highest average.
std::pair<std::size_t, std::size_t> worst_and_best(const std::vector<Cell>& cells,
                                                   const std::vector<std::size_t>& variants) {
  const auto [worst, best] =
      std::minmax_element(variants.begin(), variants.end(),
                          [&](auto a, auto b) { return average(cells[a]) < average(cells[b]); });
  return {*worst, *best};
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

std::vector<PaperRow> paper_rows(const Study& study, std::string_view table,
                                 const std::vector<std::size_t>& variants) {
  std::vector<PaperRow> rows;
  for (std::size_t i = 0; i < study.instances.size() && !variants.empty(); ++i) {
    const PublishedRow* paper = published(table, study.instances[i]);
    const auto is_empty = [&](std::size_t variant) { return study.cells[i][variant].empty(); };
    if (paper != nullptr && std::none_of(variants.begin(), variants.end(), is_empty)) {
      rows.push_back({i, *paper});
    }
  }
  return rows;
}

std::vector<std::size_t> d_sweep_variants(const Study& study) {
  std::vector<std::size_t> variants;
  for (const double factor : kDFactors) {
    const auto variant = paper_variant(study, "vlr", factor);
    if (!variant) return {};
    variants.push_back(*variant);
  }
  return variants;
}

std::vector<AverageGap> average_gaps(const Study& study) {
  std::vector<std::pair<std::optional<std::size_t>, std::string>> columns;
  if (study.name == "table3") columns.emplace_back(paper_variant(study, "vlh"), "vlh_avg");
  if (study.name == "table2" || study.name == "table3") {
    columns.emplace_back(paper_variant(study, "vlr"), "vlr_avg");
  }
  for (const double factor : kDFactors) {
    if (study.name != "table4") break;
    columns.emplace_back(paper_variant(study, "vlr", factor), fmt::format("avg_d_{}", factor));
  }
  std::vector<AverageGap> gaps;
  std::vector<double> p_values;
  for (const auto& [variant, column] : columns) {
    if (!variant) continue;
    for (const auto& [i, paper] : paper_rows(study, study.name, {*variant})) {
      const std::optional<double> theirs = paper[column];
      if (!theirs) continue;
      gaps.push_back({study.instances[i].name, study.variants[*variant].name, *theirs,
                      compare_with_published(study.cells[i][*variant], *theirs,
                                             study.name == "table2" ? &paper : nullptr)});
      p_values.push_back(gaps.back().test.p);
    }
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i].holm_p = adjusted[i];
  return gaps;
}

Table table2(const Study& study) {
  Table table = {
      "table2", "Table 2. Comparative results on the Gset", {{"ID", Column::kText}, {"vertices"}}};
  add_columns(table, "best known", {"2014", "today"});
  add_columns(table, "SS (quoted)", {"best", "avg"});
  add_columns(table, "HMA (quoted)", {"best", "avg"});
  add_columns(table, "DDTS (quoted)", {"best"});
  add_columns(table, "VLR (published)", {"best", "avg", "median", "succ"});
  add_columns(table, "VLR (ours)", {"best", "avg", "median", "succ"});
  const auto vlr = paper_variant(study, "vlr");
  if (!vlr) return table;
  for (const auto& [i, paper] : paper_rows(study, "table2", {*vlr})) {
    table.rows.push_back(table2_row(study.instances[i], paper, study.cells[i][*vlr]));
  }
  table.notes = {
      "Only the last four columns were measured here. SS, HMA and DDTS are quoted, as in the "
      "paper: "
      "10 runs, 10 runs and 1 run. As in the paper, bold (* on a terminal) is the best known once "
      "it "
      "was published, and brackets beat the record of 2014. Succ counts the runs that reached "
      "their "
      "own batch's best. Blank: not given, or illegible. The 6665 of G47 is above any cut known "
      "today."};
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
  table.notes = {"Differences are VLR minus VLH.", kTestsNote};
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
      row.push_back({fixed_text(average(study.cells[i][variant]), 2), variant == best});
    }
    const Comparison& c = find_comparison(comparisons, i, best, worst);
    extend(row, {number(std::abs(c.welch.difference), 2),
                 number(std::abs(c.all_pairs.t), 2),
                 number(std::abs(c.welch.t), 2),
                 {p_text(c.holm_p)}});
  }
  table.notes = {
      "Bold (* on a terminal) is our best d. The tests set the best d against the worst, "
      "and Holm's correction counts every pair that could have been picked.",
      kTestsNote};
  return table;
}

Table gap_table(const std::vector<AverageGap>& gaps) {
  Table table = {"versus_published",
                 "Our averages against the published ones",
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"published"},
                  {"ours"},
                  {"difference"},
                  {"from"},
                  {"to"},
                  {"p"},
                  {"Holm p"}}};
  std::size_t close = 0;
  std::size_t above = 0;
  std::size_t below = 0;
  for (const AverageGap& gap : gaps) {
    const Test& test = gap.test;
    const bool differs = gap.holm_p < kAlpha;
    close += std::abs(test.difference) <= 1 + 1e-9 ? 1 : 0;
    if (differs) ++(test.difference > 0 ? above : below);
    const auto two_places = [](double value) { return Entry{fmt::format("{:.2f}", value)}; };
    table.rows.push_back({{gap.instance},
                          {gap.variant},
                          number(gap.published, 2),
                          number(gap.published + test.difference, 2),
                          two_places(test.difference),
                          two_places(test.interval.low),
                          two_places(test.interval.high),
                          {p_text(test.p)},
                          {p_text(gap.holm_p), differs}});
  }
  table.notes = {
      fmt::format(
          "{} of {} averages are within 1 of the published one. After Holm's correction, {} "
          "of ours are significantly above it and {} below.",
          close, gaps.size(), above, below),
      "Welch's test and 95% interval, with sampling error on both sides. The paper gives no "
      "deviations, so its own is taken as ours, or as the least that its row of Table 2 allows if "
      "that is more."};
  return table;
}

Table list_size_table(const Study& study) {
  Table table = {"list_size",
                 "List size, against a list of 1",
                 {{"instance", Column::kText}, {"list"}, {"average"}, {"revisits %"}, {"same %"}}};
  for (const Column& column : test_columns(study.paired)) table.columns.push_back({column.name});
  const auto one = paper_variant(study, "vlr", 1, 1);
  if (!one) return table;
  VariantPairs pairs;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    if (v != *one && study.variants[v].algorithm == "vlr") pairs.emplace_back(v, *one);
  }
  const auto start_row = [&](std::size_t i, std::size_t v) -> std::vector<Entry>& {
    double climbs = 0;
    double revisits = 0;
    for (const Run& run : study.cells[i][v]) {
      climbs += static_cast<double>(run.climbs);
      revisits += static_cast<double>(run.revisits);
    }
    return table.rows.emplace_back(
        std::vector<Entry>{{study.instances[i].name},
                           number(study.variants[v].parameters.at("list_size")),
                           number(average(study.cells[i][v]), 2),
                           number(100 * revisits / std::max(climbs, 1.0), 2)});
  };
  std::optional<std::size_t> last_instance;
  for (const Comparison& c : compare(study, pairs)) {
    if (last_instance != c.instance) start_row(c.instance, *one).resize(table.columns.size());
    last_instance = c.instance;
    std::vector<Entry>& row = start_row(c.instance, c.a);
    row.push_back(c.paired ? number(100 * c.same_share, 0) : Entry());
    extend(row, test_entries(c, study.paired));
  }
  table.notes = {
      "All ours. Revisits are the climbs that ended in a region already in the list. Same "
      "is the share of paired runs with the same best cut. For G37 the paper gives a "
      "difference of 0.064 and an all-pairs t of 11.99.",
      kTestsNote};
  return table;
}

Table against_best_d_table(const Study& study, const Study& sweep) {
  Table table = {"against_best_d",
                 "Against the best fixed d of Table 4 (all ours)",
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"average"},
                  {"best fixed d"},
                  {"its average"},
                  {"difference"},
                  {"Holm p"},
                  {"minus d = 1"}}};
  if (study.budget_kind != sweep.budget_kind || study.budget != sweep.budget) return table;
  const std::vector<std::size_t> fixed = d_sweep_variants(sweep);
  std::vector<double> p_values;
  for (const auto& [s, paper] : paper_rows(sweep, "table4", fixed)) {
    const std::size_t best = worst_and_best(sweep.cells[s], fixed).second;
    const Summary rival = summarise(values_of(sweep.cells[s][best]));
    for (std::size_t i = 0; i < study.instances.size(); ++i) {
      for (std::size_t v = 0; v < study.variants.size(); ++v) {
        if (published("table4", study.instances[i]) != &paper || study.cells[i][v].empty())
          continue;
        const Summary ours = summarise(values_of(study.cells[i][v]));
        p_values.push_back(welch_test(ours, rival).p);
        table.rows.push_back({{study.instances[i].name},
                              {study.variants[v].name},
                              number(ours.mean, 2),
                              number(sweep.variants[best].parameters.at("d_factor")),
                              number(rival.mean, 2),
                              number(ours.mean - rival.mean, 2),
                              {},
                              number(ours.mean - average(sweep.cells[s][fixed[2]]), 2)});
      }
    }
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t i = 0; i < adjusted.size(); ++i) {
    table.rows[i][6] = {p_text(adjusted[i]), adjusted[i] < kAlpha};
  }
  table.notes = {
      "d is in units of sqrt|V|. The best fixed d is picked for each graph after the fact, "
      "which favours it. Welch's test."};
  return table;
}

}  // namespace vlr::analysis
