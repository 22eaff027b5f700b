#pragma once

#include <mutex>
#include <optional>

#include "model/clauses/term_space.hpp"
#include "model/constrained/subproblem.hpp"

namespace vlr::boolean {

/// A table's soft clauses of up to two literals, multiplied out.
struct QuadraticCost {
  struct Coupling {
    std::uint32_t variable = 0;
    std::int64_t weight = 0;
  };

  QuadraticCost(const TermTable& table, WorkLimit work_limit);

  std::int64_t at_zeros = 0;
  std::vector<std::int64_t> linear;
  Jagged<Coupling> couplings;  ///< Of each variable, so each product is there twice.
  /// The same as a square, if it is small, and full enough for that to pay.
  std::vector<double> matrix;
};

/// A model with rows as a search sees it. Its states are RowStates.
class RowSpace final : public TermSpace {
 public:
  /// The model must outlive it.
  RowSpace(const ConstrainedModel& model, WorkLimit work_limit)
      : TermSpace(model, work_limit), cost_(table(), work_limit) {}

  [[nodiscard]] const QuadraticCost& cost() const { return cost_; }
  /// For branch and bound. It is made on first use, from any thread.
  [[nodiscard]] const Subproblem& whole(WorkLimit work_limit) const;

  [[nodiscard]] FlipState new_state() const override;
  [[nodiscard]] Costs costs() const override;

  /// A greedy one, which takes the cheapest variables first, or else the smallest.
  [[nodiscard]] Assignment first_assignment(WorkLimit work_limit) const override;

 private:
  /// The variables by rising cost for each unit that they take up in the rows, or else by how
  /// much they take up.
  [[nodiscard]] std::vector<std::uint32_t> greedy_order(bool heeds_cost,
                                                        WorkLimit work_limit) const;

  QuadraticCost cost_;
  mutable std::mutex mutex_;
  mutable std::optional<Subproblem> whole_;
};

}  // namespace vlr::boolean
