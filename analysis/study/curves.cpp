#include "analysis/study/curves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/study/comparison.hpp"
#include "analysis/study/effort.hpp"

namespace vlr::analysis {
namespace {

constexpr std::size_t kCurvePoints = 40;
// The gap of a lost run. A quartile that lies even partly on one is above a tenth of it.
constexpr double kLostGap = 1e306;

/// The instances of each panel: one each, or all in one when there are many.
std::vector<std::vector<std::size_t>> panel_instances(const Study& study) {
  const bool is_pooled = study.instances.size() > kMostPanels;
  std::vector<std::vector<std::size_t>> panels(is_pooled ? 1 : study.instances.size());
  for (std::size_t i = 0; i < study.instances.size(); ++i) panels[is_pooled ? 0 : i].push_back(i);
  return panels;
}

/// The best, over the variants, of the value that this share of a variant's runs reached. If no
/// variant has so many runs with a value, it is the worst value of any run.
double best_reached_by(const Study& study, std::size_t i, double share) {
  const double sign = study.instances[i].sign();
  double best = -HUGE_VAL;
  double worst = HUGE_VAL;
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    std::vector<double> merits = values_of(study.cells[i][v]);
    if (merits.empty()) continue;
    for (double& merit : merits) merit *= sign;
    std::sort(merits.rbegin(), merits.rend());
    worst = std::min(worst, merits.back());
    merits.resize(study.run_count(i, v), -HUGE_VAL);
    best = std::max(
        best, merits[static_cast<std::size_t>(share * static_cast<double>(merits.size() - 1))]);
  }
  return sign * std::max(best, worst);
}

/// A run, with the value that it is measured against and the size of a unit of gap.
struct Attempt {
  const Instance& instance;
  const Run& run;
  double goal;
  double unit;  // Negative when minimising.

  [[nodiscard]] double gap(double value) const {
    return is_same(goal, value) ? 0 : (goal - value) / unit;
  }
};

/// One series a variant in each panel, made by `points_of` from the variant's attempts and the
/// number of its lost runs.
template <class GoalOf, class PointsOf>
std::vector<Panel> panels_of(const Study& study, Series::Style style, GoalOf goal_of,
                             PointsOf points_of) {
  std::vector<double> goals;
  for (std::size_t i = 0; i < study.instances.size(); ++i) goals.push_back(goal_of(i));
  std::vector<Panel> panels;
  for (const std::vector<std::size_t>& instances : panel_instances(study)) {
    const bool is_pooled = instances.size() > 1;
    Panel& panel = panels.emplace_back();
    panel.title = is_pooled ? fmt::format("all {} instances", instances.size())
                            : study.instances[instances[0]].name;
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      std::vector<Attempt> attempts;
      std::size_t lost = 0;
      for (const std::size_t i : instances) {
        const double unit = is_pooled && goals[i] != 0 ? std::abs(goals[i]) / 100 : 1;
        lost += study.lost_runs(i, v).count();
        for (const Run& run : study.cells[i][v])
          attempts.push_back({study.instances[i], run, goals[i], study.instances[i].sign() * unit});
      }
      if (attempts.size() + lost == 0) continue;
      panel.series.push_back({study.variants[v].name, style, v, points_of(attempts, lost)});
    }
  }
  return panels;
}

/// Over three decades of effort at most, as a run's first values would flatten all the rest.
std::vector<Point> convergence_points(const Study& study, const std::vector<Attempt>& attempts,
                                      std::size_t lost) {
  double first = 0;
  double last = lost > 0 && study.has_one_budget() ? study.budget : least_effort(study);
  for (const Attempt& attempt : attempts) {
    first = std::max(first, first_effort(study, attempt.run));
    last = std::max(last, total_effort(study, attempt.run));
  }
  first = std::max({first, last / 1000, least_effort(study)});
  std::vector<Point> points;
  for (std::size_t k = 0; k <= kCurvePoints; ++k) {
    const double spent =
        k == kCurvePoints ? last
                          : first * std::pow(last / first, static_cast<double>(k) / kCurvePoints);
    if (!points.empty() && spent <= points.back().x) continue;
    std::vector<double> gaps(lost, kLostGap);
    for (const Attempt& attempt : attempts) {
      gaps.push_back(
          attempt.gap(best_at_effort(study, attempt.run, spent).value_or(attempt.run.best)));
    }
    points.push_back(quartile_point(spent, gaps));
  }
  return points;
}

/// A logarithmic axis has no place for a gap of 0 or less, so those go to a line of their own,
/// below the others. Lost runs get one above.
void fit_to_log_axis(Panel& panel) {
  constexpr double kLeastSpacing = 3;
  constexpr int kMostTics = 8;
  std::vector<double*> gaps;
  for (Series& series : panel.series) {
    for (Point& point : series.points) gaps.insert(gaps.end(), {&point.y, &point.low, &point.high});
  }
  double least = HUGE_VAL;
  double most = 0;
  bool has_zero = false;
  bool has_lost = false;
  for (const double* gap : gaps) {
    has_lost |= *gap > kLostGap / 10;
    if (*gap > kLostGap / 10) continue;
    has_zero |= *gap <= 0;
    least = *gap > 0 ? std::min(least, *gap) : least;
    most = std::max(most, *gap);
  }
  if (most == 0) least = most = 1;
  const int first = static_cast<int>(std::floor(std::log10(least)));
  const int last = static_cast<int>(std::ceil(std::log10(most)));
  const bool is_fine = last - first <= 2;
  std::vector<Extent::Tick> tics;
  for (int power = first; power <= last; power += 1 + (last - first) / kMostTics) {
    for (const double digit : {1, 2, 5}) {
      const double tic = digit * std::pow(10.0, power);
      if ((digit == 1 || is_fine) && tic > least / 1.5) tics.push_back({tic});
    }
  }
  const double spacing = std::max(kLeastSpacing, std::pow(most / least, 0.12));
  const double zero = least / spacing;
  const double top = most * (has_lost ? spacing : 1);
  if (has_lost) std::erase_if(tics, [&](const Extent::Tick& tic) { return tic.at > 1.5 * most; });
  if (has_lost) tics.push_back({top, "none"});
  if (has_zero) tics.push_back({zero, "0"});
  for (double* gap : gaps) *gap = std::clamp(*gap, zero, top);
  panel.y = log_extent(has_zero ? zero : least, std::max(top, 2.5 * least));
  panel.y.ticks = std::move(tics);
}

std::vector<Panel> on_log_axes(std::vector<Panel> panels) {
  for (Panel& panel : panels) fit_to_log_axis(panel);
  return panels;
}

}  // namespace

Axis effort_axis(const Study& study) {
  return {effort_unit(study), Axis::kLogarithmic};
}

Axis share_axis(std::string label) {
  return {.label = std::move(label), .extent = {0, 1.02}};
}

double least_effort(const Study& study) {
  return study.is_timed() ? 1e-6 : 1;
}

std::optional<double> best_after(const Run& run, double evaluations) {
  const auto after =
      std::partition_point(run.trace.begin(), run.trace.end(), [&](const TracePoint& point) {
        return static_cast<double>(point.evaluations) <= evaluations;
      });
  if (after == run.trace.begin()) return std::nullopt;
  return std::prev(after)->best;
}

Point quartile_point(double x, const std::vector<double>& values) {
  return {x, quantile(values, 0.5), quantile(values, 0.25), quantile(values, 0.75)};
}

void Attempts::add(const Study& study, const Instance& instance, const Run& run, double target) {
  ++count;
  last = std::max(last, total_effort(study, run));
  if (const auto effort = effort_to_reach(study, instance, run, target)) efforts.push_back(*effort);
}

std::vector<Point> Attempts::shares(const Study& study) {
  std::sort(efforts.begin(), efforts.end());
  std::vector<Point> points;
  const auto step = [&](double effort, std::size_t successes) {
    const double share = static_cast<double>(successes) / static_cast<double>(count);
    points.push_back({std::max(effort, least_effort(study)), share, share, share});
  };
  if (last == 0) last = study.budget;
  step(efforts.empty() ? last / 10 : efforts[0], 0);
  const std::size_t stride = efforts.size() / (4 * kCurvePoints) + 1;
  for (std::size_t k = 0; k < efforts.size(); ++k) {
    if (k % stride == 0 || k + 1 == efforts.size()) step(efforts[k], k + 1);
  }
  step(last, efforts.size());
  return points;
}

Figure convergence_figure(const Study& study) {
  const bool is_pooled = study.instances.size() > kMostPanels;
  return {
      "convergence",
      study.name + ": convergence",
      std::string(
          "The median gap to the best known, or else to the best value of the study. With up to "
          "six variants, bands are quartiles. Gaps of 0 or less have a line of their own, below "
          "the logarithmic axis.") +
          (study.has_lost_runs()
               ? " Failed and infeasible runs count as the line \"none\", above it."
               : ""),
      effort_axis(study),
      {is_pooled ? "gap to the best, %" : "gap to the best", Axis::kLogarithmic},
      on_log_axes(panels_of(
          study, Series::kBand,
          [&](std::size_t i) {
            return study.instances[i].best_known.value_or(best_reached_by(study, i, 0));
          },
          [&](const auto& attempts, std::size_t lost) {
            return convergence_points(study, attempts, lost);
          }))};
}

Figure time_to_target_figure(const Study& study) {
  const auto target = [&](std::size_t i) {
    const std::optional<double> known = study.instances[i].best_known;
    return study.stops_at_best_known && known ? *known : best_reached_by(study, i, 0.5);
  };
  return {"time_to_target",
          study.name + ": time to target",
          study.stops_at_best_known ? "The share of runs that had reached the best-known value."
                                    : "The share of runs that had reached the target: the best "
                                      "variant's median on that instance.",
          effort_axis(study),
          share_axis("share of runs on target"),
          panels_of(study, Series::kSteps, target, [&](const auto& attempts, std::size_t lost) {
            Attempts tries;
            tries.count = lost;
            for (const Attempt& attempt : attempts)
              tries.add(study, attempt.instance, attempt.run, attempt.goal);
            return tries.shares(study);
          })};
}

}  // namespace vlr::analysis
