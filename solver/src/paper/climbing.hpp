#pragma once

#include "vlr/algorithms.hpp"

namespace vlr {

std::unique_ptr<Search> start_vlh(const Launch& launch);
/// Also the adaptive form, when the parameters have a `repeat_share`.
std::unique_ptr<Search> start_vlr(const Launch& launch);

/// VLR whose unit is a small loss at a local optimum, in place of a typical weight.
std::unique_ptr<Search> start_scaled_vlr(const Launch& launch);

}  // namespace vlr
