#pragma once

#include <cmath>
#include <memory>
#include <random>

#include "vlr/labs.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"

namespace vlr::tests {

/// With repeats, opposites and empty lists. By its seed, the weights are small, huge, or real.
inline LiteralLists random_lists(std::size_t variables, std::size_t count, std::size_t most_length,
                                 bool has_signs, std::uint64_t seed) {
  std::mt19937_64 draw(seed);
  LiteralLists lists;
  for (std::size_t k = 0; k < count; ++k) {
    std::vector<Literal> literals(draw() % 50 == 0 ? 0 : 1 + draw() % most_length);
    for (Literal& literal : literals)
      literal = static_cast<Literal>(1 + draw() % variables) * (draw() % 2 == 0 ? 1 : -1);
    const auto whole =
        static_cast<std::int64_t>(draw() % 10) * (has_signs && draw() % 2 == 0 ? -1 : 1);
    const std::array<Number, 3> weights = {
        whole, whole * (std::int64_t{1} << draw() % 40),
        static_cast<double>(whole) * 1e-7 / static_cast<double>(1 + draw() % 9)};
    lists.add(weights[seed % 3], literals);
  }
  return lists;
}

/// By its seed: a formula, which may have no feasible solution, or a polynomial of either kind.
inline std::unique_ptr<AnyProblem> random_problem(std::size_t variables, std::uint64_t seed,
                                                  std::size_t most_length = 4) {
  const std::size_t count = 4 * variables;
  if (seed / 3 % 2 == 0) {
    const std::size_t hard = seed / 6 % 4 * variables;
    LiteralLists clauses;
    for (std::size_t k = 0; k < hard; ++k) {
      const LiteralLists one = random_lists(variables, 1, 5, false, seed * 1000 + k);
      if (one[0].size() > 1 || seed % 5 == 0) clauses.add(1, one[0]);
    }
    return std::make_unique<MaxSat>(random_lists(variables, count, most_length, false, seed),
                                    clauses, variables);
  }
  return std::make_unique<Polynomial>(seed / 6 % 2 == 0 ? Vartype::kBinary : Vartype::kSpin,
                                      random_lists(variables, count, most_length, true, seed),
                                      seed / 12 % 2 == 0 ? Sense::kMinimize : Sense::kMaximize,
                                      variables);
}

/// The fewest constraints that a solution breaks, and the best value of those that break none.
struct Optimum {
  std::size_t broken = SIZE_MAX;
  Number value;
};

inline Optimum enumerated_optimum(const AnyProblem& problem) {
  Optimum best;
  Bits x(problem.variables());
  for (x.words()[0] = 0; x.words()[0] < 1U << x.size(); ++x.words()[0]) {
    const Optimum own = {problem.broken(x).size(), problem.value(x)};
    if (own.broken < best.broken ||
        (own.broken == best.broken && is_better(own.value, best.value, problem.sense())))
      best = own;
  }
  return best;
}

}  // namespace vlr::tests
