#pragma once

#include "quadratic/gains/worker.hpp"

namespace vlr::gains {

/// Iterated tabu search, which learns the tenure that suits the problem.
std::unique_ptr<Worker> hire_tabu(const Commission& commission);

}  // namespace vlr::gains
