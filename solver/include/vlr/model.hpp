#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "vlr/any_problem.hpp"

namespace vlr {

inline constexpr std::uint64_t kMaxVariables = 20'000'000;
inline constexpr std::uint64_t kMaxTerms = 200'000'000;

/// What a term (i, j, w) adds to the objective. In a solution, the spin +1 is the bit 1.
enum class Objective {
  kCut,     ///< w if x_i and x_j differ.
  kBinary,  ///< w x_i x_j, or w x_i if i = j.
  kSpin,    ///< w s_i s_j, or w s_i if i = j.
};

/// Variables count from 0.
struct Term {
  std::uint32_t i = 0;
  std::uint32_t j = 0;
  Number weight;
};

/// A problem in the user's own terms: an offset plus a sum of terms, to be maximised or minimised.
/// Every term counts once, so (i, j) and (j, i) add up. A model never changes, and its copies
/// share their terms.
///
/// Making one throws std::invalid_argument for a weight that is not finite, weights whose sum
/// could overflow, or more variables or terms than the limits.
class Model : public AnyProblem {
 public:
  /// Maximised. Loops are dropped, as no cut has them.
  static Model max_cut(std::vector<Term> edges, Number offset = 0);
  /// Minimised, over x in {0, 1}.
  static Model qubo(std::vector<Term> terms, Number offset = 0);
  /// Minimised, over s in {-1, +1}. A term with i = j is a field.
  static Model ising(std::vector<Term> terms, Number offset = 0);

  /// It has the variables that its terms name, and at least `variables`.
  explicit Model(Objective objective = Objective::kCut, std::vector<Term> terms = {},
                 Number offset = 0, std::size_t variables = 0);

  [[nodiscard]] Model with_sense(Sense sense) const;
  /// With at least so many variables.
  [[nodiscard]] Model with_variables(std::size_t variables) const;

  [[nodiscard]] Objective objective() const { return objective_; }
  /// "maxcut", "qubo" or "ising".
  [[nodiscard]] std::string_view kind() const final;
  [[nodiscard]] Sense sense() const final { return sense_; }
  [[nodiscard]] std::size_t variables() const final { return variables_; }
  [[nodiscard]] std::size_t term_count() const final { return terms_->columns.size(); }
  [[nodiscard]] const Number& offset() const { return offset_; }

  /// Calls `visit(i, j, weight)` for each term, sorted and with i <= j. Repeats are kept.
  template <class Visit>
  void for_each_term(Visit visit) const {
    for_each_row([&](std::uint32_t i, auto columns, const auto* weights) {
      for (std::size_t k = 0; k < columns.size(); ++k) visit(i, columns[k], Number(weights[k]));
    });
  }
  /// The same terms by `visit(i, span of j, weights)`, where a weight converts to a Number.
  template <class Visit>
  void for_each_row(Visit visit) const {
    const auto walk = [&](const auto* weights) {
      std::size_t k = 0;
      for (const Row row : terms_->rows) {
        visit(row.i, std::span(terms_->columns.data() + k, row.end - k), weights + k);
        k = row.end;
      }
    };
    terms_->weights.empty() ? walk(terms_->small_weights.data()) : walk(terms_->weights.data());
  }

  /// The objective at `solution`, straight from the terms. Exact for whole weights, and otherwise
  /// the double nearest to the exact sum. Throws std::invalid_argument for a solution of another
  /// size.
  [[nodiscard]] Number value(const Bits& solution) const final;

  void spell(const Spell& line) const final;
  /// Its Encoding.
  [[nodiscard]] std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& interrupt_check) const final;
  /// The same, which a model of up to a million terms keeps for the next call, as do its copies.
  [[nodiscard]] std::shared_ptr<const SearchSpace> kept_search_space(
      const InterruptCheck& interrupt_check) const final;
  [[nodiscard]] const Model* quadratic() const final { return this; }

 private:
  struct Row {
    std::uint32_t i;
    std::uint32_t end;
  };
  /// By rows, which takes a third of the room of a list of Term if the weights are small.
  struct Terms {
    std::vector<Row> rows;
    std::vector<std::uint32_t> columns;
    std::vector<std::int32_t> small_weights;
    std::vector<Number> weights;  // Instead, if any does not fit.
  };
  struct Kept;
  static Terms pack(const std::vector<Term>& sorted);

  Objective objective_;
  Sense sense_;
  std::size_t variables_;
  Number offset_;
  std::shared_ptr<const Terms> terms_;
  std::shared_ptr<Kept> kept_;
};

}  // namespace vlr
