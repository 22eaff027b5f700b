#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "heuristics/graph/population/slices.hpp"

namespace vlr::population {

/// Tables of thermal noise, which spare the sweep from making random numbers. In a table, every
/// lane sees evenly spaced quantiles of the exponential distribution, in shuffled order.
/// Temperatures lie on a geometric scale, and a table depends on its level alone, so each is made
/// once.
class Noise {
 public:
  static constexpr int kLevelsPerOctave = 32;

  explicit Noise(Kernel kernel) : slicer_(&slicer_for(kernel)) {}

  /// The nearest to a positive temperature, in the units of the sliced graph.
  static int level_of(double temperature);
  static double temperature_of(int level);

  /// It holds as long as this object.
  NoiseView at(int level);

 private:
  struct Table {
    Table(int level, const Slicer& slicer);
    std::vector<std::uint8_t> planes;
    std::size_t digits;
  };
  const Slicer* slicer_;
  std::map<int, Table> tables_;
};

}  // namespace vlr::population
