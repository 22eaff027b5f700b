// What any study's traces show.
#pragma once

#include <optional>
#include <ostream>

#include "analysis/output/figure.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// A run's best after this many evaluations; nothing before its first trace row.
std::optional<double> best_after(const Run& run, double evaluations);
/// A point at `x` with the median and the quartiles of `values`.
Point quartile_point(double x, const std::vector<double>& values);
/// Does every run of our own algorithms have its trace?
bool has_traces(const Study& study);

Figure convergence_figure(const Study& study);
Figure time_to_target_figure(const Study& study);

/// Writes `neval,fval,fname,algname,dim,run` for IOHanalyzer, all runs on one grid. A run that
/// ended earlier than others keeps its last value.
void export_traces(const Study& study, std::ostream& out);

}  // namespace vlr::analysis
