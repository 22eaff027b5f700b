#include "analysis/study/scaling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "analysis/study/comparison.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/targets.hpp"

namespace vlr::analysis {
namespace {

// A bar without an upper end is drawn to so many times its point.
constexpr double kOpenBar = 100;
constexpr std::size_t kMostSizeTics = 12;
constexpr const char* kWhereALineEnds =
    "A line ends before the first size at which half of the instances had no success, or had a "
    "best found that under three runs reached.";

/// Of two in the middle, their geometric mean, which suits a logarithmic axis and keeps infinity.
double median_time(std::vector<double> times) {
  std::sort(times.begin(), times.end());
  const double high = times[times.size() / 2];
  return std::isinf(high) ? high : std::sqrt(times[(times.size() - 1) / 2] * high);
}

Point median_point(const Study& study, double size, const std::vector<Estimate>& estimates) {
  const auto median_of = [&](auto part) {
    std::vector<double> times;
    for (const Estimate& estimate : estimates)
      times.push_back(std::max(part(estimate), least_effort(study)));
    return median_time(times);
  };
  return {size, median_of([](const Estimate& e) { return e.value; }),
          median_of([](const Estimate& e) { return e.interval.low; }),
          median_of([](const Estimate& e) { return e.interval.high; })};
}

/// Of log10 of the time, against the size or against its log10. Nothing with fewer than two sizes.
std::optional<LineFit> fit_of(const Scaling& scaling, bool is_power_law) {
  if (scaling.points.size() < 2) return std::nullopt;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Point& point : scaling.points) {
    xs.push_back(is_power_law ? std::log10(point.x) : point.x);
    ys.push_back(std::log10(point.y));
  }
  return fit_line(xs, ys);
}

Panel family_panel(const Study& study, const std::vector<const Scaling*>& lines) {
  Panel panel;
  std::vector<std::string> exponents;
  std::set<double> sizes;
  std::set<double> times;
  for (const Scaling* line : lines) {
    const std::optional<LineFit> fit = fit_of(*line, true);
    exponents.push_back(fit ? fmt::format("{:.3g}", fit->slope) : "none");
    if (line->points.empty()) continue;
    Series series = {study.variants[line->variant].name, Series::kLineWithBars, line->variant,
                     line->points};
    for (Point& point : series.points) {
      if (std::isinf(point.high)) point.high = kOpenBar * point.y;
      sizes.insert(point.x);
      times.insert({point.low, point.high});
    }
    if (fit) {
      const auto at = [&](double size) {
        return Point{size, std::pow(10, fit->intercept + fit->slope * std::log10(size))};
      };
      panel.series.push_back(
          {"", Series::kGuide, 0, {at(series.points.front().x), at(series.points.back().x)}});
    }
    panel.series.push_back(std::move(series));
  }
  if (sizes.empty()) return panel;
  panel.title = fmt::format("{}: exponent {}", lines[0]->family, fmt::join(exponents, ", "));
  panel.x = log_extent(*sizes.begin(), *sizes.rbegin());
  panel.y = log_extent(*times.begin(), std::max(*times.rbegin(), 10 * *times.begin()));
  std::size_t place = 0;
  for (const double size : sizes) {
    if (place++ % (1 + sizes.size() / kMostSizeTics) == 0) panel.x.ticks.push_back({size});
  }
  return panel;
}

std::string remark_on(const SolutionTime& time) {
  if (!time.is_confirmed) return "hardly any run found the target: it may not be the optimum";
  return time.successes == 0              ? "no success: only a lower bound"
         : time.successes < kFewSuccesses ? "few successes: rough"
         : !time.length                   ? "all succeeded: from their times"
                                          : "";
}

}  // namespace

std::vector<SolutionTime> solution_times(const Study& study) {
  std::vector<SolutionTime> all;
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const std::vector<Target> targets = targets_of(study, i);
    const std::size_t first = all.size();
    std::size_t successes = 0;
    for (std::size_t v = 0; v < study.variants.size() && !targets.empty(); ++v) {
      const RunTimes times = times_to(study, targets[0].value, i, v);
      if (times.count() == 0) continue;
      const TimeToSolution best = time_to_solution(times);
      all.push_back(
          {i, v, targets[0].value, times.successes.size(), times.count(), best.time, best.length});
      successes += times.successes.size();
    }
    for (std::size_t k = first; k < all.size(); ++k)
      all[k].is_confirmed = study.instances[i].best_known || successes >= kFewSuccesses;
  }
  return all;
}

Table solution_time_table(const Study& study, const std::vector<SolutionTime>& times) {
  Table table = {"tts",
                 "Time to solution at 99%, in " + effort_unit(study),
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"target"},
                  {"successes"},
                  {"tts99"},
                  {.name = "tts99_low", .heading = "from"},
                  {.name = "tts99_high", .heading = "to"},
                  {"runs"},
                  {"kind", Column::kText},
                  {"note", Column::kText},
                  csv_column("unit"),
                  csv_column("family"),
                  csv_column("size", Column::kNumber),
                  {.name = "run_length", .heading = "length"}}};
  std::vector<Digits> digits;
  for (std::size_t i = 0; i < study.instances.size(); ++i) digits.emplace_back(values_of(study, i));
  for (const SolutionTime& time : times) {
    const Instance& instance = study.instances[time.instance];
    table.rows.push_back({{instance.name},
                          {study.variants[time.variant].name},
                          value_entry(time.target, digits[time.instance]),
                          count_entry(time.successes),
                          rounded(time.time.value, 3),
                          rounded(time.time.interval.low, 3),
                          rounded(time.time.interval.high, 3),
                          count_entry(time.runs),
                          {instance.best_known ? "best known" : "best found"},
                          {remark_on(time)},
                          {effort_unit(study)},
                          {instance.family},
                          number(instance.size),
                          time.length ? rounded(*time.length, 3) : Entry()});
  }
  table.notes = {
      "The effort for a 99% chance of reaching the target, if each run is given up at the length "
      "that serves best: that length times ln(0.01) / ln(1 - p), for the share p that succeed by "
      "then. The 95% interval allows for the choice of the length. Where it is best to give up no "
      "run, the effort is fitted to the times of success. A best found may not be the optimum."};
  return table;
}

std::vector<Scaling> scalings(const Study& study, const std::vector<SolutionTime>& times) {
  std::map<std::pair<std::string, std::size_t>, std::map<double, std::vector<Estimate>>> lines;
  for (const SolutionTime& time : times) {
    const Instance& instance = study.instances[time.instance];
    if (instance.family.empty() || instance.size <= 0) continue;
    lines[{instance.family, time.variant}][instance.size].push_back(
        time.is_confirmed ? time.time : Estimate{HUGE_VAL, {time.time.interval.low, HUGE_VAL}});
  }
  std::vector<Scaling> all;
  for (const auto& [key, by_size] : lines) {
    if (by_size.size() < 2) continue;
    Scaling& scaling = all.emplace_back(Scaling{key.first, key.second, {}, by_size.size()});
    for (const auto& [size, estimates] : by_size) {
      const Point point = median_point(study, size, estimates);
      if (std::isinf(point.y)) break;
      scaling.points.push_back(point);
    }
  }
  return all;
}

Table scaling_table(const Study& study, const std::vector<Scaling>& scalings) {
  Table table = {
      "scaling",
      "Growth of the time to solution with the size",
      {{"family", Column::kText}, {"variant", Column::kText}, {"sizes"}, {"sizes_fitted"}}};
  for (const std::string name : {"exponent", "rate"}) {
    extend(table.columns, {{name},
                           {.name = name + "_low", .heading = "from"},
                           {.name = name + "_high", .heading = "to"},
                           {.name = name + "_r2", .heading = "R2"}});
  }
  for (const Scaling& scaling : scalings) {
    std::vector<Entry> row = {{scaling.family},
                              {study.variants[scaling.variant].name},
                              count_entry(scaling.sizes),
                              count_entry(scaling.points.size())};
    for (const bool is_power_law : {true, false}) {
      const std::optional<LineFit> fit = fit_of(scaling, is_power_law);
      if (fit)
        extend(row, {rounded(fit->slope, 3), rounded(fit->interval.low, 3),
                     rounded(fit->interval.high, 3), rounded(fit->r_squared, 3)});
    }
    row.resize(table.columns.size());
    table.rows.push_back(std::move(row));
  }
  table.notes = {fmt::format(
      "Least squares on the logarithm of each size's median time: as size^exponent, and as "
      "10^(rate * size), with 95% intervals. {} It says nothing of larger sizes.",
      kWhereALineEnds)};
  return table;
}

Figure scaling_figure(const Study& study, const std::vector<Scaling>& scalings) {
  Figure figure = {"scaling",
                   study.name + ": time to solution against size",
                   fmt::format("The median over a size's instances of the time to solution at 99%, "
                               "and of the ends of its interval. Grey lines are fitted power laws, "
                               "whose exponents are in the order of the key. {}",
                               kWhereALineEnds),
                   {"size", Axis::kLogarithmic},
                   effort_axis(study)};
  std::map<std::string, std::vector<const Scaling*>> by_family;
  for (const Scaling& scaling : scalings) by_family[scaling.family].push_back(&scaling);
  for (const auto& [family, lines] : by_family) {
    if (Panel panel = family_panel(study, lines); !panel.series.empty())
      figure.panels.push_back(std::move(panel));
  }
  return figure;
}

}  // namespace vlr::analysis
