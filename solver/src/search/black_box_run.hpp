// A run on a black box, where an evaluation is a call. Its searches never end by themselves: the
// meter pauses them by refusing a call.
#pragma once

#include "search/subsolver.hpp"

namespace vlr {

/// Makes a subsolver of any search that needs only gains and flips. Its ticks are its calls, and it
/// pauses after a call that is the run's best.
SubsolverFactory metered(SearchFactory start);

/// `make` gives a metered subsolver, or a portfolio of them.
std::unique_ptr<Search> start_on_black_box(const SearchContext& context,
                                           const SubsolverFactory& make);

}  // namespace vlr
