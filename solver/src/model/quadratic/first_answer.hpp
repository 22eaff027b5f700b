#pragma once

#include "vlr/model.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

/// Improves `solution` in one pass over the terms: each variable in turn is flipped if that gains,
/// by the sum of its terms in floating point. It needs no graph, and leaves a solution even if it
/// is abandoned. Returns whether any was flipped.
bool improve_in_one_pass(const Model& model, Bits& solution, WorkLimit work_limit = {});

}  // namespace vlr
