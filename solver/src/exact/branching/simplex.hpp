// The linear relaxation of a subproblem, by the dual simplex method with bound flipping (Lemke,
// 1954; Kirillova, Gabasov and Kostyukova, 1979). Every variable and every row's sum lies between
// two bounds, so any basis is dual feasible, and one basis serves a whole tree.
//
// The tableau is dense, but has a line only for each basic variable of the problem. That of a row's
// sum is worked out when the row is found broken, so rows that never bind cost almost nothing.
//
// No proof rests on its arithmetic. It only proposes multipliers, and `LagrangianBound` holds for
// any.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/constrained/subproblem.hpp"

namespace vlr::exact {

using boolean::Subproblem;

/// Each call must be given the same subproblem, which must be linear.
class Simplex {
 public:
  enum class Status {
    kGoingOn,
    kOptimal,
    kAboveCutoff,  ///< Or infeasible.
    kFailed,       ///< The tableau would be too large, or the pivots do not end.
  };
  struct Multiplier {
    std::uint32_t row = 0;
    double value = 0;
  };

  /// Has the tableau room for more than a few lines, or for all that it can need?
  static bool suits(const Subproblem& problem);

  Simplex() = default;
  explicit Simplex(const Subproblem& problem);

  /// Begins another solve, with these values fixed.
  void restrict(const Subproblem& problem, std::span<const std::int8_t> values);
  /// One pivot. The cutoff is a cost, with the problem's constant.
  Status pivot(const Subproblem& problem, double cutoff);

  [[nodiscard]] bool is_empty() const { return size_ == 0; }
  [[nodiscard]] double value(std::size_t v) const { return values_[v]; }
  /// Of the last pivot that did not go on.
  [[nodiscard]] std::span<const Multiplier> multipliers() const { return multipliers_; }
  /// The ticks that it has taken since it was last asked.
  std::uint64_t take_ticks() { return std::exchange(ticks_, 0); }

  void transfer(Serialiser& serialiser) {
    serialiser(size_, cost_unit_, costs_, row_units_, row_norms_, boxes_, values_, objective_,
               slots_, reduced_, places_, basics_, tableau_, pivots_, pivots_of_solve_,
               multipliers_, ticks_);
  }

 private:
  struct Box {
    double lower = 0;
    double upper = 1;
  };
  /// A column of the tableau. Variables are numbered first, and then the sums of the rows.
  struct Slot {
    std::uint32_t id = 0;
    double value = 0;
  };
  struct Move {
    std::uint32_t slot = 0;
    double amount = 0;
  };
  struct Breakpoint {
    double ratio = 0;
    std::uint32_t slot = 0;
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that this compares with.
    auto operator<=>(const Breakpoint&) const = default;
  };
  static constexpr std::uint32_t kNone = UINT32_MAX;

  [[nodiscard]] bool is_basic(std::uint32_t id) const {
    return places_[id] >= size_ || slots_[places_[id]].id != id;
  }
  [[nodiscard]] double* line(std::size_t k) { return tableau_.data() + k * size_; }

  void reset_basis(const Subproblem& problem);
  void move_to_best_bounds(const Subproblem& problem);
  void shift(const Subproblem& problem, std::uint32_t v, double amount);
  void apply_moves(const Subproblem& problem);
  [[nodiscard]] std::uint32_t most_violated();
  void express(const Subproblem& problem, std::uint32_t id);
  std::uint32_t ratio_test(double& violation);
  void exchange(std::uint32_t leaving, double at, std::uint32_t slot);
  Status conclude(Status status);

  std::size_t size_ = 0;
  double cost_unit_ = 1;
  std::vector<double> costs_;
  std::vector<double> row_units_;  // What a row is multiplied by.
  std::vector<double> row_norms_;  // One over its length after that.
  std::vector<Box> boxes_;
  std::vector<double> values_;
  double objective_ = 0;
  std::vector<Slot> slots_;
  std::vector<double> reduced_;        // The reduced cost of each slot.
  std::vector<std::uint32_t> places_;  // Its slot, or for a basic variable its line.
  std::vector<std::uint32_t> basics_;  // The variable of each line.
  std::vector<double> tableau_;
  std::uint64_t pivots_ = 0;  // Since the basis was reset.
  std::uint64_t pivots_of_solve_ = 0;
  std::vector<Multiplier> multipliers_;
  std::uint64_t ticks_ = 0;
  // Only within a call.
  std::vector<double> alpha_;
  std::vector<std::uint32_t> nonzeros_;
  std::vector<Move> moves_;
  std::vector<Breakpoint> breakpoints_;
};

/// A lower bound on the cost of every solution that the rows allow and that has the fixed values.
/// It leaves room for its own rounding (Neumaier and Shcherbina, 2004).
struct LagrangianBound {
  void compute(const Subproblem& problem, std::span<const std::int8_t> values,
               std::span<const Simplex::Multiplier> multipliers);

  double value = 0;
  /// Giving a free variable the other value than this favours raises the bound by its size.
  std::vector<double> reduced_costs;
  std::uint64_t ticks = 0;
};

}  // namespace vlr::exact
