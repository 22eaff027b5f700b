#pragma once

#include "vlr/algorithms.hpp"

namespace vlr {

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi).
std::unique_ptr<Search> start_annealing(const Launch& launch);

}  // namespace vlr
