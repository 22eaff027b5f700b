#include "model/first_answer.hpp"

#include <vector>

#include "vlr/large_vectors.hpp"

namespace vlr {

void improve_from_zeros(const Model& model, Bits& solution, WorkLimit work_limit) {
  const Objective objective = model.objective();
  const double sign = model.sense() == Sense::kMaximize ? 1 : -1;
  // What a term adds when one end goes from 0 to 1, with the other at 0 and at 1, in weights.
  const double beside_zero = objective == Objective::kCut    ? 1
                             : objective == Objective::kSpin ? -2
                                                             : 0;
  const double beside_one = objective == Objective::kBinary ? 1 : -beside_zero;
  const double alone = objective == Objective::kSpin ? 2 : 1;

  std::vector<double> gains;  // From the terms seen so far, which are all those with earlier ends.
  assign_zeros(gains, model.variables(), work_limit);
  std::vector<std::pair<std::uint32_t, double>> later_ends;
  std::uint32_t current = 0;
  const auto decide_up_to = [&](std::size_t end) {
    for (; current < end; ++current, later_ends.clear()) {
      work_limit.count();
      const bool flips = gains[current] > 0;
      if (flips) solution.flip(current);
      for (const auto& [j, weight] : later_ends) {
        gains[j] += weight * (flips ? beside_one : beside_zero);
      }
    }
  };
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& given) {
    work_limit.count();
    decide_up_to(i);
    const double weight = sign * to_double(given);
    gains[i] += weight * (i == j ? alone : beside_zero);
    if (i != j) later_ends.emplace_back(j, weight);
  });
  decide_up_to(model.variables());
}

}  // namespace vlr
