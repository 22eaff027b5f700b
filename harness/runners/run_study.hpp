#pragma once

#include <filesystem>
#include <vector>

#include "harness/runners/run_settings.hpp"
#include "harness/store/result_folder.hpp"

namespace vlr {

/// Throws InputError unless every variant can be run on every instance.
void check_runnable(const Config& config, const std::vector<Instance>& instances);

/// For a search that sees an instance's weights rounded, and may miss the best by `lost`.
std::string precision_warning(std::string_view name, double lost);

/// Computes the runs of `study` that `folder` lacks. `instances` are the study's, in its order.
/// Throws Interrupted if it is asked to stop; finished runs are kept whatever is thrown.
StoredStudy run_study(Study study, const std::vector<Instance>& instances,
                      const std::filesystem::path& folder, const RunSettings& settings);

}  // namespace vlr
