#pragma once

#include <functional>
#include <vector>

#include "analysis/report/report.hpp"
#include "harness/store/result_folder.hpp"

namespace vlr {

/// All that the report of the studies says, as data. Throws InputError if one is damaged.
analysis::Report report_of(const std::vector<StoredStudy>& studies, bool is_brief = false);

/// Writes a report into `out`, with gnuplot for its figures.
analysis::ReportOutput save_report(const analysis::Report& report, const std::filesystem::path& out,
                                   bool exports_traces, const std::function<bool()>& should_stop);

}  // namespace vlr
