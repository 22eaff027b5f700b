#include "vlr/any_problem.hpp"

#include <array>
#include <stdexcept>

#include "vlr/large_vectors.hpp"
#include "vlr/model.hpp"
#include "vlr/search_space.hpp"

namespace vlr {

std::shared_ptr<const SearchSpace> AnyProblem::kept_search_space(
    const InterruptCheck& interrupt_check) const {
  return search_space(interrupt_check);
}

void AnyProblem::require_size(const Bits& solution) const {
  if (solution.size() == variables()) return;
  throw std::invalid_argument("the solution and the problem differ in size");
}

void AnyProblem::require_few_variables(std::size_t variables) {
  if (variables <= kMaxVariables) return;
  throw std::invalid_argument("a problem has at most " + std::to_string(kMaxVariables) +
                              " variables");
}

/// A quadratic problem tells a gain by the sum of its terms in floating point, and needs no graph.
bool AnyProblem::improve_in_one_pass(Bits& solution, WorkLimit work_limit) const {
  if (quadratic() == nullptr) return false;
  const Model& model = *quadratic();
  const Objective objective = model.objective();
  const double sign = model.sense() == Sense::kMaximize ? 1 : -1;
  // What a term adds when one end goes from 0 to 1, with the other at 0 and at 1, in weights.
  const double beside_zero = objective == Objective::kCut    ? 1
                             : objective == Objective::kSpin ? -2
                                                             : 0;
  const std::array beside = {sign * beside_zero,
                             sign * (objective == Objective::kBinary ? 1 : -beside_zero)};
  const double alone = sign * (objective == Objective::kSpin ? 2 : 1);

  std::vector<double> from_earlier;  // What a 1 gains over a 0, by the terms with earlier ends.
  assign_zeros(from_earlier, model.variables(), work_limit);
  bool has_flipped = false;
  std::uint32_t current = 0;
  const auto decide = [&](double gain) {
    if (solution[current] ? gain < 0 : gain > 0) {
      solution.flip(current);
      has_flipped = true;
    }
    return solution[current++];
  };
  const auto decide_up_to = [&](std::size_t end) {
    for (std::size_t v = current; v < end; ++v) {
      work_limit.count();
      decide(from_earlier[v]);
    }
  };
  model.for_each_row([&](std::uint32_t i, auto columns, const auto* weights) {
    decide_up_to(i);
    work_limit.count(1 + columns.size());
    double gain = from_earlier[i];
    for (std::size_t k = 0; k < columns.size(); ++k)
      gain += to_double(weights[k]) * (columns[k] == i ? alone : beside[solution[columns[k]]]);
    const double factor = beside[decide(gain)];
    for (std::size_t k = 0; k < columns.size(); ++k)
      from_earlier[columns[k]] += to_double(weights[k]) * factor;
  });
  decide_up_to(model.variables());
  return has_flipped;
}

}  // namespace vlr
