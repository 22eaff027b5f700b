#include "analysis/paper/paper_figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/paper/paper_rows.hpp"
#include "analysis/study/curves.hpp"

namespace vlr::analysis {
namespace {

/// The evaluations of the trace rows of the cell's shortest run.
std::vector<double> common_grid(const Cell& cell) {
  const auto shortest = std::min_element(cell.begin(), cell.end(), [](const Run& a, const Run& b) {
    return a.evaluations < b.evaluations;
  });
  std::vector<double> grid;
  for (const TracePoint& point : shortest->trace)
    grid.push_back(static_cast<double>(point.evaluations));
  return grid;
}

std::vector<double> values_after(const Cell& cell, double evaluations) {
  std::vector<double> values;
  for (const Run& run : cell) values.push_back(best_after(run, evaluations).value_or(run.best));
  return values;
}

}  // namespace

Figure figure1(const Study& study) {
  Figure figure = {
      "fig1",
      "Figure 1 (ours). List size: deviation from the best-known cut",
      "Dotted lines are medians and bands are interquartile ranges, at every trace row. "
      "The deviation is from today's best-known cut.",
      {"evaluations"},
      {.label = "best known minus best so far", .extent = {.from = 0}}};
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const std::optional<double> known = study.instances[i].best_known;
    if (!known) continue;
    Panel& panel = figure.panels.emplace_back();
    panel.title = fmt::format("{}, best known {}", study.instances[i].name, *known);
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const Cell& cell = study.cells[i][v];
      if (cell.empty()) continue;
      Series series = {fmt::format("{} ({} runs)", study.variants[v].name, cell.size()),
                       Series::kDottedBand, v};
      for (const double at : common_grid(cell)) {
        std::vector<double> deviations = values_after(cell, at);
        for (double& value : deviations) value = *known - value;
        series.points.push_back(quartile_point(at, deviations));
      }
      if (!series.points.empty()) panel.series.push_back(series);
    }
  }
  return figure;
}

Figure d_sweep_figure(const Study& study) {
  Figure figure = {"d_sweep",
                   "Table 4: the average cut against d",
                   "Our averages with 95% intervals, and the published ones.",
                   {"d / sqrt|V|", Axis::kLogarithmic, {0.2, 5, {{0.25}, {0.5}, {1}, {2}, {4}}}},
                   {"average cut"}};
  const std::vector<std::size_t> variants = d_sweep_variants(study);
  for (const auto& [i, paper] : paper_rows(study, "table4", variants)) {
    Series ours = {"ours", Series::kLineWithBars, 0};
    Series theirs = {"published", Series::kRings, 1};
    for (std::size_t k = 0; k < variants.size(); ++k) {
      const Test mean = one_sample_test(summarise(values_of(study.cells[i][variants[k]])));
      const Interval bar = std::isinf(mean.interval.low)
                               ? Interval{mean.difference, mean.difference}
                               : mean.interval;
      ours.points.push_back({kDFactors[k], mean.difference, bar.low, bar.high});
      const double average = paper.average_at(kDFactors[k]);
      theirs.points.push_back({kDFactors[k], average, average, average});
    }
    figure.panels.push_back({study.instances[i].name, {ours, theirs}});
  }
  return figure;
}

Figure budget_figure(const Study& study) {
  Figure figure = {"budget",
                   "Misfit to Table 4 against the budget",
                   "Our averages, had the runs stopped earlier, minus the published ones. The mean "
                   "reaches zero at the number of evaluations that the paper's 27 minutes bought.",
                   {"evaluations a run", Axis::kLogarithmic},
                   {"ours minus published"}};
  figure.has_zero_line = true;
  const std::vector<std::size_t> variants = d_sweep_variants(study);
  const std::vector<PaperRow> rows = paper_rows(study, "table4", variants);
  if (rows.empty()) return figure;
  Series mean = {"mean difference", Series::kLine, 0};
  Series size = {"mean absolute difference", Series::kLine, 1};
  const auto cells = static_cast<double>(rows.size() * variants.size());
  for (const double at : common_grid(study.cells[rows[0].instance][variants[0]])) {
    double sum = 0;
    double absolute = 0;
    for (const auto& [i, paper] : rows) {
      for (std::size_t k = 0; k < variants.size(); ++k) {
        const double misfit = summarise(values_after(study.cells[i][variants[k]], at)).mean -
                              paper.average_at(kDFactors[k]);
        sum += misfit / cells;
        absolute += std::abs(misfit) / cells;
      }
    }
    mean.points.push_back({at, sum, sum, sum});
    size.points.push_back({at, absolute, absolute, absolute});
  }
  if (!mean.points.empty())
    figure.panels.push_back({fmt::format("over {} averages", cells), {mean, size}});
  return figure;
}

Figure gap_figure(const std::vector<AverageGap>& gaps) {
  Figure figure = {
      "ours_minus_published",
      "Table 2: our average minus the published one",
      "95% intervals, with sampling error on both sides. G44's published average is illegible.",
      {.extent = {0, static_cast<double>(gaps.size() + 1)}},
      {"ours minus published"}};
  figure.has_zero_line = true;
  std::array<Series, 2> series = {{{"within sampling error", Series::kBars, 0},
                                   {"significant after Holm's correction", Series::kBars, 1}}};
  for (const AverageGap& gap : gaps) {
    const Test& test = gap.test;
    const Interval bar =
        std::isinf(test.interval.low) ? Interval{test.difference, test.difference} : test.interval;
    figure.x.names.push_back(gap.instance);
    series[gap.holm_p < kAlpha ? 1 : 0].points.push_back(
        {static_cast<double>(figure.x.names.size()), test.difference, bar.low, bar.high});
  }
  Panel& panel = figure.panels.emplace_back();
  for (const Series& kind : series) {
    if (!kind.points.empty()) panel.series.push_back(kind);
  }
  return figure;
}

}  // namespace vlr::analysis
