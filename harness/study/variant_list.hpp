#pragma once

#include <vector>

#include "harness/study/config.hpp"
#include "harness/system/json_file.hpp"

namespace vlr {

/// The variants of one item of a config: one, or a grid if any parameter is a list.
std::vector<Variant> read_variants(const JsonValue& value, const std::filesystem::path& directory,
                                   Paths paths);

}  // namespace vlr
