#include "analysis/study/figures/dynamics.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "analysis/study/effort.hpp"

namespace vlr::analysis {
namespace {

// Each variant of VLR takes two panels, and each other name that is logged takes one.
constexpr std::size_t kMostClimbers = 3;
constexpr std::size_t kMostNames = 6;

const Run* first_watched(const Cell& cell) {
  const auto found =
      std::ranges::find_if(cell, [](const Run& run) { return !run.watched.empty(); });
  return found == cell.end() ? nullptr : &*found;
}

Series line_of(const Study& study, const Run& run, std::span<const TracePoint> values,
               std::string title, std::size_t colour) {
  Series series = {std::move(title), values.size() > 1 ? Series::kLine : Series::kDots, colour};
  for (const auto& [count, value] : values) {
    if (std::isfinite(value))
      series.points.push_back({effort_of(study, run, count), value, value, value});
  }
  return series;
}

/// The number of values at the end that are equally far apart, if those before them lie further
/// apart. A run under a budget of evaluations logs each of its last sweeps.
std::size_t dense_tail(const std::vector<TracePoint>& values) {
  constexpr std::size_t kLeast = 50;
  if (values.size() < kLeast) return 0;
  const auto gap_before = [&](std::size_t k) {
    return values[k].evaluations - values[k - 1].evaluations;
  };
  std::size_t first = values.size() - 1;
  while (first > 0 && gap_before(first) == gap_before(values.size() - 1)) --first;
  const bool is_dense =
      first > 0 && values.size() - first >= kLeast && gap_before(first) > gap_before(first + 1);
  return is_dense ? values.size() - first : 0;
}

void add_climbs(const Study& study, const Run& run, const std::string& variant, Figure& figure) {
  const std::vector<TracePoint>& values = run.watched.at("value");
  const std::vector<TracePoint>& thresholds = run.watched.at("threshold");
  figure.panels.push_back(
      {variant + ": the whole run",
       {line_of(study, run, values, "value", 0), line_of(study, run, thresholds, "threshold", 1)}});
  const std::size_t tail = std::min(dense_tail(values), thresholds.size());
  if (tail == 0) return;
  Panel last = {variant + ": its last climbs",
                {line_of(study, run, std::span(values).last(tail), "value", 0),
                 line_of(study, run, std::span(thresholds).last(tail), "threshold", 1)}};
  // Counted from the end, so that the ticks differ in their first digits.
  for (Series& series : last.series) {
    for (Point& point : series.points) point.x -= total_effort(study, run);
  }
  figure.panels.push_back(std::move(last));
}

}  // namespace

Figure dynamics_figure(const Study& study) {
  const auto row = std::ranges::find_if(study.cells, [](const std::vector<Cell>& cells) {
    return std::ranges::any_of(cells, first_watched);
  });
  if (row == study.cells.end()) return {};
  const std::string& instance =
      study.instances[static_cast<std::size_t>(row - study.cells.begin())].name;
  Figure figure = {
      "dynamics",
      study.name + ": dynamics on " + instance,
      "What the first run of each variant logged. A panel of the last climbs has every "
      "sweep, and counts from the end of the run. The others are thinned.",
      {effort_unit(study)},
      {"logged value"}};
  std::map<std::string, std::vector<Series>> by_name;
  std::size_t climbers = 0;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const Run* run = first_watched((*row)[v]);
    if (run == nullptr) continue;
    const std::string& variant = study.variants[v].name;
    const bool climbs = run->watched.contains("value") && run->watched.contains("threshold");
    if (climbs && ++climbers <= kMostClimbers) add_climbs(study, *run, variant, figure);
    for (const auto& [name, values] : run->watched) {
      if (climbs && (name == "value" || name == "threshold")) continue;
      if (by_name.size() < kMostNames || by_name.contains(name))
        by_name[name].push_back(line_of(study, *run, values, variant, 2 + v));
    }
  }
  for (auto& [name, series] : by_name) figure.panels.push_back({name, std::move(series)});
  return figure;
}

}  // namespace vlr::analysis
