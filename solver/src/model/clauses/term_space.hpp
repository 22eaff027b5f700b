#pragma once

#include "model/clauses/term_table.hpp"
#include "vlr/search_space.hpp"

namespace vlr::boolean {

/// A formula, a polynomial or a model with rows as a search sees it. The score is the table's.
class TermSpace : public SearchSpace {
 public:
  /// The problem must outlive it.
  template <class Problem>
  TermSpace(const Problem& problem, WorkLimit work_limit)
      : problem_(problem), table_(problem, work_limit) {
    weight_error_ = table_.scale.rounding;
    loses_a_weight_ = table_.scale.loses_a_weight;
    smallest_weight_ = table_.scale.smallest;
    anchor(work_limit);
  }

  [[nodiscard]] const TermTable& table() const { return table_; }

  [[nodiscard]] const AnyProblem& problem() const override { return problem_; }
  [[nodiscard]] FlipState new_state() const override;
  [[nodiscard]] std::size_t size() const final { return table_.variables; }
  [[nodiscard]] Bits solution_of(const Bits& bits) const final {
    return table_.rows.fixings.lift(bits);
  }
  [[nodiscard]] Bits assignment_of(const Bits& solution) const final {
    return table_.rows.fixings.restrict(solution);
  }
  [[nodiscard]] std::int64_t unit() const override { return table_.typical_weight; }
  [[nodiscard]] Ruler ruler() const override;
  [[nodiscard]] Costs costs() const override;
  /// That of a solution in which every term is at its best.
  [[nodiscard]] std::int64_t highest_score() const final { return table_.score(0, 0); }
  [[nodiscard]] bool is_feasible(std::int64_t score) const override {
    return score > TermTable::kFirstInfeasible;
  }
  [[nodiscard]] std::optional<Number> known_value(std::int64_t score) const override;
  [[nodiscard]] double error_of(std::int64_t score) const override;
  [[nodiscard]] Number checked_value(const Bits& bits, std::int64_t score) const override;

 private:
  void anchor(WorkLimit work_limit);
  [[nodiscard]] bool is_exact() const;
  [[nodiscard]] Number estimate(std::int64_t score) const;

  const AnyProblem& problem_;
  TermTable table_;
  Number at_zeros_;
  std::int64_t cost_at_zeros_ = 0;
};

}  // namespace vlr::boolean
