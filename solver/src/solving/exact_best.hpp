#pragma once

#include <optional>
#include <vector>

#include "vlr/encoding.hpp"
#include "vlr/solve.hpp"

namespace vlr {

/// A proof for a small graph also lists its best cuts. Are they the problem's best solutions, in
/// their order? It is true for any other space, where a proof is only of the first.
bool is_in_exact_order(const SearchSpace& space, const std::vector<Solution>& solutions);

/// The `count` best solutions of a small quadratic model whose weights the search saw changed, by
/// exact arithmetic. It lists the best cuts until the rest are too far behind for any rounding to
/// matter, and compares those by the model's own terms. Nothing if the model is too large for that,
/// or too many cuts are close for a `budget` of ticks.
std::optional<std::vector<Solution>> exact_best(const SearchSpace& space, std::size_t count,
                                                std::uint64_t budget,
                                                const ShouldPause& should_stop);

/// The same for any kind of problem that has weights, by visiting every solution. Nothing if it has
/// too many variables for that.
std::optional<std::vector<Solution>> enumerated_best(const AnyProblem& problem, std::size_t count,
                                                     std::uint64_t budget,
                                                     const ShouldPause& should_stop);

/// The `count` best distinct ones that keep the constraints, by exact arithmetic. Among equals the
/// earlier is first.
std::vector<Solution> exactly_ranked(const AnyProblem& problem, std::vector<Solution> solutions,
                                     std::size_t count);

}  // namespace vlr
