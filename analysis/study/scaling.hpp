// Time to solution, and how it grows with the size of a family's instances.
#pragma once

#include <optional>
#include <vector>

#include "analysis/output/figure.hpp"
#include "analysis/output/table.hpp"
#include "analysis/study/effort.hpp"

namespace vlr::analysis {

/// Of one variant on one instance, for the best known, or else for the best value of the study.
struct SolutionTime {
  std::size_t instance = 0;
  std::size_t variant = 0;
  double target = 0;
  std::size_t successes = 0;
  std::size_t runs = 0;
  Estimate time;
  std::optional<double> length;  ///< After which a run is given up; nothing if none ever is.
  /// Is the target a best known, or one that several runs found? If not, it is likely short of the
  /// optimum, and the time to it says more of the budget than of the instance.
  bool is_confirmed = true;
};
std::vector<SolutionTime> solution_times(const Study& study);
Table solution_time_table(const Study& study, const std::vector<SolutionTime>& times);

/// One variant on one family that has two sizes or more.
struct Scaling {
  std::string family;
  std::size_t variant = 0;
  /// By size: the medians, over its instances, of the time to solution and of the ends of its
  /// interval. They end before the first size whose median is infinite, which a fit would have to
  /// pass over. An instance whose target is not confirmed counts as infinite.
  std::vector<Point> points;
  std::size_t sizes = 0;  ///< Those too.
};
std::vector<Scaling> scalings(const Study& study, const std::vector<SolutionTime>& times);
/// The fits of a power law and of an exponential.
Table scaling_table(const Study& study, const std::vector<Scaling>& scalings);
Figure scaling_figure(const Study& study, const std::vector<Scaling>& scalings);

}  // namespace vlr::analysis
