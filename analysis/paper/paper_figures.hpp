// Each figure is empty if the study lacks what it shows.
#pragma once

#include "analysis/output/figure.hpp"
#include "analysis/paper/average_gaps.hpp"

namespace vlr::analysis {

Figure figure1(const Study& study);
Figure d_sweep_figure(const Study& study);
/// How far Table 4's averages are from ours, had our runs stopped earlier.
Figure budget_figure(const Study& study);
Figure gap_figure(const std::vector<AverageGap>& gaps);

}  // namespace vlr::analysis
