#pragma once

#include "heuristics/graph/gains/worker.hpp"

namespace vlr::gains {

/// Anneals of growing length, on single flips and on compound moves.
std::unique_ptr<Worker> make_anneal(const WorkerContext& context);
std::unique_ptr<Worker> make_compound(const WorkerContext& context);

}  // namespace vlr::gains
