// The inputs of a study that its result folder has copies of.
#pragma once

#include <filesystem>

#include "harness/study/config.hpp"

namespace vlr {

/// Beside a kept instance, with this added to its name, Python may have saved its labels.
inline constexpr const char* kLabelsEnding = ".labels";

/// Copies the kept instances and the Python functions into `folder`, unless they are there, and
/// has the config name those copies.
void keep_inputs(Config& config, const std::filesystem::path& folder);

/// With each path that lies in `folder` made relative to it, so that the folder can be moved.
Config relative_to(const std::filesystem::path& folder, Config config);

}  // namespace vlr
