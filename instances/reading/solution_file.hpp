#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "instances/text/number.hpp"
#include "instances/text/text_file.hpp"
#include "vlr/bits.hpp"

namespace vlr {

struct Claim {
  Bits solution;
  std::optional<Number> value;  ///< If the file states one.
  std::string warning;
};

/// Puts the claim's sides, which are those of the variables `own`, in the order of `wanted`. It
/// does nothing if either has no labels. Throws InputError, naming `place`, if they are not the
/// same.
void match_labels(Claim& claim, const std::vector<std::string>& own,
                  const std::vector<std::string>& wanted, const std::string& place);

/// Reads a string of 0 and 1, a list of 0 and 1 or of -1 and +1, or lines `value V` and
/// `solution S`. Lines `# SIDE LABEL` say whose the sides are, and they are then put in the order
/// of `labels`. Throws InputError unless it has `variables` entries.
Claim read_solution(const TextFile& file, std::size_t variables,
                    const std::vector<std::string>& labels = {});

}  // namespace vlr
