#include "heuristics/graph/population/population.hpp"

#include <algorithm>

#include "heuristics/graph/population/island.hpp"

namespace vlr::population {
namespace {

constexpr std::uint64_t kSweepsToFirstMigration = 64;

Assignment random_local_cut(const SearchContext& context, Random& random) {
  Bits sides = random.bits(context.graph.size());
  descend(context.graph, sides, kOpeningPasses, context.host.work_limit());
  const std::int64_t value = cut_value(context.graph, sides, context.host.work_limit());
  return {value, std::move(sides)};
}

/// The islands search what elimination leaves, and a migration passes each elite on round a ring.
class PopulationIslands final : public IslandModel<Island> {
 public:
  PopulationIslands(const SearchContext& context, Assignment first, const Random& random)
      : IslandModel(context, std::move(first),
                    kSweepsToFirstMigration * kReplicas * context.graph.size()),
        kernel_(context.kernel),
        settings_{context.parameters.at("selection"), context.parameters.at("refine") != 0,
                  context.parameters.at("recombine") != 0, context.parameters.at("regions") != 0,
                  context.parameters.at("reduce") != 0},
        random_(random) {}

  [[nodiscard]] std::int64_t own_best() const override {
    return result_.evaluations_to_best > 0 ? result_.best : INT64_MIN;
  }

  void offer(const Bits& sides) override {
    prepare();
    if (elimination_->core().size() == 0) return;
    const Assignment imported = restrict_assignment(*elimination_, sides, host_.work_limit());
    for (const auto& island : islands_) island->import_cut(imported);
  }
  void import_cut(const Assignment& cut) override {
    if (cut.value <= std::max(result_.best, imported_)) return;
    imported_ = cut.value;
    offer(cut.bits);
  }
  void keep(std::size_t count) override { kept_count_ = count; }
  [[nodiscard]] std::vector<Assignment> kept() const override {
    if (islands_.empty() || elimination_->core().size() == 0) return {};
    SolutionPool best(kept_count_);
    for (const auto& island : islands_) {
      for (const Assignment& cut : island->elite().assignments()) best.offer(cut);
    }
    std::vector<Assignment> cuts = best.release();
    for (Assignment& cut : cuts) cut = lift_assignment(*elimination_, cut, {});
    return cuts;
  }

  void transfer(Serialiser& serialiser) override {
    IslandModel::transfer(serialiser);
    serialiser(imported_);
  }

 private:
  std::unique_ptr<Island> make_island() override {
    WorkLimit work_limit = host_.work_limit();
    if (!landscape_) {
      elimination_ = std::make_unique<LowDegreeReduction>(graph_, settings_.reduces, work_limit);
      // If nothing is left the problem is solved, and the first find will be the optimum. Islands
      // still need something to spend evaluations on.
      static const Graph lone_vertex(1, {});
      const Graph& core = elimination_->core();
      landscape_ = std::make_unique<Landscape>(core.size() > 0 ? core : lone_vertex, work_limit);
    }
    work_limit.count(WorkLimit::kWorkPerCheck);
    return std::make_unique<Island>(*landscape_, settings_, kernel_, random_.word());
  }

  bool advance_island(Island& island, std::uint64_t stop,
                      const ShouldPause& should_pause) const override {
    return island.advance(stop, should_pause);
  }

  void migrate() override {
    const SolutionPool last = islands_.back()->elite();
    for (std::size_t i = islands_.size() - 1; i > 0; --i)
      islands_[i]->take_migrants(islands_[i - 1]->elite());
    islands_[0]->take_migrants(last);
  }

  [[nodiscard]] Assignment lifted(Assignment cut) const override {
    if (elimination_->core().size() == 0) cut.bits = {};
    return lift_assignment(*elimination_, cut, host_.work_limit());
  }

  Kernel kernel_;
  Settings settings_;
  Random random_;
  std::unique_ptr<LowDegreeReduction> elimination_;
  std::unique_ptr<Landscape> landscape_;
  std::int64_t imported_ = INT64_MIN;
  std::size_t kept_count_ = 0;
};

}  // namespace

std::unique_ptr<Search> start(const SearchContext& context) {
  Random random(context.seeds[0]);
  Assignment first = random_local_cut(context, random);
  return std::make_unique<PopulationIslands>(context, std::move(first), random);
}

}  // namespace vlr::population
