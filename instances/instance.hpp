#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "instances/formats/model.hpp"
#include "vlr/graph.hpp"

namespace vlr {

/// A user's problem together with the Max-cut graph that stands for it in a search.
///
/// A QUBO or an Ising model gets one more vertex, and a variable is 1 when it lies across the cut
/// from that vertex. Weights are negated to minimise, scaled to integers, and divided by their
/// greatest common divisor, so a problem and any multiple of it give the same graph.
class Instance {
 public:
  explicit Instance(Model model);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }

  /// The user's variables for a cut of the graph.
  [[nodiscard]] Bits solution_of(const Bits& sides) const;
  /// The user's objective for a cut of this value. With real weights it may be off by the rounding
  /// of the weights; `evaluate` is not.
  [[nodiscard]] Number value_of(std::int64_t cut) const;
  /// Recomputes the value of a cut from the user's terms. Throws std::logic_error if the search's
  /// claim, `cut`, disagrees.
  [[nodiscard]] Number checked_value(const Bits& sides, std::int64_t cut) const;
  /// Is `value` at least as good as `target`, in the problem's sense and allowing for rounding?
  [[nodiscard]] bool reaches(const Number& value, const Number& target) const;

  /// SHA-256 of the problem itself: the same however the file was ordered, spelt or packed.
  [[nodiscard]] std::string digest() const;
  /// Format, size and sense, in words.
  [[nodiscard]] std::string description() const;

 private:
  Model model_;
  Graph graph_;
  Number at_zero_;            // The objective at all zeros, where the cut is 0.
  std::int64_t divisor_ = 1;  // Of the scaled and doubled weights.
  double scale_ = 1;          // Scaled weight over user's weight, less the power of two below.
  int binary_exponent_ = 0;
  bool is_exact_ = true;  // Whole weights, unscaled.
  double total_weight_ = 0;
};

/// Where a problem comes from, and how to read it.
struct Source {
  std::string location;  ///< A Gset name, a path, or "-".
  std::string format;    ///< Empty to detect it.
  std::optional<Sense> sense;
};

/// Throws InputError.
Instance load_instance(const Source& source);

}  // namespace vlr
