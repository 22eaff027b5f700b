#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "vlr/model.hpp"
#include "vlr/search_space.hpp"

namespace vlr {

class Levels;
class Narrowing;

/// A model as the Max-cut graph that stands for it in a search.
///
/// A QUBO or an Ising model gets one more vertex, the anchor, and a variable is 1 when it lies
/// across the cut from it. Weights are negated to minimise, scaled to integers, and divided by
/// their greatest common divisor, so a problem and any multiple of it give the same graph. Huge
/// weights are narrowed first, if the small ones would be rounded away beside them.
///
/// So the graph guides a search, but only the model says what a solution is worth. An encoding
/// knows how far apart the two can be, and gives no value or proof that it cannot stand for.
class Encoding final : public SearchSpace {
 public:
  /// What to do with huge weights. Narrowing does not keep the gaps between solutions.
  enum class Huge { kNarrow, kKeep };

  explicit Encoding(Model model, const InterruptCheck& interrupt_check = {},
                    Huge huge = Huge::kNarrow);
  /// For a `problem` that the model stands for, and whose values are at most `drift` from the
  /// model's. It gives the problem's values, so the problem must outlive it.
  Encoding(const AnyProblem& problem, double drift, const InterruptCheck& interrupt_check,
           Huge huge = Huge::kNarrow);
  [[nodiscard]] Encoding without_narrowing() const;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }

  [[nodiscard]] const AnyProblem& problem() const override {
    return problem_ != nullptr ? *problem_ : model_;
  }
  [[nodiscard]] FlipState new_state() const override;
  [[nodiscard]] const Graph* as_graph() const override { return &graph_; }
  [[nodiscard]] std::size_t size() const override { return graph_.size(); }
  [[nodiscard]] std::int64_t unit() const override { return graph_.typical_weight(); }
  [[nodiscard]] Ruler ruler() const override {
    return {to_double(at_zero_), direction() * (divisor_ != 0 ? step() : 1)};
  }
  [[nodiscard]] Bits solution_of(const Bits& sides) const override;
  [[nodiscard]] Bits assignment_of(const Bits& solution) const override;

  /// The model's value at any cut of this value, if the graph tells it to within the tolerance.
  [[nodiscard]] std::optional<Number> known_value(std::int64_t cut) const override;
  [[nodiscard]] Number checked_value(const Bits& sides, std::int64_t cut) const override;
  /// The graph's word on that value.
  [[nodiscard]] Number estimate(std::int64_t cut) const;
  [[nodiscard]] double error_of(std::int64_t cut) const override;

  /// What one unit of the cut is worth, among the weights that were not narrowed.
  [[nodiscard]] double step() const;
  /// Unless weights were narrowed: a generous limit on `error_of` any cut.
  [[nodiscard]] double rounding() const;
  /// Are the weights whole multiples of one amount, as integers and short decimals are?
  [[nodiscard]] bool is_on_a_grid() const { return is_on_a_grid_; }

  /// Does every cut stand for its value, to within `rounding`? Not if weights were narrowed.
  [[nodiscard]] bool is_linear() const { return !narrowing_ && !levels_ && drift_ == 0; }
  /// If not, it keeps the order only among the solutions whose error is finite, which are the best.
  [[nodiscard]] bool keeps_order() const;

 private:
  template <class Visit>
  void for_each_term(WorkLimit work_limit, Visit visit) const;
  void choose_scale(WorkLimit work_limit);
  [[nodiscard]] std::optional<double> decimal_scale(double smallest, WorkLimit work_limit) const;
  [[nodiscard]] std::int64_t scaled(const Number& weight) const;
  double measure_rounding(WorkLimit work_limit);
  void make_room_for_small_weights(WorkLimit work_limit);
  void split_into_levels(WorkLimit work_limit);
  [[nodiscard]] Number change_of(std::int64_t cut) const;
  void make_graph(WorkLimit work_limit);

  Model model_;
  const AnyProblem* problem_ = nullptr;  // Unless that is the model.
  Model searched_;                       // The same, or with its repeated terms added up.
  std::shared_ptr<const Narrowing> narrowing_;
  std::shared_ptr<const Levels> levels_;  // In its place, where it leaves weights blurred.
  Graph graph_;
  Number at_zero_;            // The objective at all zeros, where the cut is 0.
  std::int64_t divisor_ = 0;  // Of the scaled and doubled weights.
  double scale_ = 1;          // Scaled weight over user's weight, less the power of two below.
  int binary_exponent_ = 0;
  bool is_exact_ = true;  // Whole weights, unscaled.
  bool is_on_a_grid_ = true;
  double total_weight_ = 0;
};

}  // namespace vlr
