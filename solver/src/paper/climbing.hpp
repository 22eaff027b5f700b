#pragma once

#include "search/context.hpp"

namespace vlr {

std::unique_ptr<Search> start_vlh(const SearchContext& context);
/// Also the adaptive form, when the parameters have a `repeat_share`.
std::unique_ptr<Search> start_vlr(const SearchContext& context);

/// VLR that first descends to a local optimum. It starts there, and takes its unit from the losses
/// there in place of a typical weight.
std::unique_ptr<Search> start_scaled_vlr(const SearchContext& context);

}  // namespace vlr
