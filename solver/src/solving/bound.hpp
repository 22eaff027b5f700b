#pragma once

#include <optional>

#include "vlr/bound.hpp"
#include "vlr/search.hpp"

namespace vlr {

/// What a search has `proved`, in the problem's own terms, or else the bound of each edge at its
/// best. Nothing unless the space's scores are a multiple of the problem's values.
std::optional<Bound> bound_of_search(const SearchSpace& space, const ScoreBound& proved);

}  // namespace vlr
