#pragma once

#include <optional>
#include <string>

#include "instances/instance.hpp"

namespace vlr {

/// For a result folder that vlr 1.0.0 stored: the problem as that release read the file, if one of
/// its readings has this digest. It took whatever it did not know for a list of edges, added edges
/// listed both ways, and passed over loops, offsets and scales.
std::optional<Instance> load_as_first_release(const Source& source, const std::string& digest);

}  // namespace vlr
