#pragma once

#include "exact/branching/tree_search.hpp"
#include "model/constrained/row_space.hpp"
#include "search/solution_pool.hpp"
#include "search/subsolver.hpp"

namespace vlr::exact {

/// A subsolver that finds its solutions by branch and bound.
class TreeSubsolver : public Subsolver {
 public:
  [[nodiscard]] std::uint64_t ticks() const final { return ticks_; }
  [[nodiscard]] const Assignment& best() const final { return best_; }
  [[nodiscard]] std::vector<Assignment> kept() const final { return kept_.assignments(); }
  void import(const Assignment& other) final {
    if (other.value > incumbent_.value) incumbent_ = other;
  }
  void transfer(Serialiser& serialiser) override {
    Subsolver::transfer(serialiser);
    serialiser(ticks_, tree_, best_, incumbent_, kept_);
  }

 protected:
  explicit TreeSubsolver(const SearchContext& context)
      : space_(dynamic_cast<const boolean::RowSpace&>(*context.space)),
        work_limit_(context.work_limit()),
        kept_(context.count_to_keep, false) {}

  /// The cost that a solution must stay below to be the best.
  [[nodiscard]] std::int64_t cost_to_beat() const {
    return space_.is_feasible(incumbent_.value) ? -incumbent_.value : INT64_MAX;
  }
  /// The same, to be kept.
  [[nodiscard]] std::int64_t cost_to_keep() const {
    if (kept_.count() == 0) return cost_to_beat();
    return kept_.assignments().size() < kept_.count() ? INT64_MAX
                                                      : -kept_.assignments().back().value;
  }

  /// One step of the tree. True if it found the best so far.
  bool grow_tree(std::int64_t cutoff) {
    std::optional<Assignment> found = tree_.step(cutoff, work_limit_);
    ticks_ += tree_.take_ticks();
    if (!found || !holds(found->bits)) return false;
    ticks_ += 30 * found->bits.words().size();
    kept_.offer(*found);
    if (found->value <= incumbent_.value) return false;
    best_ = incumbent_ = std::move(*found);
    return true;
  }

  const boolean::RowSpace& space_;
  WorkLimit work_limit_;
  std::uint64_t ticks_ = 0;
  TreeSearch tree_;
  Assignment incumbent_ = {INT64_MIN, {}};  ///< The better of its own best and what was imported.

 private:
  /// The tree lets through what rounding leaves in doubt, and only the problem can settle that.
  bool holds(const Bits& bits) {
    if (!space_.table().rows.has_doubts) return !space_.table().is_impossible;
    ticks_ += 100 * space_.problem().term_count();
    return space_.problem().broken(space_.solution_of(bits)).empty();
  }

  Assignment best_ = {INT64_MIN, {}};
  SolutionPool kept_;
};

}  // namespace vlr::exact
