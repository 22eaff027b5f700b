// A run's history in little room: what a trimmed archive keeps of its trace and its improvements.
#pragma once

#include <cstdint>
#include <vector>

#include "analysis/study/records.hpp"
#include "harness/store/result_folder.hpp"

namespace vlr {

/// Leaves in the row's improvements its first and last values, and those that it held at each row
/// of its trace and at each of the `analysis::budget_shares` of its effort.
void thin_improvements(const StoredStudy& stored, const RunKey& key, RunRow& row);

/// The trace of a run whose improvements were thinned. It equals the one that was dropped.
std::vector<analysis::TracePoint> restored_trace(const analysis::Run& run,
                                                 std::uint64_t trace_every);

}  // namespace vlr
