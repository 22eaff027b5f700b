#include "quadratic/population/population.hpp"

#include <algorithm>

#include "core/solution_pool.hpp"
#include "quadratic/population/island.hpp"

namespace vlr::population {
namespace {

/// Islands share the evaluations equally, and meet at fixed counts, so threads and pauses change
/// nothing. A find counts only once every island has come as far.
class PopulationIslands final : public Subsolver {
 public:
  explicit PopulationIslands(const Launch& launch)
      : graph_(launch.graph),
        host_(launch.host),
        kernel_(launch.kernel),
        settings_{launch.parameters.at("selection"), launch.parameters.at("refine") != 0,
                  launch.parameters.at("recombine") != 0, launch.parameters.at("regions") != 0,
                  launch.parameters.at("reduce") != 0},
        random_(launch.seeds[0]),
        islands_(static_cast<std::size_t>(launch.parameters.at("islands"))),
        next_migration_(64 * kReplicas * graph_.size()) {
    // Something to show at once, for a graph so large that preparing it takes all the time.
    result_.solution = random_.bits(graph_.size());
    descend(graph_, result_.solution, 2, work_limit());
    result_.best = cut_value(graph_, result_.solution, work_limit());
    improvements_.note({0, result_.best}, 1);
  }

  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override {
    if (evaluations <= result_.evaluations || should_pause()) return;
    prepare();
    const std::uint64_t share = evaluations / islands_.size();
    while (true) {
      const std::uint64_t stop = std::min(share, next_migration_);
      std::vector<std::uint64_t> reached(islands_.size());
      for_each_on(host_, islands_.size(), [&](std::size_t i) {
        reached[i] = islands_[i]->advance(stop, should_pause) ? stop : islands_[i]->evaluations();
      });
      const std::uint64_t all_reached = *std::min_element(reached.begin(), reached.end());
      collect_finds(all_reached);
      result_.evaluations = std::max(
          result_.evaluations, all_reached == share ? evaluations : all_reached * islands_.size());
      if (all_reached < next_migration_) return;
      migrate();
    }
  }

  [[nodiscard]] std::uint64_t evaluations() const override { return result_.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return result_.best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return result_; }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return improvements_.entries();
  }

  [[nodiscard]] std::int64_t own_best() const override {
    return result_.evaluations_to_best > 0 ? result_.best : INT64_MIN;
  }

  void offer(const Bits& sides) override { import_cut({INT64_MAX, sides}); }
  void import_cut(const Cut& cut) override {
    if (cut.value <= std::max(result_.best, imported_)) return;
    if (cut.value < INT64_MAX) imported_ = cut.value;
    prepare();
    if (reduction_->core().size() == 0) return;
    Cut imported = {0, reduction_->restrict(cut.sides)};
    imported.value = cut_value(reduction_->core(), imported.sides, work_limit());
    for (const std::unique_ptr<Island>& island : islands_) island->import_cut(imported);
  }
  void keep(std::size_t count) override { count_ = count; }
  [[nodiscard]] std::vector<Cut> kept() const override {
    std::vector<Cut> cuts;
    if (!reduction_ || reduction_->core().size() == 0 || !islands_.back()) return cuts;
    const std::int64_t constant = graph_.cut(reduction_->lift(Bits(reduction_->core().size())));
    SolutionPool best(count_);
    for (const std::unique_ptr<Island>& island : islands_) {
      for (const Cut& cut : island->elite().cuts()) best.offer(cut);
    }
    for (const Cut& cut : best.cuts())
      cuts.push_back({cut.value + constant, reduction_->lift(cut.sides)});
    return cuts;
  }

  void transfer(Archive& archive) override {
    prepare();
    archive(result_, improvements_, next_migration_, imported_);
    for (const std::unique_ptr<Island>& island : islands_) island->transfer(archive);
  }

 private:
  [[nodiscard]] WorkLimit work_limit() const { return WorkLimit(host_.heartbeat); }

  void prepare() {
    if (reduction_) return;
    reduction_ = std::make_unique<Reduction>(graph_, settings_.reduces, host_.heartbeat);
    // If nothing is left the problem is solved, and the first find will be the optimum. Islands
    // still need something to spend evaluations on.
    static const Graph lone_vertex(1, {});
    landscape_ = std::make_unique<Landscape>(
        reduction_->core().size() > 0 ? reduction_->core() : lone_vertex, work_limit());
    for (std::unique_ptr<Island>& island : islands_) {
      work_limit().count(WorkLimit::kWorkACheck);
      island = std::make_unique<Island>(*landscape_, settings_, kernel_, random_.word(),
                                        host_.heartbeat);
    }
  }

  void collect_finds(std::uint64_t reached) {
    std::vector<Island::Find> due;
    for (const std::unique_ptr<Island>& island : islands_) {
      std::erase_if(island->finds(), [&](const Island::Find& find) {
        if (find.evaluations <= reached) due.push_back(find);
        return find.evaluations <= reached;
      });
    }
    std::stable_sort(due.begin(), due.end(),
                     [](const auto& a, const auto& b) { return a.evaluations < b.evaluations; });
    for (const Island::Find& find : due) {
      Bits sides = reduction_->lift(find.cut.sides, work_limit());
      const std::int64_t value = cut_value(graph_, sides, work_limit());
      if (value <= result_.best) continue;
      result_.best = value;
      result_.solution = std::move(sides);
      result_.evaluations_to_best = find.evaluations * islands_.size();
      improvements_.note({result_.evaluations_to_best, value}, 1);
    }
  }

  void migrate() {
    const Elite last = islands_.back()->elite();
    for (std::size_t i = islands_.size() - 1; i > 0; --i)
      islands_[i]->import_cut(islands_[i - 1]->elite());
    islands_[0]->import_cut(last);
    next_migration_ += next_migration_ / 4;
  }

  const Graph& graph_;
  Host host_;
  Kernel kernel_;
  Settings settings_;
  Random random_;
  std::unique_ptr<Reduction> reduction_;
  std::unique_ptr<Landscape> landscape_;
  std::vector<std::unique_ptr<Island>> islands_;
  std::uint64_t next_migration_;  // In evaluations of each island.
  std::int64_t imported_ = INT64_MIN;
  std::size_t count_ = 0;
  RunResult result_;
  ImprovementLog improvements_;
};

}  // namespace

std::unique_ptr<Subsolver> start(const Launch& launch) {
  return std::make_unique<PopulationIslands>(launch);
}

}  // namespace vlr::population
