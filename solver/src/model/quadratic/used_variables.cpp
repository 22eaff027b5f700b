#include "model/quadratic/used_variables.hpp"

#include <algorithm>

namespace vlr {

std::optional<UsedVariables> UsedVariables::of(const AnyProblem& problem) {
  if (problem.quadratic() == nullptr) return std::nullopt;
  const Model& whole = *problem.quadratic();
  constexpr std::size_t kMostTerms = 1 << 18;  // So that this step is short.
  if (whole.variables() < 8 * whole.term_count() + 4096 || whole.term_count() > kMostTerms) {
    return std::nullopt;
  }
  return UsedVariables(whole);
}

UsedVariables::UsedVariables(const Model& whole) : size_(whole.variables()) {
  whole.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& /*weight*/) {
    places_.insert(places_.end(), {i, j});
  });
  std::sort(places_.begin(), places_.end());
  places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
  const auto rank = [&](std::uint32_t i) {
    return static_cast<std::uint32_t>(std::lower_bound(places_.begin(), places_.end(), i) -
                                      places_.begin());
  };
  std::vector<Term> terms;
  whole.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    terms.push_back({rank(i), rank(j), weight});
  });
  core_ = Model(whole.objective(), std::move(terms), whole.offset()).with_sense(whole.sense());
}

Bits UsedVariables::restrict(const Bits& solution) const {
  Bits core_solution(places_.size());
  for (std::size_t i = 0; i < places_.size(); ++i) core_solution.set(i, solution[places_[i]]);
  return core_solution;
}

Bits UsedVariables::lift(const Bits& core_solution, WorkLimit /*work_limit*/) const {
  Bits solution(size_);
  for (std::size_t i = 0; i < places_.size(); ++i) solution.set(places_[i], core_solution[i]);
  return solution;
}

}  // namespace vlr
