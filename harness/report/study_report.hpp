#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/report/report.hpp"
#include "harness/report/view.hpp"

namespace vlr {

/// The study of a result folder, or those of the result folders in `path`. The paper's come first,
/// in the paper's order.
std::vector<StoredStudy> studies_in(const std::filesystem::path& path);

/// All that the report of the studies says, as data. Throws InputError if one is damaged.
analysis::Report report_of(const std::vector<View>& studies, bool is_brief = false);

/// Writes a report into `out`, with gnuplot for its figures.
analysis::ReportOutput save_report(const analysis::Report& report, const std::filesystem::path& out,
                                   bool exports_traces, const std::function<bool()>& should_stop,
                                   std::optional<std::size_t> terminal_width = {});

}  // namespace vlr
