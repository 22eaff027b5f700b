#pragma once

#include "search/context.hpp"

namespace vlr {

/// `sa`: plain simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). It is the baseline that
/// the paper lacks: it sweeps as VLR does, in the same kernel, so that an evaluation costs the
/// same.
std::unique_ptr<Search> start_annealing(const SearchContext& context);

}  // namespace vlr
