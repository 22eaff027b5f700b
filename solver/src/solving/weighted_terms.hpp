// Quadratic models, formulas, polynomials and models with rows, all seen as sums of weighted terms.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "model/exact_sum.hpp"

namespace vlr {

/// A term at a solution. It adds `factor` times its weight to the value.
struct TermAt {
  Number weight;
  int factor = 0;
  bool is_at_its_best = false;  ///< No other factor that it can have would give a better value.
};

/// Without the constants. Nothing for any other kind of problem.
std::vector<TermAt> terms_at(const AnyProblem& problem, const Bits& solution);
std::vector<Number> weights_of(const AnyProblem& problem);

/// A key that is larger for a better solution, however little better, if it keeps the constraints.
std::vector<double> exact_score(const AnyProblem& problem, const Bits& solution);

/// The same problem with `weights`, in the order of `terms_at`, and without its constants.
std::unique_ptr<AnyProblem> reweighted(const AnyProblem& problem,
                                       const std::vector<Number>& weights);

}  // namespace vlr
