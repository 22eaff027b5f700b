#pragma once

#include <filesystem>
#include <vector>

#include "harness/report/view.hpp"

namespace vlr {

/// Writes the report of the studies into `out`, and prints its tables.
void report_on(const std::vector<View>& studies, const std::filesystem::path& out,
               bool exports_traces = true, bool is_brief = false);

/// Says on standard output whether `ours` equals its namesake under `references`, run for run, or
/// for a timed study within the noise. False only if runs that should be equal are not.
bool announce_agreement(const StoredStudy& ours, const std::filesystem::path& references);

/// Warns, as a report would, of variants whose cost was well off the budget.
void announce_unfairness(const StoredStudy& stored);
/// Tells of failed runs, and saves and announces any cut above the best known.
void announce_outcome(const StoredStudy& stored);

}  // namespace vlr
