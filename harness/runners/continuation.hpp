#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/study/study.hpp"

namespace vlr {

/// The study as it goes on in a folder that has runs, with that folder's names for the instances
/// and its copies of them. Throws InputError if a stored solution no longer has its value or its
/// feasibility, apart from those of the `replaced` variants, or if a timed folder of format version
/// 1 would get a new run.
Study as_continued(Study study, const std::vector<Instance>& instances,
                   const std::filesystem::path& folder, const std::vector<std::string>& replaced);

}  // namespace vlr
