#include "heuristics/graph/gains/worker.hpp"

#include <algorithm>

#include "search/solution_pool.hpp"

namespace vlr::gains {
namespace {

constexpr std::uint64_t kFirstMigration = 1 << 26;      // In ticks: some milliseconds.
constexpr std::uint64_t kTicksBetweenAsking = 1 << 18;  // Whether to pause.

/// Every island is a worker, and a migration gives all of them the best one's cut.
class WorkerIslands final : public IslandModel<Worker> {
 public:
  WorkerIslands(const SearchContext& context, WorkerFactory factory, Assignment first)
      : IslandModel(context, std::move(first), kFirstMigration),
        parameters_(context.parameters),
        kernel_(context.kernel),
        seed_(context.seeds[0]),
        factory_(factory),
        couplings_(context.couplings) {}

  [[nodiscard]] std::int64_t own_best() const override {
    return islands_.empty() ? INT64_MIN : leader().own_best.value;
  }

  void offer(const Bits& sides) override {
    import_cut({cut_value(graph_, sides, host_.work_limit()), sides});
  }
  void import_cut(const Assignment& cut) override {
    prepare();
    for (const auto& worker : islands_) worker->import_cut(cut, false);
  }
  void keep(std::size_t count) override { kept_ = SolutionPool(count); }
  [[nodiscard]] std::vector<Assignment> kept() const override { return kept_.assignments(); }

  void transfer(Serialiser& serialiser) override {
    IslandModel::transfer(serialiser);
    serialiser(kept_);
  }

 private:
  std::unique_ptr<Worker> make_island() override {
    if (!couplings_) couplings_ = std::make_shared<const Couplings>(graph_, host_.work_limit());
    return factory_({*couplings_, parameters_, kernel_, host_.work_limit(), split_mix(seed_)});
  }

  bool advance_island(Worker& worker, std::uint64_t stop,
                      const ShouldPause& should_pause) const override {
    for (std::uint64_t ask_at = 0; worker.ticks() < stop; worker.step()) {
      if (kept_.count() == 0) worker.ends.clear();
      if (worker.ticks() < ask_at) continue;
      if (should_pause()) return false;
      ask_at = worker.ticks() + kTicksBetweenAsking;
    }
    return true;
  }

  void migrate() override {
    for (const auto& worker : islands_) worker->import_cut(leader().own_best, true);
  }

  void collect(std::uint64_t ticks) override {
    for (Find& end : take_due(&Worker::ends, ticks)) kept_.offer(std::move(end.assignment));
    IslandModel::collect(ticks);
  }

  [[nodiscard]] const Worker& leader() const {
    return **std::max_element(islands_.begin(), islands_.end(), [](auto& a, auto& b) {
      return a->own_best.value < b->own_best.value;
    });
  }

  Parameters parameters_;
  Kernel kernel_;
  std::uint64_t seed_;
  WorkerFactory factory_;
  std::shared_ptr<const Couplings> couplings_;
  SolutionPool kept_;
};

}  // namespace

void Worker::import_cut(const Assignment& cut, bool is_own) {
  if (cut.value <= imported_.value) return;
  imported_ = cut;
  is_import_own_ = is_own;
}

void Worker::report(const Assignment& cut) {
  assert(finds.empty() || finds.back().evaluations <= ticks());
  if (is_own_ && cut.value >= own_best.value) own_best = cut;
  if (!is_own_ && cut.value >= imported_.value) imported_ = cut;
  if (cut.value <= record_) return;
  record_ = cut.value;
  finds.push_back({ticks(), cut});
}

const Assignment& Worker::resume(bool takes_import) {
  const bool is_import = imported_.value > own_best.value && takes_import;
  is_own_ = !is_import || is_import_own_;
  return is_import ? imported_ : own_best;
}

std::unique_ptr<Search> start_workers_on_islands(const SearchContext& context,
                                                 WorkerFactory factory, Opening opening) {
  const bool is_greedy = opening == Opening::kGreedy && !context.couplings;
  Assignment first = {0, Bits(context.graph.size())};
  if (is_greedy) first = greedy_cut(context.graph, context.host.work_limit());
  return std::make_unique<WorkerIslands>(context, factory, std::move(first));
}

}  // namespace vlr::gains
