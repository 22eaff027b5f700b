// What solve() does with its remaining time when its search saw the weights rounded. It searches
// stand-ins: copies of the problem with other weights, which 64 bits can hold.
#pragma once

#include <functional>
#include <memory>

#include "vlr/search_space.hpp"
#include "vlr/solve.hpp"

namespace vlr {

/// `auto` gives way to a second look after one part in so many of its limits, if it is blurred.
inline constexpr std::uint64_t kFirstLookIn = 8;

/// Does the rounding of the space's weights matter to a search that has come to this value?
bool blurs_the_search(const SearchSpace& space, const Number& value);
/// Does a proof for the space's score hold for its problem, at this value? For whole weights and
/// short decimals it must hold exactly.
bool carries_a_proof(const SearchSpace& space, const Number& value);

/// The space of a stand-in, with the values of `problem`. Both must outlive it.
std::unique_ptr<SearchSpace> valued_by(const AnyProblem& problem, const SearchSpace& stand_in);

/// Searches a stand-in, and answers with the values of the problem.
using SolveStandIn = std::function<Answer(const AnyProblem& stand_in, const SolveOptions&)>;

/// Goes on from the feasible `answer`, until it has a proof or meets a limit of `options`.
Answer second_look(const AnyProblem& problem, const SolveOptions& options, Answer answer,
                   const SolveStandIn& solve_stand_in);

}  // namespace vlr
