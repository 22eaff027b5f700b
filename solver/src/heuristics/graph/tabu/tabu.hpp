#pragma once

#include "heuristics/graph/gains/episodic_search.hpp"

namespace vlr::gains {

/// Iterated tabu search, which learns the tenure that suits the problem.
std::unique_ptr<Subsolver> make_tabu(const SearchContext& context);

}  // namespace vlr::gains
