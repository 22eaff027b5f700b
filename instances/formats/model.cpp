#include "instances/formats/model.hpp"

#include <cmath>
#include <stdexcept>

namespace vlr {
namespace {

int factor(Objective objective, const Term& term, const Bits& solution) {
  const bool a = solution[term.i];
  const bool b = solution[term.j];
  if (objective == Objective::kCut) return a != b ? 1 : 0;
  if (objective == Objective::kBinary) return a && b ? 1 : 0;
  return (term.i == term.j ? a : a == b) ? 1 : -1;
}

}  // namespace

Number evaluate(const Model& model, const Bits& solution) {
  if (solution.size() != model.variables) {
    throw std::invalid_argument("the solution and the problem differ in size");
  }
  std::int64_t whole = 0;
  double real = 0;
  double lost = 0;
  bool exact = true;
  const auto add_real = [&](double term) {  // Neumaier's summation.
    const double sum = real + term;
    lost += std::abs(real) >= std::abs(term) ? (real - sum) + term : (term - sum) + real;
    real = sum;
  };
  for (const Term& term : model.terms) {
    const int times = factor(model.objective, term, solution);
    if (const auto* weight = std::get_if<std::int64_t>(&term.weight)) {
      whole += *weight * times;
    } else {
      exact = false;
      add_real(std::get<double>(term.weight) * times);
    }
  }
  if (exact) return whole;
  add_real(static_cast<double>(whole));
  return real + lost;
}

}  // namespace vlr
