// Measures of a problem's scale, for the methods whose settings are in its units. They depend on
// the problem alone, unless it is a black box: its runs pay for the calls, and each makes its own.
#pragma once

#include <cstdint>

#include "vlr/algorithms.hpp"

namespace vlr::general {

/// A small loss at a local optimum: the lower quartile of the losses there.
std::int64_t small_loss(const Launch& launch);

/// In a launch without a graph: the mean size of the gains at a random solution, scaled to stand
/// for the root of their mean square as it does on a graph.
double typical_gain(const Launch& launch);

}  // namespace vlr::general
