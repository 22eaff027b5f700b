// A study in sentences.
#pragma once

#include <string>
#include <vector>

#include "analysis/study/comparison.hpp"
#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

/// What was run, what was held equal, and what is missing.
std::vector<std::string> describe(const Study& study);
/// Which variants only stand for a published method, unless their names say so; or empty.
std::string label_note(const Study& study);
/// Signs that the variants were not treated alike.
std::vector<std::string> fairness_warnings(const Study& study);
/// The outcome of a study that has one variant, and so no ranking to tell.
std::string gap_sentence(const Study& study, const Ranking& ranking);
/// On how many instances one variant is significantly better than another: for every pair, or with
/// many variants for the first of the ranking against each.
std::vector<std::string> outcomes(const Study& study, const Ranking& ranking,
                                  const std::vector<Comparison>& comparisons);

/// What a report must add to its opening, if some runs have no value.
std::optional<std::string> losses(const Study& study);
/// What a timed report must add to its opening, if only some variants ran in the lanes of a vector.
std::optional<std::string> lane_advantage(const Study& study);
/// What to say in place of a winner, if some variant's runs did not cost their budget.
std::optional<std::string> unfairness(const Study& study);

}  // namespace vlr::analysis
