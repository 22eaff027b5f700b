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

/// The value and the threshold, from so many logged values before the end.
Panel climbs_panel(const Study& study, const Run& run, std::string title, std::size_t count) {
  Panel panel = {std::move(title)};
  for (const char* name : {"threshold", "value"}) {
    const std::span values(run.watched.at(name));
    panel.series.push_back(line_of(study, run, values.last(std::min(count, values.size())), name,
                                   1 - panel.series.size()));
  }
  return panel;
}

/// Its effort counts from the end of the run, so that the ticks differ in their first digits.
Panel last_climbs_panel(const Study& study, const Run& run, const std::string& variant) {
  Panel panel =
      climbs_panel(study, run, variant + ": its last climbs", dense_tail(run.watched.at("value")));
  for (Series& series : panel.series) {
    for (Point& point : series.points) point.x -= total_effort(study, run);
  }
  return panel;
}

/// Up to four round ones, which is what fits beside numbers of this length. Every panel starts or
/// ends at 0.
void set_ticks(Panel& panel) {
  double far = 0;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points)
      far = std::abs(point.x) > std::abs(far) ? point.x : far;
  }
  if (far == 0) far = 1;
  const double decade = std::pow(10.0, std::floor(std::log10(std::abs(far) / 3)));
  const double share = std::abs(far) / 3 / decade;
  const double step = decade * (share <= 2 ? 2 : share <= 5 ? 5 : 10);
  panel.x = {std::min(far, 0.0), std::max(far, 0.0)};
  for (int k = 0; k * step <= std::abs(far); ++k)
    panel.x.ticks.push_back({std::copysign(k * step, far) + 0.0});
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
  std::vector<Panel> whole_runs;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const Run* run = first_watched((*row)[v]);
    if (run == nullptr) continue;
    const std::string& variant = study.variants[v].name;
    const bool climbs = run->watched.contains("value") && run->watched.contains("threshold");
    if (climbs && whole_runs.size() < kMostClimbers) {
      whole_runs.push_back(climbs_panel(study, *run, variant + ": the whole run", SIZE_MAX));
      if (dense_tail(run->watched.at("value")) > 0)
        figure.panels.push_back(last_climbs_panel(study, *run, variant));
    }
    for (const auto& [name, values] : run->watched) {
      if (climbs && (name == "value" || name == "threshold")) continue;
      if (by_name.size() < kMostNames || by_name.contains(name))
        by_name[name].push_back(line_of(study, *run, values, variant, 2 + v));
    }
  }
  // The whole runs begin the second row.
  for (auto& [name, series] : by_name) figure.panels.push_back({name, std::move(series)});
  const std::size_t second_row =
      std::min(figure.panels.size(), (figure.panels.size() + whole_runs.size()) / 2);
  figure.panels.insert(figure.panels.begin() + static_cast<std::ptrdiff_t>(second_row),
                       whole_runs.begin(), whole_runs.end());
  for (Panel& panel : figure.panels) set_ticks(panel);
  return figure;
}

}  // namespace vlr::analysis
