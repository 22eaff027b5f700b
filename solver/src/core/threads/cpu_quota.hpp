#pragma once

#include <optional>
#include <string>

namespace vlr {

/// How many cores' worth of time this process's control groups allow, if they set a limit. Both
/// versions of cgroups are read, up through every ancestor. Paths are taken from under `root`.
std::optional<double> cpu_quota(const std::string& root = "");

}  // namespace vlr
