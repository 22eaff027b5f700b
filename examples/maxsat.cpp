// Weighted MaxSAT through VLR. Any class with size, value, gain and flip will do.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <utility>
#include <vector>

#include "vlr/reference.hpp"

struct Clause {
  std::int64_t weight;
  std::vector<int> literals;  // 3 is "variable 3 is true" and -3 its opposite, counting from 1.
};

class MaxSat {
 public:
  MaxSat(std::size_t variables, std::vector<Clause> clauses)
      : x_(variables), clauses_(std::move(clauses)) {}

  [[nodiscard]] std::size_t size() const { return x_.size(); }
  [[nodiscard]] std::int64_t value() const { return value_with_flip(size()); }
  [[nodiscard]] std::int64_t gain(std::size_t i) const { return value_with_flip(i) - value(); }
  void flip(std::size_t i) { x_[i].flip(); }

 private:
  // A serious solver would look only at the clauses that hold the flipped variable.
  [[nodiscard]] std::int64_t value_with_flip(std::size_t flipped) const {
    const auto is_true = [&](int literal) {
      const auto i = static_cast<std::size_t>(std::abs(literal) - 1);
      return (x_[i] != (i == flipped)) == (literal > 0);
    };
    std::int64_t total = 0;
    for (const Clause& clause : clauses_) {
      if (std::any_of(clause.literals.begin(), clause.literals.end(), is_true))
        total += clause.weight;
    }
    return total;
  }

  std::vector<bool> x_;
  std::vector<Clause> clauses_;
};

int main() {
  const MaxSat problem(
      4, {{5, {1}}, {2, {-1}}, {4, {-1, -2}}, {3, {2, 3}}, {6, {-3, -4}}, {3, {1, 4}}});
  vlr::Reference<MaxSat> run(problem, /*seed=*/1, {.unit = 3});  // The unit is a typical weight.
  const vlr::RunResult& result = run.vlr_main(/*budget=*/10'000);
  std::cout << "weight " << result.best << " with " << result.solution.to_string() << '\n';
}
