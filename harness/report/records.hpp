#pragma once

#include "analysis/study/records.hpp"
#include "harness/report/view.hpp"

namespace vlr {

/// Stored runs as the analysis takes them.
analysis::Study to_records(const View& view, bool reads_traces = true);

}  // namespace vlr
