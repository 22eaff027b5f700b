#pragma once

#include "vlr/algorithms.hpp"

namespace vlr::population {

/// The record solver: islands that search in parallel, and pass their elites round a ring.
/// docs/population.md explains the method.
std::unique_ptr<Search> start(const Launch& launch);

}  // namespace vlr::population
