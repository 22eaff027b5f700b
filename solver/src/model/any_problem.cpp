#include "vlr/any_problem.hpp"

#include <stdexcept>

#include "vlr/model.hpp"
#include "vlr/search_space.hpp"

namespace vlr {

std::shared_ptr<const SearchSpace> AnyProblem::kept_search_space(const InterruptCheck& interrupt_check) const {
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

}  // namespace vlr
