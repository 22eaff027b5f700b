// Is VLR a general-purpose method? The answer of the study `general`, kind by kind.
#pragma once

#include <vector>

#include "analysis/paper/verdicts.hpp"

namespace vlr::analysis {

struct Generality {
  Table by_kind;
  std::vector<Verdict> verdicts;
};

/// Nothing in it unless the study is called `general`, and has both forms of VLR and their rivals.
Generality judge_generality(const Study& study);

}  // namespace vlr::analysis
