#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vlr/bits.hpp"
#include "vlr/graph.hpp"
#include "vlr/number.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

class Model;
class SearchSpace;

/// A function of bits to optimise, in the user's own terms. It is all that `solve_problem`, an
/// instance and a study know of a problem. It never changes, so any thread may call it.
class AnyProblem {
 public:
  /// Takes a line of a problem's spelling: a word, which may be empty, and numbers.
  using Spell = std::function<void(std::string_view word, std::initializer_list<Number> numbers)>;

  virtual ~AnyProblem() = default;

  /// As users call it, such as "qubo" or "maxsat".
  [[nodiscard]] virtual std::string_view kind() const { return "boolean"; }
  [[nodiscard]] virtual std::size_t variables() const = 0;
  /// Its size besides the variables: terms, clauses or the like.
  [[nodiscard]] virtual std::size_t term_count() const = 0;
  [[nodiscard]] virtual Sense sense() const = 0;
  /// The only source of the values that a user sees. It shares no code with any search, which makes
  /// it the check on all of them.
  [[nodiscard]] virtual Number value(const Bits& solution) const = 0;
  /// Has it rows or hard clauses? A solution that breaks none is feasible, and beats any other.
  [[nodiscard]] virtual bool has_constraints() const { return false; }
  /// The places of those that a solution breaks. Like `value`, it shares no code with any search.
  [[nodiscard]] virtual std::vector<std::size_t> broken(const Bits& /*solution*/) const {
    return {};
  }
  [[nodiscard]] virtual std::string constraint_name(std::size_t constraint) const {
    return "constraint " + std::to_string(constraint + 1);
  }
  /// Does each call of `value` count as an evaluation? Nothing may then call it unasked.
  [[nodiscard]] virtual bool is_black_box() const { return false; }
  /// The value, unless that would take a counted evaluation.
  [[nodiscard]] std::optional<Number> free_value(const Bits& solution) const {
    return is_black_box() ? std::nullopt : std::optional(value(solution));
  }
  /// Flips each variable in turn if that gains, where the problem can tell so without a search
  /// space. It leaves a solution even if it is abandoned. Returns whether any was flipped.
  bool improve_in_one_pass(Bits& solution, WorkLimit work_limit) const;
  /// Gives the lines that its digest is taken of. Two problems must differ in them, and one problem
  /// must give the same in every release, since stored runs are tied to the digest.
  virtual void spell(const Spell& line) const = 0;

  /// The problem as a search sees it. The problem must outlive that.
  [[nodiscard]] virtual std::unique_ptr<SearchSpace> search_space(
      const InterruptCheck& interrupt_check) const = 0;
  /// The same, which a problem may keep for the next call.
  [[nodiscard]] virtual std::shared_ptr<const SearchSpace> kept_search_space(
      const InterruptCheck& interrupt_check) const;
  /// Null unless a quadratic model has its values, but for the last digits of sums of real weights.
  /// Its search space is then that one's graph.
  [[nodiscard]] virtual const Model* quadratic() const { return nullptr; }

  /// Throws std::invalid_argument for a solution of another size.
  void require_size(const Bits& solution) const;

 protected:
  AnyProblem() = default;
  AnyProblem(const AnyProblem&) = default;
  AnyProblem& operator=(const AnyProblem&) = default;

  /// Throws std::invalid_argument.
  static void require_few_variables(std::size_t variables);
};

}  // namespace vlr
