#pragma once

#include <memory>

#include "vlr/algorithms.hpp"

namespace vlr::portfolio {

/// `auto`: presolve, an exact search if what is left is small, and then an algorithm portfolio
/// (Gomes and Selman, 2001) in time slices. It is the default because no one search suits every
/// QUBO, and a user should not have to know which does. docs/develop/auto.md explains the method.
std::unique_ptr<Search> start(const SearchContext& context);

}  // namespace vlr::portfolio
