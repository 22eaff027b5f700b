#pragma once

#include "analysis/study/records.hpp"
#include "harness/store/result_folder.hpp"

namespace vlr {

/// A stored study as the analysis takes it.
analysis::Study to_records(const StoredStudy& stored, bool reads_traces = true);

}  // namespace vlr
