#pragma once

#include <vector>

#include "common/best_cuts.hpp"
#include "model/encoding.hpp"
#include "vlr/solve.hpp"

namespace vlr {

/// Strictly, and with no allowance for rounding.
bool is_better(const Number& a, const Number& b, Sense sense);

/// The best distinct solutions among `cuts` and their neighbours, best first. It takes some
/// hundredths of a second, or as long as it takes to find as many as `cuts` has room for.
std::vector<Solution> podium(const Model& model, const Encoding& encoding, BestCuts cuts);

}  // namespace vlr
