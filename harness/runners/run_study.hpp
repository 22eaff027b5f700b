#pragma once

#include <filesystem>
#include <vector>

#include "harness/runners/job_context.hpp"

namespace vlr {

/// Computes the runs of `study` that `folder` lacks. `instances` are the study's, in its order.
/// Throws Interrupted after a signal; finished runs are kept whatever is thrown.
StoredStudy run_study(Study study, const std::vector<Instance>& instances,
                      const std::filesystem::path& folder, const RunSettings& settings);

}  // namespace vlr
