#pragma once

#include "quadratic/gains/worker.hpp"

namespace vlr::gains {

/// Anneals of growing length, on single flips and on compound moves.
std::unique_ptr<Worker> hire_anneal(const Commission& commission);
std::unique_ptr<Worker> hire_compound(const Commission& commission);

}  // namespace vlr::gains
