// macros.tex: a study's headline figures as LaTeX commands, so that prose can follow the data.
#pragma once

#include <string>

#include "analysis/study/comparison.hpp"
#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

std::string macros_of(const Study& study, const Ranking& ranking, const Tallies& tallies,
                      std::string headline);

}  // namespace vlr::analysis
