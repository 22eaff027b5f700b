// How the runs of any study went on the way.
#pragma once

#include <optional>

#include "analysis/output/figure.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// With more instances than this, a figure pools them in one panel.
inline constexpr std::size_t kMostPanels = 9;

Axis effort_axis(const Study& study);
/// From 0 to 1.
Axis share_axis(std::string label);

/// Where a logarithmic axis of effort begins.
double least_effort(const Study& study);
/// A run's best after this many evaluations; nothing before its first trace row.
std::optional<double> best_after(const Run& run, double evaluations);
/// A point at `x` with the median and the quartiles of `values`.
Point quartile_point(double x, const std::vector<double>& values);

/// Runs that each try for a target.
struct Attempts {
  std::size_t count = 0;
  std::vector<double> efforts;  ///< Of those that succeeded.
  double last = 0;

  void add(const Study& study, const Instance& instance, const Run& run, double target);
  /// Steps of the share that has succeeded, against the effort.
  std::vector<Point> shares(const Study& study);
};

Figure convergence_figure(const Study& study);
Figure time_to_target_figure(const Study& study);

}  // namespace vlr::analysis
