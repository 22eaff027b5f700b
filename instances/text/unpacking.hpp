#pragma once

#include "instances/text/stream.hpp"

namespace vlr {

/// What is inside gzip, xz, bzip2 or zstd, or is the one file of a zip or tar archive. Anything
/// else passes through.
Stream unpacked(Stream bytes);

}  // namespace vlr
