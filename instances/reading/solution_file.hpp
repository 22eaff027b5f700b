#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "instances/text/number.hpp"
#include "instances/text/text_file.hpp"
#include "vlr/bits.hpp"

namespace vlr {

struct Claim {
  Bits solution;
  std::optional<Number> value;  ///< If the file states one.
  double rounding = 0;          ///< How far off another solver may have printed that value.
  /// If the file could mean another solution: why, and how to settle it. It is to be refused with
  /// this, unless it states the value that this solution has.
  std::string doubt;

  [[nodiscard]] bool states(const Number& recomputed) const;
};

/// What a problem's file calls its variables, for a solution that names them.
struct VariableNames {
  std::span<const std::string> labels;    ///< One a variable, or none.
  std::span<const std::string> left_out;  ///< Of the file's variables that have no bit.
  /// Without labels, the number of the first: x1 in clauses and products, and otherwise x0, as in
  /// the LP files of `vlr convert`.
  std::size_t first_number = 0;
};

/// Puts the claim's sides, which are those of the variables `own`, in the problem's order. Throws
/// InputError, naming `place`, if they are not the problem's variables.
void match_labels(Claim& claim, const std::vector<std::string>& own, const VariableNames& names,
                  const std::string& place);

/// Reads a string of 0 and 1, a list of 0 and 1 or of -1 and +1, or lines `value V` and
/// `solution S`. Lines `# SIDE LABEL` say whose the sides are. It also reads a solver's `v` lines
/// or `.sol` file. Throws InputError unless it fits a problem with so many variables.
Claim read_solution(const TextFile& file, std::size_t variables, const VariableNames& names = {});

}  // namespace vlr
