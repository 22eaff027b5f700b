#pragma once

#include "analysis/output/figure.hpp"
#include "analysis/output/table.hpp"
#include "analysis/study/comparison.hpp"
#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

Table rank_table(const Study& study, const Ranking& ranking);
/// Wins, ties and losses of each variant against each other.
Table duel_matrix(const Study& study, const Ranking& ranking);
/// A row for each pair, with the follow-up test and the instances on which their runs differ.
Table pair_table(const Study& study, const Ranking& ranking, const Tallies& tallies);
/// The critical-difference diagram.
Figure rank_figure(const Study& study, const Ranking& ranking);

}  // namespace vlr::analysis
