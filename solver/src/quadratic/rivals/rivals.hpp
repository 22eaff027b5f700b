// The solvers that the paper compares VLR with, each written from its description. docs/rivals.md
// says what is known of each, and lists the choices that are ours.
#pragma once

#include "quadratic/gains/worker.hpp"

namespace vlr::gains {

/// Diversification-driven tabu search (Glover, Lu and Hao, 2010).
std::unique_ptr<Worker> make_ddts(const WorkerContext& context);
/// A reconstruction of the scatter search of Marti, Duarte and Laguna (2009).
std::unique_ptr<Worker> make_scatter(const WorkerContext& context);
/// A memetic search that starts from the relaxation: a stand-in for Song and Li's HMA.
std::unique_ptr<Worker> make_sdp_memetic(const WorkerContext& context);
/// The rank-two relaxation of Burer, Monteiro and Zhang (2002).
std::unique_ptr<Worker> make_circut(const WorkerContext& context);
/// Goemans and Williamson's rounding of the relaxation (1995).
std::unique_ptr<Worker> make_gw(const WorkerContext& context);

}  // namespace vlr::gains
