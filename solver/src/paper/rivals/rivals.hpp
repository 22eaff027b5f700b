// The solvers that the paper compares VLR with, each written from its description.
// docs/reproduce/rivals.md says what is known of each, and lists the choices that are ours.
#pragma once

#include "heuristics/graph/gains/worker.hpp"

namespace vlr::gains {

std::unique_ptr<Worker> make_ddts(const WorkerContext& context);
std::unique_ptr<Worker> make_scatter(const WorkerContext& context);
std::unique_ptr<Worker> make_sdp_memetic(const WorkerContext& context);
std::unique_ptr<Worker> make_circut(const WorkerContext& context);
std::unique_ptr<Worker> make_gw(const WorkerContext& context);

}  // namespace vlr::gains
