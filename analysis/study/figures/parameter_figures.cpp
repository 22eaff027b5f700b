#include "analysis/study/figures/parameter_figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analysis/study/comparison.hpp"
#include "analysis/study/curves.hpp"

namespace vlr::analysis {
namespace {

using Parameters = decltype(Variant::parameters);

/// Variants that differ in one parameter alone.
struct Line {
  std::string algorithm;
  Parameters others;
  std::map<double, std::size_t> variants;  // By the parameter's value.
};

std::vector<Line> lines_along(const Study& study, const std::string& parameter) {
  std::vector<Line> lines;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    const Variant& variant = study.variants[v];
    Parameters others = variant.parameters;
    if (others.erase(parameter) == 0 || variant.not_given.contains(parameter)) continue;
    const bool is_a_users = variant.algorithm.empty() || variant.has_a_rule;
    std::string solver = is_a_users ? variant.grid_name() : variant.algorithm;
    for (const auto& [key, text] : variant.texts) {
      const std::string setting = fmt::format(" {}={}", key, text);
      if (variant.config_name().find(setting) != std::string::npos) solver += setting;
    }
    auto line = std::find_if(lines.begin(), lines.end(), [&](const Line& l) {
      return l.algorithm == solver && l.others == others;
    });
    if (line == lines.end()) line = lines.insert(line, {solver, others});
    line->variants.emplace(variant.parameters.at(parameter), v);
  }
  std::erase_if(lines, [](const Line& line) { return line.variants.size() < 2; });
  return lines;
}

/// The algorithm, and what tells the line from others of that algorithm.
std::string title_of(const Line& line, const std::vector<Line>& lines) {
  std::string title = line.algorithm;
  for (const auto& entry : line.others) {
    const auto differs = [&](const Line& other) {
      const auto theirs = other.others.find(entry.first);
      return other.algorithm == line.algorithm &&
             (theirs == other.others.end() || theirs->second != entry.second);
    };
    if (std::any_of(lines.begin(), lines.end(), differs))
      title += fmt::format(" {}={}", entry.first, entry.second);
  }
  return title;
}

Axis axis_along(const std::string& parameter, const std::vector<Line>& lines) {
  std::set<double> values;
  for (const Line& line : lines) {
    for (const auto& [value, variant] : line.variants) values.insert(value);
  }
  const double least = *values.begin();
  const double most = *values.rbegin();
  const bool is_log = least > 0 && most >= 4 * least;
  const double margin = (most - least) * 0.05;
  Extent extent = is_log ? log_extent(least, most) : Extent{least - margin, most + margin};
  for (const double value : values) {
    if (values.size() <= 8) extent.ticks.push_back({value});
  }
  return {parameter, is_log ? Axis::kLogarithmic : Axis::kLinear, extent};
}

/// `point_of(variant)` gives a point without its x, if the variant has a result.
template <class PointOf>
Panel panel_of(std::string title, const std::vector<Line>& lines, PointOf point_of) {
  Panel panel = {std::move(title)};
  for (std::size_t k = 0; k < lines.size(); ++k) {
    Series series = {title_of(lines[k], lines), Series::kLineWithBars, k};
    for (const auto& [value, variant] : lines[k].variants) {
      if (const std::optional<Point> point = point_of(variant))
        series.points.push_back({value, point->y, point->low, point->high});
    }
    if (!series.points.empty()) panel.series.push_back(series);
  }
  return panel;
}

std::optional<Point> average_point(const Cell& cell) {
  if (cell.empty()) return std::nullopt;
  const Test mean = one_sample_test(summarise(values_of(cell)));
  if (cell.size() < 2) return Point{0, mean.difference, mean.difference, mean.difference};
  return Point{0, mean.difference, mean.interval.low, mean.interval.high};
}

std::optional<Point> rank_point(const Ranking& ranking, std::size_t variant) {
  for (const Ranking::Place& place : ranking.places) {
    if (place.variant == variant)
      return Point{0, place.mean_rank, place.mean_rank, place.mean_rank};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Figure> parameter_figures(const Study& study, const Ranking& ranking) {
  std::set<std::string> parameters;
  for (const Variant& variant : study.variants) {
    for (const auto& [name, value] : variant.parameters) parameters.insert(name);
  }
  // An average would favour a setting whose bad runs are lost.
  const bool is_pooled = study.instances.size() > kMostPanels || study.has_lost_runs();
  std::vector<Figure> figures;
  for (const std::string& parameter : parameters) {
    const std::vector<Line> lines = lines_along(study, parameter);
    if (lines.empty()) continue;
    Figure& figure =
        figures.emplace_back(Figure{"against_" + parameter,
                                    study.name + ": the result against " + parameter,
                                    is_pooled ? "The mean rank over all instances. Lower is better."
                                              : "Averages, with 95% intervals.",
                                    axis_along(parameter, lines),
                                    {is_pooled ? "mean rank" : "average value", Axis::kLinear}});
    if (is_pooled)
      figure.panels.push_back(
          panel_of("", lines, [&](std::size_t v) { return rank_point(ranking, v); }));
    for (std::size_t i = 0; i < study.instances.size() && !is_pooled; ++i) {
      const Instance& instance = study.instances[i];
      figure.panels.push_back(panel_of(
          instance.name + (instance.minimize ? " (lower is better)" : " (higher is better)"), lines,
          [&](std::size_t v) { return average_point(study.cells[i][v]); }));
    }
  }
  return figures;
}

}  // namespace vlr::analysis
