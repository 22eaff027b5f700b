// Clauses, polynomials and rows in the one form that the searches work on: terms with whole
// weights, each of which costs its weight while it is broken.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "model/clauses/scale.hpp"
#include "model/rows/inequalities.hpp"
#include "vlr/constrained_model.hpp"
#include "vlr/max_sat.hpp"
#include "vlr/polynomial.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::boolean {

using Rows = Jagged<std::uint32_t>;

/// Its terms are distinct, sorted and not empty, so it does not depend on a file's order.
struct TermTable {
  explicit TermTable(const MaxSat& formula, WorkLimit work_limit);
  /// A polynomial over bits is written over spins if that makes it shorter, as it does for
  /// parities.
  explicit TermTable(const Polynomial& polynomial, WorkLimit work_limit);
  /// The hard terms are its inequalities, and the objective becomes soft clauses of up to two
  /// literals: a posiform.
  explicit TermTable(const ConstrainedModel& model, WorkLimit work_limit);

  [[nodiscard]] bool is_hard(std::size_t term) const { return term < hard_count; }
  /// Is it an inequality that is no clause?
  [[nodiscard]] bool is_row(std::size_t term) const { return term < rows.first_clause; }
  [[nodiscard]] bool has_rows() const { return !rows.is_empty(); }
  /// Of an inequality, in parts of its mean coefficient. A broken clause has 0, as it is the least
  /// that any broken row can have.
  [[nodiscard]] std::int64_t violation(std::size_t term, std::int64_t surplus) const {
    if (surplus >= 0) return 0;
    return static_cast<std::int64_t>(static_cast<double>(-1 - surplus) * rows.rows[term].slope *
                                     0x1p28);
  }
  /// How good a solution is. A feasible one has its cost negated, and beats every other. Of those,
  /// the better has fewer broken hard terms, then the lower sum of violations, then the lower cost.
  [[nodiscard]] std::int64_t score(std::int64_t cost, std::size_t broken_hard,
                                   std::int64_t violations = 0) const {
    constexpr std::size_t kMostCounted = 1 << 22;
    if (broken_hard == 0 && !is_impossible) return -cost;
    // The leading bits of a float are a logarithm that never falls.
    const auto rough = std::bit_cast<std::uint32_t>(static_cast<float>(violations)) >> 13;
    return kFirstInfeasible -
           (static_cast<std::int64_t>(std::min(broken_hard, kMostCounted)) << 38) -
           (std::int64_t{rough} << 20) - (cost >> std::max(0, cost_bits - 20));
  }
  static constexpr std::int64_t kFirstInfeasible = -2 * kMaxTotalWeight;

  std::size_t variables = 0;
  /// A parity is broken while an even number of its literals are true, and a clause while none is.
  bool has_parities = false;
  Rows terms;         ///< Of codes. The hard ones are first.
  Rows occurrences;   ///< The terms of each code, without those that are rows.
  Inequalities rows;  ///< Only of a model with rows, whose hard terms they are.
  /// A hard term has the `penalty`. Only a product of bits can have a weight below 0.
  std::vector<std::int64_t> weights;
  std::size_t hard_count = 0;
  bool is_impossible = false;  ///< It had an empty hard clause, or a broken row without variables.
  /// The cost while no term is broken, chosen so that none is below 0.
  std::int64_t rewards = 0;
  std::int64_t typical_weight = 1;  ///< The median of the soft terms' sizes.
  std::int64_t penalty = 1;
  int cost_bits = 0;  ///< Of the highest cost.
  Scale scale;

 private:
  void finish(WorkLimit work_limit);
};

}  // namespace vlr::boolean
