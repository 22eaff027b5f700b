#pragma once

#include "heuristics/graph/gains/episodic_search.hpp"

namespace vlr::gains {

std::unique_ptr<Subsolver> make_dsb(const SearchContext& context);

}  // namespace vlr::gains
