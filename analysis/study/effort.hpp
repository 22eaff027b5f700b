// What a run had spent when: evaluations, or core-seconds in a timed study.
#pragma once

#include <optional>
#include <string>

#include "analysis/statistics/run_times.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// The run's improvements, or failing those its trace.
const std::vector<TracePoint>& history(const Run& run);
/// At a point of that history. Unless it is stamped, those after its set-up are spread evenly over
/// the evaluations. No point comes for nothing, not even a run's start.
double core_seconds_at(const Run& run, std::uint64_t count);
/// The same in the study's unit of effort.
double effort_of(const Study& study, const Run& run, std::uint64_t count);

/// Round shares of a budget, ascending from 10^-`decades` to 1. There are ten to a decade, and none
/// is more than a third above the one before. A trimmed archive keeps a run's value at each.
std::vector<double> budget_shares(int decades);

std::string effort_unit(const Study& study);
double total_effort(const Study& study, const Run& run);
/// The least at which the run has a value.
double first_effort(const Study& study, const Run& run);
/// Nothing before `first_effort`.
std::optional<double> best_at_effort(const Study& study, const Run& run, double effort);
/// When the run first had a value as good as `target`; nothing if it never had.
std::optional<double> effort_to_reach(const Study& study, const Instance& instance, const Run& run,
                                      double target);

/// The runs of a cell, as tries for a target. A lost run spent its whole budget.
RunTimes times_to(const Study& study, double target, std::size_t instance, std::size_t variant);

/// Does every run of our own algorithms have its trace?
bool has_traces(const Study& study);
/// Does some run lack the record of its improvements, so that its trace has to serve?
bool lacks_improvements(const Study& study);

}  // namespace vlr::analysis
