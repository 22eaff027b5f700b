// iohanalyzer.csv: the runs on one grid, in the form that IOHanalyzer's reader of custom CSV needs.
#pragma once

#include <ostream>
#include <string>

#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// Writes the file, and returns a sentence on how to load it.
std::string export_traces(const Study& study, std::ostream& out);

}  // namespace vlr::analysis
