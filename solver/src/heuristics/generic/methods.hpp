// The searches that need only gains and flips, and those for clauses and parities.
// docs/solve/boolean.md describes them.
#pragma once

#include "search/mover.hpp"

namespace vlr::generic {

/// The (1+1) evolutionary algorithm, on a graph or in a space. An evaluation is an offspring.
std::unique_ptr<Search> start_ea(const SearchContext& context);
/// The same, but with a number of flips that is mostly 1 and has a heavy tail.
std::unique_ptr<Search> start_fast_ea(const SearchContext& context);

std::unique_ptr<Mover> make_tabu(const MoverContext& context);
std::unique_ptr<Mover> make_anneal(const MoverContext& context);

/// The variables that an enumeration has to flip.
std::vector<std::uint32_t> used_variables(const SearchSpace& space);
/// Of a space with at most 40 of those.
std::unique_ptr<Mover> make_enumeration(const MoverContext& context);

/// Only for a table of terms without rows. It improves on the solutions that it imports.
std::unique_ptr<Mover> make_clusters(const MoverContext& context);

// These need a table of terms whose weights are all above 0.
std::unique_ptr<Mover> make_weighting(const MoverContext& context);
/// Only for clauses.
std::unique_ptr<Mover> make_focused_walk(const MoverContext& context);
/// Only for clauses, of which some are hard.
std::unique_ptr<Mover> make_exchange(const MoverContext& context);
/// Only for parities. It ends at once if they cannot all hold.
std::unique_ptr<Mover> make_elimination(const MoverContext& context);

}  // namespace vlr::generic
