// Depth-first branch and bound (Land and Doig, 1960) on a subproblem. A linear one is bounded by
// its relaxation, and branches by pseudo-costs (Benichou and colleagues, 1971). Any other is
// bounded by what each free variable can save at most.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "exact/branching/domain.hpp"
#include "exact/branching/simplex.hpp"
#include "vlr/search.hpp"

namespace vlr::exact {

class TreeSearch {
 public:
  /// One that is done.
  TreeSearch() = default;
  explicit TreeSearch(Subproblem problem);

  /// A little more work, in search of solutions that cost less than `cutoff`, which may never rise.
  /// It gives one if it comes upon it, with its cost negated, and perhaps more than once.
  std::optional<Assignment> step(std::int64_t cutoff, WorkLimit work_limit);
  /// Has it given every such solution?
  [[nodiscard]] bool is_done() const { return phase_ == Phase::kDone; }
  /// The share of the tree that it has left behind, if each branch were half of its parent.
  [[nodiscard]] double progress() const;
  [[nodiscard]] bool is_at_the_root() const { return path_.empty(); }
  /// The ticks that it has taken since it was last asked.
  std::uint64_t take_ticks();

  void transfer(Serialiser& serialiser) {
    serialiser(problem_, domain_, simplex_, has_relaxation_, phase_, path_, pseudo_costs_,
               mean_cost_, highest_cost_, rises_, counted_, fixed_cost_, ticks_);
  }

 private:
  enum class Phase { kPropagating, kRelaxing, kDone };
  struct Branch {
    std::uint32_t variable = 0;
    bool value = false;
    bool is_last = false;
    std::size_t fixed_before = 0;
    double bound = 0;     // Of the parent,
    double relaxed = -1;  // and the variable's value in its relaxation, if it had one.
  };
  /// What a variable adds by being 1.
  struct Rise {
    std::int64_t fixed = 0;  // Alone, and with those that are 1.
    std::int64_t hoped = 0;  // At least, with those that are free.
  };
  struct Mean {
    double sum = 0;
    double count = 0;
  };

  std::optional<Assignment> enter(std::int64_t cutoff, WorkLimit work_limit);
  std::optional<Assignment> relax(std::int64_t cutoff, WorkLimit work_limit);
  std::optional<Assignment> candidate(std::span<const std::int8_t> values, std::int64_t cutoff);
  void count_in(std::uint32_t v, std::int64_t sign);
  void branch_by_savings(std::int64_t cutoff);
  void note_pseudo_cost(double bound);
  [[nodiscard]] std::uint32_t most_telling_fraction() const;
  void descend(const Branch& branch);
  void backtrack();

  Subproblem problem_;
  Domain domain_;
  Simplex simplex_;
  bool has_relaxation_ = false;
  Phase phase_ = Phase::kDone;
  std::vector<Branch> path_;
  std::vector<Mean> pseudo_costs_;  // Of each variable, down and up.
  Mean mean_cost_ = {1, 1};
  std::int64_t highest_cost_ = 0;
  std::vector<Rise>
      rises_;  // These and the fixed cost are after the first `counted_` of the trail.
  std::size_t counted_ = 0;
  std::int64_t fixed_cost_ = 0;
  std::uint64_t ticks_ = 0;
  LagrangianBound bound_;  // Only within a call.
};

}  // namespace vlr::exact
