#pragma once

#include <cstdint>

#include "vlr/bits.hpp"

namespace vlr {

/// A solution as a search holds it, with the score that the search maximises. On a graph, the bits
/// are the sides of a cut.
struct Assignment {
  std::int64_t value = 0;
  Bits bits;
  void transfer(Serialiser& serialiser) { serialiser(value, bits); }
};

}  // namespace vlr
