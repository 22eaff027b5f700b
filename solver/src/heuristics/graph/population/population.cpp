#include "heuristics/graph/population/population.hpp"

#include <algorithm>

#include "heuristics/graph/population/island.hpp"

namespace vlr::population {
namespace {

constexpr std::uint64_t kSweepsToFirstMigration = 64;

Cut random_local_cut(const Launch& launch, Random& random) {
  Bits sides = random.bits(launch.graph.size());
  descend(launch.graph, sides, kOpeningPasses, launch.host.work_limit());
  const std::int64_t value = cut_value(launch.graph, sides, launch.host.work_limit());
  return {value, std::move(sides)};
}

/// The islands search what elimination leaves, and a migration passes each elite on round a ring.
class PopulationIslands final : public IslandModel<Island> {
 public:
  PopulationIslands(const Launch& launch, Cut first, const Random& random)
      : IslandModel(launch, std::move(first),
                    kSweepsToFirstMigration * kReplicas * launch.graph.size()),
        kernel_(launch.kernel),
        settings_{launch.parameters.at("selection"), launch.parameters.at("refine") != 0,
                  launch.parameters.at("recombine") != 0, launch.parameters.at("regions") != 0,
                  launch.parameters.at("reduce") != 0},
        random_(random) {}

  [[nodiscard]] std::int64_t own_best() const override {
    return result_.evaluations_to_best > 0 ? result_.best : INT64_MIN;
  }

  void offer(const Bits& sides) override {
    prepare();
    if (elimination_->core().size() == 0) return;
    const Cut imported = restrict_cut(*elimination_, sides, host_.work_limit());
    for (const auto& island : islands_) island->import_cut(imported);
  }
  void import_cut(const Cut& cut) override {
    if (cut.value <= std::max(result_.best, imported_)) return;
    imported_ = cut.value;
    offer(cut.sides);
  }
  void keep(std::size_t count) override { kept_count_ = count; }
  [[nodiscard]] std::vector<Cut> kept() const override {
    if (islands_.empty() || elimination_->core().size() == 0) return {};
    SolutionPool best(kept_count_);
    for (const auto& island : islands_) {
      for (const Cut& cut : island->elite().cuts()) best.offer(cut);
    }
    std::vector<Cut> cuts = best.release();
    for (Cut& cut : cuts) cut = lift_cut(*elimination_, cut, {});
    return cuts;
  }

  void transfer(Archive& archive) override {
    IslandModel::transfer(archive);
    archive(imported_);
  }

 private:
  std::unique_ptr<Island> make_island() override {
    WorkLimit work_limit = host_.work_limit();
    if (!landscape_) {
      elimination_ = std::make_unique<Elimination>(graph_, settings_.reduces, work_limit);
      // If nothing is left the problem is solved, and the first find will be the optimum. Islands
      // still need something to spend evaluations on.
      static const Graph lone_vertex(1, {});
      const Graph& core = elimination_->core();
      landscape_ = std::make_unique<Landscape>(core.size() > 0 ? core : lone_vertex, work_limit);
    }
    work_limit.count(WorkLimit::kWorkACheck);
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

  [[nodiscard]] Cut lifted(Cut cut) const override {
    if (elimination_->core().size() == 0) cut.sides = {};
    return lift_cut(*elimination_, cut, host_.work_limit());
  }

  Kernel kernel_;
  Settings settings_;
  Random random_;
  std::unique_ptr<Elimination> elimination_;
  std::unique_ptr<Landscape> landscape_;
  std::int64_t imported_ = INT64_MIN;
  std::size_t kept_count_ = 0;
};

}  // namespace

std::unique_ptr<Search> start(const Launch& launch) {
  Random random(launch.seeds[0]);
  Cut first = random_local_cut(launch, random);
  return std::make_unique<PopulationIslands>(launch, std::move(first), random);
}

}  // namespace vlr::population
