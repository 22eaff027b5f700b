// The functions that make the heuristics. The file that defines each one describes its method, and
// the table in solving/methods.cpp says which problems it suits.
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

namespace vlr::gains {

std::unique_ptr<Subsolver> make_tabu(const SearchContext& context);
std::unique_ptr<Subsolver> make_anneal(const SearchContext& context);
std::unique_ptr<Subsolver> make_compound(const SearchContext& context);
std::unique_ptr<Subsolver> make_dsb(const SearchContext& context);

}  // namespace vlr::gains

namespace vlr::population {

std::unique_ptr<Search> start(const SearchContext& context);
/// One island of the population. Its ticks are the flips that it has considered.
std::unique_ptr<Subsolver> make(const SearchContext& context);

}  // namespace vlr::population
