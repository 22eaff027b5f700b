// Any problem of terms in the two forms that the competitions take, which have whole weights, no
// constant, and an objective to be minimised. The problem's value is `factor` times that objective,
// plus `shift`. Weights that are not short decimals are rounded to 50 bits of their total.
#pragma once

#include "instances/text/output.hpp"
#include "vlr/linear_rows.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"

namespace vlr {

struct PseudoBoolean {
  Polynomial objective;
  LinearRows rows;  ///< Each has a lower limit, and no other upper one.
  Number factor;
  Number shift;
};

struct WholeFormula {
  MaxSat formula;
  Number factor;
  Number shift;
};

/// Both throw std::invalid_argument if the form would be too large, or could not be exact in a row.
PseudoBoolean pseudo_boolean_form(const AnyProblem& problem);
/// The problem must be a formula, or have no constraints.
WholeFormula whole_formula(const AnyProblem& problem);

void write_opb(const PseudoBoolean& form, Output& output);
/// A line for each list, which starts with `weight`, or with its own if that is empty.
void write_lists(const LiteralLists& lists, const std::string& weight, Output& output);

}  // namespace vlr
