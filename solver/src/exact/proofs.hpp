// The subsolvers that prove a solution of a problem without a graph optimal, and the time that any
// proof gets. docs/solve/exact.md describes them.
#pragma once

#include <memory>

#include "search/subsolver.hpp"

namespace vlr::exact {

/// A proof of at most so many ticks is made before any search, and is not counted.
inline constexpr double kProofAtOnce = 0x1p26;

/// The share of one island's time for a proof that takes at most so many ticks.
constexpr double share_of_a_proof(double most_ticks) {
  return most_ticks <= kProofAtOnce ? 1
         : most_ticks <= 0x1p34     ? 0.875
         : most_ticks <= 0x1p37     ? 0.5
                                    : 0.125;
}

double most_ticks_to_enumerate(const SearchContext& context);
std::unique_ptr<Subsolver> make_enumeration(const SearchContext& context);
std::unique_ptr<Subsolver> make_elimination(const SearchContext& context);
std::unique_ptr<Subsolver> make_branch_and_bound(const SearchContext& context);

}  // namespace vlr::exact
