#pragma once

#include <cstddef>
#include <optional>

#include "instances/text/number.hpp"
#include "instances/text/text_file.hpp"
#include "vlr/bits.hpp"

namespace vlr {

struct Claim {
  Bits solution;
  std::optional<Number> value;  ///< If the file states one.
};

/// Reads a string of 0 and 1, a list of 0 and 1 or of -1 and +1, or lines `value V` and
/// `solution S`. Throws InputError unless it has `variables` entries.
Claim read_solution(const TextFile& file, std::size_t variables);

}  // namespace vlr
