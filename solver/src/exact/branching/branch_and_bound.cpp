// Branch and bound on the whole model, for a proof.
#include "exact/branching/tree_subsolver.hpp"
#include "exact/proofs.hpp"

namespace vlr::exact {
namespace {

// It has half of the time while its tree looks like ending within this many times its work so far.
constexpr double kHopefulFactor = 100;
// It also has half during its first ticks, which take about a fortieth of a second.
constexpr std::uint64_t kFirstTicks = 1 << 28;

class BranchAndBound final : public TreeSubsolver {
 public:
  explicit BranchAndBound(const SearchContext& context) : TreeSubsolver(context) {
    if (!space_.table().is_impossible) begin();
  }

  void step() override {
    // A lower cutoff fixes more at the root, which pays for the tree that is thrown away.
    if (!tree_.is_done() && cost_to_keep() < cutoff_of_root_ && ticks_ > 2 * began_at_ &&
        tree_.progress() < 0.25 && !tree_.is_at_the_root())
      begin();
    const std::uint64_t end = ticks_ + kTicksPerStep;
    while (ticks_ < end && !tree_.is_done()) {
      if (tree_.is_at_the_root()) cutoff_of_root_ = cost_to_keep();
      grow_tree(cost_to_keep());
    }
  }

  [[nodiscard]] Status status() const override {
    return tree_.is_done() ? Status::kProved : Status::kSearching;
  }
  [[nodiscard]] double demand(const Others& /*others*/) const override {
    if (ticks_ < kFirstTicks || kHopefulFactor * tree_.progress() > 1) return 0.5;
    return space_.cost().couplings.items.empty() ? 0.1 : 0.02;
  }
  void transfer(Serialiser& serialiser) override {
    TreeSubsolver::transfer(serialiser);
    serialiser(began_at_, cutoff_of_root_);
  }

 private:
  void begin() {
    tree_ = TreeSearch(space_.whole(work_limit_));
    began_at_ = ticks_;
  }

  std::uint64_t began_at_ = 0;
  std::int64_t cutoff_of_root_ = INT64_MAX;
};

}  // namespace

std::unique_ptr<Subsolver> make_branch_and_bound(const SearchContext& context) {
  return std::make_unique<BranchAndBound>(context);
}

}  // namespace vlr::exact
