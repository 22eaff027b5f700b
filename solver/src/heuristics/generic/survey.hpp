// Measures of a problem's scale, for the methods whose settings are in its units. On a black box
// they take calls, which count.
#pragma once

#include <cstdint>

#include "search/context.hpp"

namespace vlr::generic {

/// Where a descent ends.
struct LocalOptimum {
  Bits bits;
  std::int64_t value = 0;
  std::int64_t score = 0;
  std::int64_t small_loss =
      1;  ///< The lower quartile of the losses there, or else the space's unit.
};
LocalOptimum descend_from(const SearchContext& context, const Bits& bits);

/// In a context without a graph: the mean size of the gains at a random solution, scaled to stand
/// for the root of their mean square as it does on a graph.
double typical_gain(const SearchContext& context);

}  // namespace vlr::generic
