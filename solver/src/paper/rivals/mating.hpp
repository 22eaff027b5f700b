// Ways to make a cut from others, and to keep a population varied.
#pragma once

#include <vector>

#include "heuristics/graph/gains/gain_table.hpp"
#include "model/quadratic/crossover.hpp"

namespace vlr::gains {

/// Where the parents agree, as they do; elsewhere, as either at random.
inline Bits uniform_child(const Bits& a, const Bits& b, SplitMix& random) {
  Bits child = difference(a, b);
  for (std::size_t i = 0; i < a.words().size(); ++i) {
    child.words()[i] = a.words()[i] ^ (child.words()[i] & random.word());
  }
  return child;
}

/// Flips up to `count` of the vertices in `open`, each time the best of a few at random. With
/// `must_gain`, a vertex that would lose is dropped instead.
template <class Key>
void flip_greedily(GainTable<Key>& table, const Bits& open, std::size_t count, bool must_gain,
                   SplitMix& random, WorkLimit work_limit) {
  constexpr std::size_t kSample = 8;
  std::vector<std::uint32_t> left;
  for (std::uint32_t v = 0; v < open.size(); ++v) {
    work_limit.count();
    if (open[v] && v != table.couplings().hub) left.push_back(v);
  }
  table.charge(kTicksPerArc * open.size());
  for (; count > 0 && !left.empty(); --count) {
    std::size_t best = random.below(left.size());
    for (std::size_t k = 1; k < kSample; ++k) {
      const std::size_t other = random.below(left.size());
      if (table.gain(left[other]) > table.gain(left[best])) best = other;
    }
    table.charge(kSample * kTicksPerVisit);
    work_limit.count(kSample + table.couplings().graph.degree(left[best]));
    if (!must_gain || table.gain(left[best]) > 0) table.flip(left[best]);
    left[best] = left.back();
    left.pop_back();
  }
}

/// The member whose place `cut` should take, or the size of `members` if none. Within `apart` of
/// a member it competes with the nearest, and otherwise with the worst.
inline std::size_t place_among(const std::vector<Assignment>& members, const Assignment& cut,
                               std::size_t apart) {
  std::size_t worst = 0;
  std::size_t nearest = members.size();
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (members[i].value < members[worst].value) worst = i;
    if (const std::size_t away = distance(members[i].bits, cut.bits); away <= apart) {
      nearest = i;
      apart = away;
    }
  }
  const std::size_t place = nearest < members.size() ? nearest : worst;
  return cut.value > members[place].value ? place : members.size();
}

}  // namespace vlr::gains
