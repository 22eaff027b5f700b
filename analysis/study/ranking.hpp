// The verdict over a whole set of instances.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "analysis/statistics/ranks.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// On how many instances one variant's mean is better than another's, the same, and worse.
struct Duel {
  std::size_t wins = 0;
  std::size_t ties = 0;
  std::size_t losses = 0;
  double p = 1;           ///< Of the sign test.
  double holm_p = 1;      ///< The same, adjusted over the pairs that are tested.
  bool is_tested = true;  ///< With a baseline, only its pairs are.
};

struct Ranking {
  using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;
  struct Place {
    std::size_t variant = 0;
    double mean_rank = 0;
    std::size_t firsts = 0;  ///< Instances on which no variant is better.
  };

  std::vector<Place> places;  ///< Best first. A variant without any run has none.
  /// The instances on which every placed variant has runs, which are the ones that count.
  std::vector<std::size_t> counted;
  FriedmanTest friedman;
  std::vector<std::vector<Duel>> duels;  ///< By places.
  std::optional<std::size_t> baseline;   ///< Its place, if the study has one.

  /// Its number, from 1. Those of equal mean rank share one, as in 1, 1, 3.
  [[nodiscard]] std::size_t place_of(std::size_t a) const;
  /// Is place a significantly better than place b? Only if Friedman's test finds any difference.
  [[nodiscard]] bool beats(std::size_t a, std::size_t b) const;
  /// The longest runs of places, as first and last, within which none beats another. There are none
  /// with a baseline, since most pairs are then not tested.
  [[nodiscard]] Pairs cliques() const;
  /// The tested pairs of places that do not differ, and yet share no clique.
  [[nodiscard]] Pairs level_pairs_apart() const;
};

/// By each variant's Standing on each instance.
Ranking rank_variants(const Study& study);

/// The verdict in a sentence; empty with fewer than two variants.
std::string ranking_sentence(const Study& study, const Ranking& ranking);

}  // namespace vlr::analysis
