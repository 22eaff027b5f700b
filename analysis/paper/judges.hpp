// The verdicts of each of the paper's studies; none if it lacks the paper's variants.
#pragma once

#include <vector>

#include "analysis/paper/verdicts.hpp"

namespace vlr::analysis {

std::vector<Verdict> judge_table2(const Study& study);
std::vector<Verdict> judge_table3(const Study& study);
std::vector<Verdict> judge_table4(const Study& study);
std::vector<Verdict> judge_lists(const Study& study);

inline Outcome decide(bool holds, bool fails) {
  return fails ? Outcome::kDoesNotHold : holds ? Outcome::kHolds : Outcome::kNotShown;
}

}  // namespace vlr::analysis
