#pragma once

#include <cmath>
#include <functional>
#include <optional>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::relaxation {

/// What is known so far of the relaxation's optimum.
struct CutBound {
  double proved = HUGE_VAL;
  double estimate = HUGE_VAL;     ///< On the safe side, but not checked.
  std::optional<double> reached;  ///< The optimum is at least this.
  double scale = 0;               ///< About how far it lies above a random cut.
};

/// Tightens `bound`, which is valid whenever an interrupt check throws. It ends once the bound is
/// within `allowed_gap(bound)` of what was reached, or returns false if it can get no nearer.
bool tighten(CutBound& bound, const Graph& graph,
             const std::function<double(const CutBound&)>& allowed_gap, WorkLimit work_limit);

}  // namespace vlr::relaxation
