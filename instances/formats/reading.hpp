#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "vlr/model.hpp"

namespace vlr {

/// What a reader makes of a file.
struct Reading {
  std::string format;
  Objective objective = Objective::kCut;
  Sense sense = Sense::kMaximize;
  std::size_t variables = 0;
  std::vector<Term> terms;
  std::vector<std::string> labels;  ///< One a variable, if the file names them.
  std::vector<std::string> warnings;
};

}  // namespace vlr
