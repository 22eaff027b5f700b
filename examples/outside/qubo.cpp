#include <iostream>

#include "vlr/solve.hpp"

int main() {
  // Minimise 10.25 - 1.5 x0 - 2.25 x1 - x2 + 3 x0 x1 - 0.5 x1 x2.
  const auto model =
      vlr::Model::qubo({{0, 0, -1.5}, {1, 1, -2.25}, {2, 2, -1}, {0, 1, 3}, {1, 2, -0.5}}, 10.25);
  const vlr::Answer answer = vlr::solve(model, {.seconds = 0.5});
  std::cout << answer.value << " at " << answer.solution.to_string() << '\n';
}
