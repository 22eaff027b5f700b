#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "instances/text/number.hpp"
#include "vlr/bits.hpp"

namespace vlr {

inline constexpr std::uint64_t kMaxVariables = 20'000'000;
inline constexpr std::uint64_t kMaxTerms = 200'000'000;

enum class Sense { kMaximize, kMinimize };

/// What a term (i, j, w) adds to the objective. In a solution, the spin +1 is the bit 1.
enum class Objective {
  kCut,     ///< w if x_i and x_j differ.
  kBinary,  ///< w x_i x_j, or w x_i if i = j.
  kSpin,    ///< w s_i s_j, or w s_i if i = j.
};

struct Term {
  std::uint32_t i = 0;
  std::uint32_t j = 0;
  Number weight;
};

/// A problem in the user's own terms.
struct Model {
  std::string format;
  Objective objective = Objective::kCut;
  Sense sense = Sense::kMaximize;
  std::size_t variables = 0;
  std::vector<Term> terms;          ///< Sorted, with i <= j. Repeats are kept.
  std::vector<std::string> labels;  ///< One a variable, if the file names them.
  std::vector<std::string> warnings;
};

/// The objective at `solution`, straight from the terms. It shares no code with any search, which
/// makes it the check on all of them. Exact for whole weights, and a compensated sum otherwise.
Number evaluate(const Model& model, const Bits& solution);

}  // namespace vlr
