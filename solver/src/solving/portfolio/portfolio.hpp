#pragma once

#include <memory>

#include "vlr/algorithms.hpp"

namespace vlr::portfolio {

/// `auto`: presolve, an exact search if what is left is small, and the heuristics in time slices.
/// docs/auto.md explains the method.
std::unique_ptr<Search> start(const Launch& launch);

}  // namespace vlr::portfolio
