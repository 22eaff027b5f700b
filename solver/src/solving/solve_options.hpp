#pragma once

#include "vlr/solve.hpp"

namespace vlr {

/// The options, checked against the problem and with every default filled in. Under a budget of
/// evaluations the answer must not depend on the machine, so nor may the number of runs or of
/// islands.
SolveOptions completed(SolveOptions options, const AnyProblem& problem);

}  // namespace vlr
