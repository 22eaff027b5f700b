// Which provers join a portfolio, and the presolve that comes before it on a graph.
#pragma once

#include <memory>
#include <vector>

#include "search/islands.hpp"
#include "search/portfolio.hpp"

namespace vlr::exact {

/// The provers that have some hope on this problem, as members of a portfolio.
std::vector<Portfolio::Member> provers_for(const SearchContext& context);
/// Likewise what looks for structure in a graph that `start_presolved` has reduced.
std::vector<Portfolio::Member> structure_detection_for(const SearchContext& context);
/// Likewise the semidefinite tree.
std::vector<Portfolio::Member> tree_for(const SearchContext& context);

using StartIslands =
    std::function<std::unique_ptr<Islands>(const SearchContext&, Assignment opening)>;
/// Presolves a graph, and runs `start_on_core`'s search on what is left. It starts that again
/// whenever the search for structure has removed more. The parameters `exact` and `structure` say
/// which of the two it prepares.
std::unique_ptr<Search> start_presolved(const SearchContext& context, StartIslands start_on_core);

}  // namespace vlr::exact
