#pragma once

#include <vector>

#include "vlr/model.hpp"

namespace vlr {

/// Sorts by the lower end, then the higher end, then the weight, in linear time. No term is turned
/// round.
void sort_by_ends(std::vector<Term>& terms);

/// Sorts, turns every term to i <= j, adds up those with the same ends, and drops zeros.
void merge_terms(std::vector<Term>& terms);

}  // namespace vlr
