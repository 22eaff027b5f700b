#include "vlr/evaluator.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "vlr/random.hpp"

namespace vlr::tests {

TEST(Evaluator, GivesTheModelsValueToTheLastBit) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    std::mt19937_64 draw(seed);
    const auto size = static_cast<std::uint32_t>(draw() % 20);
    const std::uint64_t span = std::array{0, 0, 1, 30, 120, 900}[seed % 6];
    const int least = seed % 5 == 0 ? -1110 : -60;
    const auto weight = [&]() -> Number {
      const auto whole = static_cast<std::int64_t>(draw()) >> (seed % 4 == 0 ? 10 : 40);
      if (span == 0 || (seed % 7 == 0 && draw() % 9 == 0)) return whole;
      return std::ldexp(static_cast<double>(whole), least + static_cast<int>(draw() % span));
    };
    std::vector<Term> terms;
    for (std::uint32_t i = 0; i < size; ++i) {
      for (std::uint32_t j = i; j < size; ++j) {
        for (auto count = seed % 2 == 0 ? 1 : draw() % 3; count > 0; --count)
          terms.push_back({i, j, weight()});
      }
    }
    const Model model(static_cast<Objective>(draw() % 3), terms, weight(), size);
    Evaluator evaluate(model);
    Random random(seed);
    for (int k = 0; k < 10; ++k) {
      const Bits solution = random.bits(size);
      ASSERT_EQ(evaluate(solution), model.value(solution)) << "seed " << seed;
    }
  }
}

}  // namespace vlr::tests
