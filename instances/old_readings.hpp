#pragma once

#include <optional>
#include <string>

#include "instances/instance.hpp"

namespace vlr {

/// For a stored result folder: the problem as that edition read the file, if one of its readings
/// has this digest. The first took whatever it did not know for a list of edges, added edges listed
/// both ways, and passed over loops, offsets and scales. The second is today's readers, with the
/// rules that ask `Document::is_current()` left out.
std::optional<Instance> load_as_it_was_read(const Source& source, Edition edition,
                                            const std::string& digest);

}  // namespace vlr
