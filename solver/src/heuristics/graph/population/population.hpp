#pragma once

#include "search/subsolver.hpp"

namespace vlr::population {

/// `population`: population annealing (Hukushima and Iba, 2003) of 512 replicas at once, with
/// recombination by renormalisation (Houdayer and Martin, 1999), on islands. It is here for sparse
/// graphs and spin glasses, on which it reaches the records. docs/develop/population.md explains
/// the method.
std::unique_ptr<Search> start(const SearchContext& context);
/// One island of it. Its ticks are the flips that it has considered.
std::unique_ptr<Subsolver> make(const SearchContext& context);

}  // namespace vlr::population
