#include "vlr/random.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "core/metropolis.hpp"

namespace vlr::tests {

TEST(Random, GivesThePublishedOutputsOfXoshiro128PlusPlus) {
  Random random;
  random.state = {1, 2, 3, 4};
  for (const std::uint32_t output : {641U, 1573767U, 3222811527U, 3517856514U, 836907274U}) {
    EXPECT_EQ(random.draw(), output & 0xffff);
    EXPECT_EQ(random.draw(), output >> 16);
  }
}

TEST(Random, GivesThePublishedOutputsOfSplitMix64) {
  std::uint64_t state = 1234567;
  EXPECT_EQ(split_mix(state), 6457827717110365317U);
  EXPECT_EQ(split_mix(state), 3203168211198807973U);
}

TEST(Random, ScalingByADrawDoesNotOverflow) {
  EXPECT_EQ(scale_by_draw(std::int64_t{1} << 62, 0x8000), std::int64_t{1} << 61);
  EXPECT_EQ(scale_by_draw(100'000, 0xffff), 99'998);
}

TEST(Annealing, AcceptsALossWithBoltzmannsProbability) {
  for (const double temperature : {0.5, 2.0, 30.0}) {
    for (const std::int64_t loss : {0, 1, 2}) {
      double accepted = 0;
      for (int draw = 0; draw < 1 << 16; ++draw) {
        accepted += metropolis_accepts(-loss, scale_temperature(temperature),
                                       static_cast<std::uint16_t>(draw))
                        ? 1
                        : 0;
      }
      EXPECT_NEAR(accepted / 65536 / std::exp(static_cast<double>(-loss) / temperature), 1, 0.015);
    }
  }
}

}  // namespace vlr::tests
