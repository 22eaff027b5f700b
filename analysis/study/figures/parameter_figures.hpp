#pragma once

#include <vector>

#include "analysis/output/figure.hpp"
#include "analysis/study/ranking.hpp"

namespace vlr::analysis {

/// The result against each parameter in which some variants differ and are otherwise the same: the
/// average on each instance, or the mean rank if there are many.
std::vector<Figure> parameter_figures(const Study& study, const Ranking& ranking);

}  // namespace vlr::analysis
