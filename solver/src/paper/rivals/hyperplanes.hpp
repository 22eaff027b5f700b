#pragma once

#include "exact/relaxation/unit_vectors.hpp"
#include "heuristics/graph/gains/episodic_search.hpp"
#include "heuristics/graph/gains/gain_table.hpp"

namespace vlr::gains {

/// The relaxation as a source of cuts, which charges its work to a table.
class Hyperplanes {
 public:
  /// It counts as solved once a sweep gains less than the share `tolerance`.
  Hyperplanes(const SearchContext& context, double tolerance)
      : vectors_(*context.graph,
                 relaxation::UnitVectors::useful_rank(
                     *context.graph, static_cast<std::size_t>(context.parameters.at("rank"))),
                 ~context.island_seed(), context.work_limit()),
        tolerance_(tolerance) {}

  [[nodiscard]] bool is_solved() const { return is_solved_; }

  template <class Key>
  void sweep(GainTable<Key>& table) {
    is_solved_ = vectors_.sweep() < tolerance_;
    table.charge(vectors_.work_per_sweep() * kTicksTwoProducts / 2);
  }
  template <class Key>
  Bits round(GainTable<Key>& table) {
    table.charge(kTicksPerRoundedEntry * table.size() * vectors_.rank());
    return vectors_.round();
  }

  void transfer(Serialiser& serialiser) { serialiser(vectors_, is_solved_); }

 private:
  relaxation::UnitVectors vectors_;
  double tolerance_;
  bool is_solved_ = false;
};

}  // namespace vlr::gains
