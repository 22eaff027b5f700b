#pragma once

#include <cstdint>
#include <vector>

#include "model/constrained/row_space.hpp"

namespace vlr::boolean {

/// A solution of a model with rows. It keeps each row's surplus and what each flip would save, so a
/// flip visits only its variable's column and couplings, however long the rows are.
///
/// Its value and its gains are under the stated penalty: a broken row costs the table's penalty,
/// and as much again for each mean coefficient by which it is broken further than it has to be.
class RowState {
 public:
  using HasScore = void;

  /// At all zeros. The space must outlive it.
  explicit RowState(const RowSpace& space, WorkLimit work_limit = {})
      : table_(&space.table()),
        objective_(&space.cost()),
        x_(table_->variables),
        rises_(objective_->linear),
        cost_(objective_->at_zeros) {
    reserve_large(surpluses_, table_->rows.size());
    for (std::uint32_t row = 0; row < table_->rows.size(); ++row) {
      work_limit.count(table_->rows.summands[row].size());
      surpluses_.push_back(0);
      set_surplus(row, table_->rows.surplus_at_zeros(row));
    }
  }

  [[nodiscard]] std::size_t size() const { return x_.size(); }
  [[nodiscard]] const Bits& x() const { return x_; }
  [[nodiscard]] std::int64_t cost() const { return cost_; }
  [[nodiscard]] std::size_t broken_hard() const { return broken_; }
  [[nodiscard]] std::int64_t score() const { return table_->score(cost_, broken_, violation_); }
  [[nodiscard]] std::int64_t value() const { return -cost_ - penalty_; }
  [[nodiscard]] std::int64_t surplus(std::size_t row) const { return surpluses_[row]; }
  /// What the cost is higher by with v at 1 than at 0.
  [[nodiscard]] std::int64_t rise(std::size_t v) const { return rises_[v]; }
  [[nodiscard]] std::int64_t gain(std::size_t v) const {
    const std::int64_t sign = x_[v] ? -1 : 1;
    std::int64_t gain = -sign * rises_[v];
    for (const auto& [row, place, change] : table_->rows.columns[v])
      gain += penalty(row, surpluses_[row]) - penalty(row, surpluses_[row] + sign * change);
    return gain;
  }
  /// The rows and couplings that it has visited.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  void flip(std::size_t v) {
    const std::int64_t sign = x_[v] ? -1 : 1;
    const auto column = table_->rows.columns[v];
    const auto couplings = objective_->couplings[v];
    x_.flip(v);
    cost_ += sign * rises_[v];
    std::int64_t* const rises = rises_.data();
    for (const auto& [other, weight] : couplings) rises[other] += sign * weight;
    for (const auto& [row, place, change] : column)
      set_surplus(row, surpluses_[row] + sign * change);
    work_ += 2 * column.size() + couplings.size() / 3;
  }

  void transfer(Serialiser& serialiser) {
    serialiser(x_, rises_, surpluses_, cost_, penalty_, violation_, broken_, work_);
  }

 private:
  [[nodiscard]] std::int64_t penalty(std::uint32_t row, std::int64_t surplus) const {
    if (surplus >= 0) return 0;
    const double further = static_cast<double>(-1 - surplus) * table_->rows.rows[row].slope;
    return table_->penalty +
           static_cast<std::int64_t>(static_cast<double>(table_->penalty) * further);
  }

  void set_surplus(std::uint32_t row, std::int64_t after) {
    const std::int64_t before = std::exchange(surpluses_[row], after);
    if (before >= 0 && after >= 0) return;
    broken_ += static_cast<std::size_t>(after < 0) - static_cast<std::size_t>(before < 0);
    penalty_ += penalty(row, after) - penalty(row, before);
    violation_ += table_->violation(row, after) - table_->violation(row, before);
  }

  const TermTable* table_;
  const QuadraticCost* objective_;
  Bits x_;
  std::vector<std::int64_t> rises_;
  std::vector<std::int64_t> surpluses_;
  std::int64_t cost_;
  std::int64_t penalty_ = 0;
  std::int64_t violation_ = 0;
  std::size_t broken_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace vlr::boolean
