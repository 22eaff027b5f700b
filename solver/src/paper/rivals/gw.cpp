// Goemans and Williamson's rounding of the semidefinite relaxation (1995). It is here as the one
// method with a guarantee, and as the floor that a heuristic should clear.
#include "paper/factories.hpp"
#include "paper/rivals/hyperplanes.hpp"

namespace vlr::gains {
namespace {

// Tight, since rounding is all that it does.
constexpr double kTolerance = 1e-7;

/// It rounds once a sweep while it solves, to have something to show, and after that for ever. No
/// cut is improved in any other way.
template <class Key>
class Gw final : public EpisodicSearch {
 public:
  explicit Gw(const SearchContext& context)
      : EpisodicSearch(context),
        table_(couplings_of(context), context.kernel, context.work_limit()),
        hyperplanes_(context, kTolerance) {}

  void step() override {
    if (!hyperplanes_.is_solved() && ticks() > 0) hyperplanes_.sweep(table_);
    table_.move_to(hyperplanes_.round(table_));
    const Assignment cut = table_.cut();
    report(cut);
    end_episode(cut);
  }
  [[nodiscard]] std::uint64_t ticks() const override { return table_.ticks(); }

  void transfer(Serialiser& serialiser) override {
    EpisodicSearch::transfer(serialiser);
    serialiser(table_, hyperplanes_);
  }

 private:
  GainTable<Key> table_;
  Hyperplanes hyperplanes_;
};

}  // namespace

std::unique_ptr<Subsolver> make_gw(const SearchContext& context) {
  return make_for_keys<Gw>(context);
}

}  // namespace vlr::gains
