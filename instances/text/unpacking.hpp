#pragma once

#include "instances/text/stream.hpp"

namespace vlr {

/// The arrays of NumPy's .npz come one after another, each behind this, its name and a line end.
inline constexpr std::string_view kNamedArrayMark = "\x93NAMED";

struct Unpacked {
  Stream bytes;
  bool was_packed = false;
};

/// What is inside gzip, xz, bzip2 or zstd, or is the one file of a zip or tar archive. Anything
/// else passes through.
Unpacked unpack(Stream packed);

}  // namespace vlr
