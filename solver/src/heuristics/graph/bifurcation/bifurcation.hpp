#pragma once

#include "heuristics/graph/gains/worker.hpp"

namespace vlr::gains {

std::unique_ptr<Worker> make_dsb(const WorkerContext& context);

}  // namespace vlr::gains
