// A study in sentences.
#pragma once

#include <string>
#include <vector>

#include "analysis/study/comparison.hpp"

namespace vlr::analysis {

/// What was run, what was held equal, and what is missing.
std::vector<std::string> describe(const Study& study);
/// For each pair of variants, on how many instances each is significantly better.
std::vector<std::string> outcomes(const Study& study, const std::vector<Comparison>& comparisons);

}  // namespace vlr::analysis
