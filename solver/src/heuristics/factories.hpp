// The heuristics that need no graph. docs/solve/boolean.md and docs/solve/constraints.md describe
// them, and the table in solving/methods.cpp says which problems each suits.
#pragma once

#include "search/subsolver.hpp"

namespace vlr::generic {

/// The (1+1) evolutionary algorithm, which also takes a graph. An evaluation is an offspring.
std::unique_ptr<Search> start_ea(const SearchContext& context);
/// The same, but with a number of flips that is mostly 1 and has a heavy tail.
std::unique_ptr<Search> start_fast_ea(const SearchContext& context);

std::unique_ptr<Subsolver> make_tabu(const SearchContext& context);
std::unique_ptr<Subsolver> make_anneal(const SearchContext& context);

std::unique_ptr<Subsolver> make_weighting(const SearchContext& context);
std::unique_ptr<Subsolver> make_focused_walk(const SearchContext& context);
std::unique_ptr<Subsolver> make_exchange(const SearchContext& context);
std::unique_ptr<Subsolver> make_clusters(const SearchContext& context);

std::unique_ptr<Subsolver> make_chains(const SearchContext& context);
std::unique_ptr<Subsolver> make_neighbourhoods(const SearchContext& context);

}  // namespace vlr::generic
