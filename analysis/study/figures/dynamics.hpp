#pragma once

#include "analysis/output/figure.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

/// What one run of each variant logged, on the first instance that has such runs. It is empty if no
/// run logged anything.
Figure dynamics_figure(const Study& study);

}  // namespace vlr::analysis
