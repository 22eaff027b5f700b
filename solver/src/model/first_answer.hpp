#pragma once

#include "vlr/model.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

/// Improves `solution`, which is all zeros, in one pass over the terms: each variable in turn is
/// flipped if that gains. It needs no graph, and leaves a solution even if it is abandoned.
void improve_from_zeros(const Model& model, Bits& solution, WorkLimit work_limit = {});

}  // namespace vlr
