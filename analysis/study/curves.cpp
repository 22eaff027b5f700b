#include "analysis/study/curves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/output/csv.hpp"
#include "analysis/study/comparison.hpp"

namespace vlr::analysis {
namespace {

constexpr std::size_t kMostPanels = 9;
constexpr std::size_t kCurvePoints = 40;

bool is_timed(const Study& study) {
  return study.budget_kind != BudgetKind::kEvaluations;
}

/// Effort is evaluations, or core-seconds in a timed study, spread evenly over a run's evaluations.
double effort(const Study& study, const Run& run, std::uint64_t evaluations) {
  if (!is_timed(study)) return static_cast<double>(std::max<std::uint64_t>(evaluations, 1));
  const double share = run.evaluations == 0 ? 1
                                            : static_cast<double>(evaluations) /
                                                  static_cast<double>(run.evaluations);
  return std::max(share * run.core_seconds, 1e-6);
}

double first_effort(const Study& study, const Run& run) {
  return effort(study, run, run.trace.empty() ? run.evaluations : run.trace[0].evaluations);
}

double best_at_effort(const Study& study, const Run& run, double spent) {
  const auto after = std::partition_point(
      run.trace.begin(), run.trace.end(),
      [&](const TracePoint& point) { return effort(study, run, point.evaluations) <= spent; });
  return after == run.trace.begin() ? run.best : std::prev(after)->best;
}

/// The instances of each panel: one each, or all in one when there are many.
std::vector<std::vector<std::size_t>> panel_instances(const Study& study) {
  const bool is_pooled = study.instances.size() > kMostPanels;
  std::vector<std::vector<std::size_t>> panels(is_pooled ? 1 : study.instances.size());
  for (std::size_t i = 0; i < study.instances.size(); ++i) panels[is_pooled ? 0 : i].push_back(i);
  return panels;
}

/// The best, over the variants, of the value that this share of a variant's runs reached.
double best_reached_by(const Study& study, std::size_t i, double share) {
  const double sign = study.instances[i].sign();
  double best = -HUGE_VAL;
  for (const Cell& cell : study.cells[i]) {
    std::vector<double> merits = values_of(cell);
    for (double& merit : merits) merit *= sign;
    std::sort(merits.rbegin(), merits.rend());
    if (merits.empty()) continue;
    best = std::max(
        best, merits[static_cast<std::size_t>(share * static_cast<double>(merits.size() - 1))]);
  }
  return sign * best;
}

/// A run, with the value that it is measured against and the size of a unit of gap.
struct Attempt {
  const Run& run;
  double goal;
  double unit;  // Negative when minimising.

  [[nodiscard]] double gap(double value) const { return (goal - value) / unit; }
};

/// One series a variant in each panel, made by `points_of` from the variant's attempts.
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
      for (const std::size_t i : instances) {
        const double unit = is_pooled && goals[i] != 0 ? std::abs(goals[i]) / 100 : 1;
        for (const Run& run : study.cells[i][v])
          attempts.push_back({run, goals[i], study.instances[i].sign() * unit});
      }
      if (!attempts.empty())
        panel.series.push_back({study.variants[v].name, style, v, points_of(attempts)});
    }
  }
  return panels;
}

std::vector<Point> convergence_points(const Study& study, const std::vector<Attempt>& attempts) {
  double first = 0;
  double last = 0;
  for (const Attempt& attempt : attempts) {
    first = std::max(first, first_effort(study, attempt.run));
    last = std::max(last, effort(study, attempt.run, attempt.run.evaluations));
  }
  std::vector<Point> points;
  for (std::size_t k = 0; k <= kCurvePoints; ++k) {
    double spent = k == kCurvePoints
                       ? last
                       : first * std::pow(last / first, static_cast<double>(k) / kCurvePoints);
    if (const auto step = static_cast<double>(study.trace_every);
        !is_timed(study) && spent < last) {
      spent = std::max(first, std::floor(spent / step) * step);
    }
    if (!points.empty() && spent <= points.back().x) continue;
    std::vector<double> gaps;
    gaps.reserve(attempts.size());
    for (const Attempt& attempt : attempts)
      gaps.push_back(attempt.gap(best_at_effort(study, attempt.run, spent)));
    points.push_back(quartile_point(spent, gaps));
  }
  return points;
}

std::vector<Point> time_to_target_points(const Study& study, const std::vector<Attempt>& attempts) {
  std::vector<double> efforts;
  double last = 0;
  for (const Attempt& attempt : attempts) {
    const Run& run = attempt.run;
    last = std::max(last, effort(study, run, run.evaluations));
    if (attempt.gap(run.best) > 0) continue;
    const auto reached =
        std::find_if(run.trace.begin(), run.trace.end(),
                     [&](const TracePoint& point) { return attempt.gap(point.best) <= 0; });
    efforts.push_back(
        effort(study, run,
               std::min(run.evaluations_to_best,
                        reached == run.trace.end() ? UINT64_MAX : reached->evaluations)));
  }
  std::sort(efforts.begin(), efforts.end());
  std::vector<Point> points;
  const auto add = [&](double spent, std::size_t count) {
    const double share = static_cast<double>(count) / static_cast<double>(attempts.size());
    points.push_back({spent, share, share, share});
  };
  if (!efforts.empty()) add(efforts[0], 0);
  for (std::size_t k = 0; k < efforts.size(); k += efforts.size() / (2 * kCurvePoints) + 1)
    add(efforts[k], k + 1);
  add(last, efforts.size());
  return points;
}

std::string effort_label(const Study& study) {
  return is_timed(study) ? "core-seconds" : "evaluations";
}

constexpr const char* kLogEffort = "set logscale x\nset format x '%.0e'\n";

}  // namespace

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

bool has_traces(const Study& study) {
  for (const std::vector<Cell>& row : study.cells) {
    for (const Cell& cell : row) {
      const auto lacks = [](const Run& run) { return run.evaluations > 0 && run.trace.empty(); };
      if (std::any_of(cell.begin(), cell.end(), lacks)) return false;
    }
  }
  return true;
}

Figure convergence_figure(const Study& study) {
  const bool is_pooled = study.instances.size() > kMostPanels;
  return {"convergence",
          study.name + ": convergence",
          "Median and quartiles of the gap to the best-known cut, or else to the best value of the "
          "study.",
          effort_label(study),
          is_pooled ? "gap to the best, %" : "gap to the best",
          kLogEffort,
          panels_of(
              study, Series::kBand,
              [&](std::size_t i) {
                return study.instances[i].best_known.value_or(best_reached_by(study, i, 0));
              },
              [&](const auto& attempts) { return convergence_points(study, attempts); })};
}

Figure time_to_target_figure(const Study& study) {
  const auto target = [&](std::size_t i) {
    const std::optional<double> known = study.instances[i].best_known;
    return study.stops_at_best_known && known ? *known : best_reached_by(study, i, 0.5);
  };
  return {"time_to_target",
          study.name + ": time to target",
          study.stops_at_best_known ? "The share of runs that had reached the best-known cut."
                                    : "The share of runs that had reached the target: the best "
                                      "variant's median on that instance.",
          effort_label(study),
          "share of runs on target",
          std::string(kLogEffort) + "set yrange [0:1.02]\nset key top left\n",
          panels_of(study, Series::kSteps, target,
                    [&](const auto& attempts) { return time_to_target_points(study, attempts); })};
}

void export_traces(const Study& study, std::ostream& out) {
  std::uint64_t last = 0;
  for (const std::vector<Cell>& row : study.cells) {
    for (const Cell& cell : row) {
      for (const Run& run : cell) last = std::max(last, run.evaluations);
    }
  }
  std::vector<std::uint64_t> grid;
  // Timed runs differ widely in length, and a full grid would be mostly repeated last values.
  for (std::uint64_t at = study.trace_every; at < last; at += study.trace_every) {
    grid.push_back(at);
    if (is_timed(study)) at += at / study.trace_every / 100 * study.trace_every;
  }
  grid.push_back(last);

  out << "neval,fval,fname,algname,dim,run\n";
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const std::string names =
          fmt::format("{},{},{}", csv_text(study.instances[i].name),
                      csv_text(study.variants[v].name), study.instances[i].variables);
      for (const Run& run : study.cells[i][v]) {
        for (const std::uint64_t at : grid) {
          const std::optional<double> best = best_after(run, static_cast<double>(at));
          if (best) out << fmt::format("{},{},{},{}\n", at, *best, names, run.number);
        }
      }
    }
  }
}

}  // namespace vlr::analysis
