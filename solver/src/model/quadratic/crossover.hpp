#pragma once

#include <cstdint>

#include "vlr/assignment.hpp"
#include "vlr/graph.hpp"

namespace vlr {

/// Gives `cut` every connected piece of its difference from `donor` that does not lower its value,
/// and returns the gain. The pieces do not touch, so each is judged alone (partition crossover).
std::int64_t take_better_pieces(const Graph& graph, Bits& cut, const Bits& donor,
                                WorkLimit work_limit = {});

/// Flips vertices that gain, for at most `passes` passes over the graph, and returns the gain.
std::int64_t descend(const Graph& graph, Bits& cut, int passes, WorkLimit work_limit);

/// The passes that give a search its first answer. More would delay it on a large graph.
inline constexpr int kOpeningPasses = 2;
/// So many passes from the empty cut.
Assignment greedy_cut(const Graph& graph, WorkLimit work_limit);

/// The vertices in which two cuts differ, or one and the other's mirror image if those are fewer.
Bits difference(const Bits& a, const Bits& b);
/// Their number.
std::size_t distance(const Bits& a, const Bits& b);

}  // namespace vlr
