#include "analysis/paper/further_tables.hpp"

#include <algorithm>

#include "analysis/output/number_text.hpp"
#include "analysis/paper/paper_rows.hpp"
#include "analysis/statistics/permutation.hpp"
#include "analysis/study/tables/comparison_tables.hpp"

namespace vlr::analysis {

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
      kTestsNote, kAllPairsNote};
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
  if (study.budget_kind != sweep.budget_kind || study.budget_text() != sweep.budget_text())
    return table;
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
        p_values.push_back(
            permutation_p(values_of(study.cells[i][v]), values_of(sweep.cells[s][best]))
                .value_or(welch_test(ours, rival).p));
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
    table.rows[i][6] = p_entry(adjusted[i], adjusted[i] < kAlpha);
  }
  table.notes = {
      "d is in units of sqrt|V|. The best fixed d is picked for each graph after the fact, "
      "which favours it. Permutation test."};
  return table;
}

Table best_known_table(const Study& study) {
  Table table = {
      "best_known",
      "Best-known values, none from the runs here",
      {{"instance", Column::kText}, {"in 2014"}, {"today"}, {"source of today's", Column::kText}}};
  table.is_detail = true;
  for (const Instance& instance : study.instances) {
    if (!instance.best_known) continue;
    const PublishedRow* row = published("table2", instance);
    table.rows.push_back(
        {{instance.name},
         {row != nullptr ? row->text("best_known_2014") : ""},
         number(instance.best_known),
         {instance.best_known_source.empty() ? "the study's config" : instance.best_known_source}});
  }
  table.columns[1].is_shown = std::any_of(table.rows.begin(), table.rows.end(),
                                          [](const auto& row) { return !row[1].text.empty(); });
  return table;
}

}  // namespace vlr::analysis
