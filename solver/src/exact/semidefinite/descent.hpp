// The inner loops of the semidefinite bound. A vertex is a unit vector (Burer and Monteiro), and an
// inequality says that a signed sum of three or five of them is at least 1 long. Those of three are
// the triangle inequalities. The vectors descend on the augmented Lagrangian with momentum, while
// the multipliers ascend. A barrier, the logarithm of the vectors' volume, keeps all of their
// dimensions in use: without it the multipliers swing about the set where they prove something.
// Every sum has one order and no operation is fused, so all targets give the same bits. Nothing
// here needs to be right: certificate.hpp checks what comes out.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/aligned.hpp"
#include "core/jagged.hpp"
#include "vlr/kernel.hpp"

namespace vlr::semidefinite {

inline constexpr std::size_t kRank = 32;
/// The rows of a Gram matrix are padded to a multiple of this.
inline constexpr std::size_t kRowStep = 16;

/// Twice a vertex, plus 1 if its vector is subtracted.
using SignedVertex = std::uint16_t;

constexpr SignedVertex signed_vertex(std::size_t vertex, bool is_negated) {
  return static_cast<SignedVertex>(2 * vertex + (is_negated ? 1 : 0));
}
constexpr bool is_negated(SignedVertex member) {
  return member % 2 != 0;
}

struct Inequality {
  std::array<SignedVertex, 6> members{};  ///< In increasing order; the first is added.
  float multiplier = 0;
  float mean = 0;  ///< Of the multiplier over the last steps.
  float penalty = 0;
};
/// Triangles and pentagons. Those of seven vertices cost more time than they save.
inline constexpr std::size_t kKinds = 2;
using Inequalities = std::array<std::vector<Inequality>, kKinds>;
constexpr std::size_t members_in(std::size_t kind) {
  return 3 + 2 * kind;
}

struct Descent {
  struct Coupling {
    std::uint32_t vertex;
    float weight;
  };
  struct Pace {
    float momentum = 0;
    float ascent = 0;      ///< The share of its way that a multiplier goes in a step.
    float barrier = 0;     ///< Its weight.
    float forgetting = 0;  ///< The share of a mean that a step replaces.
  };

  [[nodiscard]] std::size_t size() const { return steps.size(); }

  Jagged<Coupling> couplings;
  Inequalities inequalities;
  Aligned<float> vectors;  ///< These three have kRank numbers for each vertex.
  Aligned<float> velocities;
  Aligned<float> pulls;
  std::vector<float> steps;  ///< The length of each vertex's step, for a unit of gradient.
  std::vector<float>
      diagonal;  ///< The multipliers of the vectors' lengths, averaged as the others.
  std::vector<float> mean_diagonal;
  std::vector<float> norms;  ///< Of each vertex's weights.
  /// Weights of one sign make one direction far stiffer than the rest. The part of a step that lies
  /// along this vector is taken back.
  std::vector<float> stiff;
};

struct DescentLoops {
  void (*descend)(Descent&, const Descent::Pace&, std::size_t steps);
  /// The products of all pairs of vectors, in rows of `stride`. `scratch` holds kRank such rows.
  void (*gram)(const Descent&, std::size_t stride, float* scratch, float* products);
  /// For each j < i, the k that makes the most violated triangle with both, as `ranked` gives it
  /// with the violation plus 1.
  void (*worst_triangles)(const float* products, std::size_t stride, std::size_t i,
                          std::int32_t* worst);
  /// Adds `sign` times `row` to `sums`, and returns the `ranked` size and place of the largest sum
  /// among those whose mask is all ones.
  std::int32_t (*add_and_peak)(float* sums, const float* row, float sign, const std::int32_t* masks,
                               std::size_t stride);
};

/// A number that is not negative, with a place in its last bits, sorts as an integer.
inline constexpr std::int32_t kPlaceMask = 1023;

const DescentLoops& descent_loops(Kernel kernel);

}  // namespace vlr::semidefinite
