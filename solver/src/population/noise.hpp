#pragma once

#include <cstdint>
#include <vector>

#include "population/slices.hpp"
#include "vlr/random.hpp"

namespace vlr::population {

/// A table of thermal noise, which spares the sweep from making random numbers. Every lane sees
/// the same evenly spaced quantiles of the exponential distribution, in shuffled order.
class Noise {
 public:
  /// Refills the table. The temperature is in the units of the sliced graph.
  void set(double temperature, Random& random);
  [[nodiscard]] NoiseView view() const;
  void transfer(Archive& archive) { archive(planes_, digits_, used_digits_); }

 private:
  std::vector<std::uint8_t> planes_;
  std::size_t digits_ = 0;
  std::size_t used_digits_ = 0;
};

}  // namespace vlr::population
