// The vector loops of simulated bifurcation, compiled once for each target. Every operation on
// floats is rounded by itself, so all targets give the same bits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/aligned.hpp"
#include "vlr/kernel.hpp"

namespace vlr::gains {

/// A row of signs has a multiple of so many bytes. Bit b of its byte i is column b * bytes + i, and
/// is set for -1.
inline constexpr std::size_t kSignStep = 32;

/// One for each vertex, and idle ones up to a multiple of 8 * kSignStep. An oscillator is on side 1
/// if the sign bit of its position is set.
struct Oscillators {
  Aligned<float> positions;
  Aligned<float> momenta;
  Aligned<float> couplings;  ///< What a unit of pull adds to the force; 0 for one that is idle.
  Aligned<float> biases;     ///< The rest of the force.
};

/// A row of signs, which is negated if `invert` is all ones.
struct SignRow {
  const std::uint8_t* bytes;
  std::uint32_t invert;
};

struct MotionLoops {
  /// One step of the symplectic Euler method, between inelastic walls at -1 and 1. It lists those
  /// that have changed sides in `flipped`, and returns their number.
  std::size_t (*move)(Oscillators&, const float* pulls, float stiffness, float time_step,
                      std::uint32_t* flipped);
  /// Adds the rows, times `factor`, to `sums`.
  void (*add_signs)(std::span<const SignRow> rows, std::size_t bytes, float factor, float* sums);
};

const MotionLoops& motion_loops(Kernel kernel);

}  // namespace vlr::gains
