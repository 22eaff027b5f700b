// Measures of a problem's scale, for the methods whose settings are in its units. On a black box
// they take calls, which count.
#pragma once

#include <cstdint>

#include "vlr/algorithms.hpp"

namespace vlr::general {

/// Where a descent ends.
struct LocalOptimum {
  Bits sides;
  std::int64_t value = 0;
  std::int64_t merit = 0;
  std::int64_t small_loss =
      1;  ///< The lower quartile of the losses there, or else the space's unit.
};
LocalOptimum descend_from(const Launch& launch, const Bits& sides);

/// In a launch without a graph: the mean size of the gains at a random solution, scaled to stand
/// for the root of their mean square as it does on a graph.
double typical_gain(const Launch& launch);

}  // namespace vlr::general
