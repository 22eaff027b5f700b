#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/jagged.hpp"
#include "vlr/bits.hpp"

namespace vlr::boolean {

class RowSpace;

/// A model with rows, less some variables that are fixed. Its rows have two sides, so an equation
/// is one row. Where real coefficients leave a doubt, they let the solution through.
struct Subproblem {
  struct Entry {
    std::uint32_t index = 0;
    std::int64_t value = 0;
  };
  /// Of a row's sum.
  struct Range {
    std::int64_t lower = 0;
    std::int64_t upper = 0;
    std::int64_t least = 0;  ///< That the sum can be.
    std::int64_t most = 0;
  };
  /// A variable is 0, 1 or this.
  static constexpr std::int8_t kFree = -1;

  /// With nothing fixed.
  static Subproblem whole(const RowSpace& space, WorkLimit work_limit);
  /// With these values fixed as well, and without the rows that then always hold.
  [[nodiscard]] Subproblem restricted(std::span<const std::int8_t> values,
                                      WorkLimit work_limit) const;

  [[nodiscard]] std::size_t size() const { return variables.size(); }
  /// What a pass over it takes.
  [[nodiscard]] std::size_t volume() const {
    return size() + ranges.size() + rows.items.size() + couplings.items.size();
  }
  [[nodiscard]] bool is_linear() const { return couplings.items.empty(); }
  /// Of a value for every variable.
  [[nodiscard]] bool allows(std::span<const std::int8_t> values) const;
  /// These two take a free variable as 0.
  [[nodiscard]] std::int64_t cost_of(std::span<const std::int8_t> values) const;
  [[nodiscard]] Bits solution_of(std::span<const std::int8_t> values) const;

  void transfer(Serialiser& serialiser) {
    serialiser(variables, others, constant, costs, couplings, rows, ranges, columns);
  }

  std::vector<std::uint32_t> variables;  ///< Their places in the model.
  Bits others;                           ///< A solution of the model, with these variables at 0.
  std::int64_t constant = 0;             ///< Its cost.
  std::vector<std::int64_t> costs;
  Jagged<Entry> couplings;  ///< Of each variable, so each product is there twice.
  Jagged<Entry> rows;       ///< By falling sizes of their coefficients.
  std::vector<Range> ranges;
  Jagged<Entry> columns;

 private:
  /// The entries since the last row become one, unless it always holds.
  void end_row(std::int64_t lower, std::int64_t upper);
  void list_columns(WorkLimit work_limit);
};

}  // namespace vlr::boolean
