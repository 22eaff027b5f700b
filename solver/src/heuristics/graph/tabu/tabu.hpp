#pragma once

#include "heuristics/graph/gains/worker.hpp"

namespace vlr::gains {

/// Iterated tabu search, which learns the tenure that suits the problem.
std::unique_ptr<Worker> make_tabu(const WorkerContext& context);

}  // namespace vlr::gains
