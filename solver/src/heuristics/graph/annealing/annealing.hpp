#pragma once

#include "heuristics/graph/gains/episodic_search.hpp"

namespace vlr::gains {

/// Anneals of growing length, on single flips and on compound moves.
std::unique_ptr<Subsolver> make_anneal(const SearchContext& context);
std::unique_ptr<Subsolver> make_compound(const SearchContext& context);

}  // namespace vlr::gains
