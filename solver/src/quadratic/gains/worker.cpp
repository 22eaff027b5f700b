#include "quadratic/gains/worker.hpp"

#include <algorithm>

#include "core/solution_pool.hpp"

namespace vlr::gains {
namespace {

/// Removes the finds that were made by `ticks` from every worker's list, and gives them in order.
std::vector<Worker::Find> take_due(const std::vector<std::unique_ptr<Worker>>& workers,
                                   std::vector<Worker::Find> Worker::*list, std::uint64_t ticks) {
  std::vector<Worker::Find> due;
  for (const std::unique_ptr<Worker>& worker : workers) {
    std::vector<Worker::Find>& finds = *worker.*list;
    const auto end =
        std::find_if(finds.begin(), finds.end(), [&](auto& find) { return find.ticks > ticks; });
    due.insert(due.end(), std::make_move_iterator(finds.begin()), std::make_move_iterator(end));
    finds.erase(finds.begin(), end);
  }
  std::stable_sort(due.begin(), due.end(), [](auto& a, auto& b) { return a.ticks < b.ticks; });
  return due;
}

class WorkerIslands final : public Subsolver {
 public:
  WorkerIslands(const Launch& launch, WorkerFactory factory, Opening opening,
                std::shared_ptr<const Couplings> couplings)
      : graph_(launch.graph),
        host_(launch.host),
        parameters_(launch.parameters),
        kernel_(launch.kernel),
        seed_(launch.seeds[0]),
        factory_(factory),
        couplings_(std::move(couplings)) {
    result_.solution = Bits(graph_.size());
    if (opening == Opening::kGreedy)
      result_.best = descend(graph_, result_.solution, 2, work_limit());
    improvements_.note({0, result_.best}, 1);
  }

  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override {
    if (evaluations <= result_.evaluations || should_pause()) return;
    prepare();
    const std::uint64_t share = evaluations / workers_.size();
    while (true) {
      const std::uint64_t stop = std::min(share, next_migration_);
      if (reached() < stop) {
        for_each_on(host_, workers_.size(),
                    [&](std::size_t i) { work(*workers_[i], stop, should_pause); });
      }
      const std::uint64_t all_reached = std::min(reached(), stop);
      collect(all_reached);
      result_.evaluations = std::max(
          result_.evaluations, all_reached == share ? evaluations : all_reached * workers_.size());
      if (all_reached < next_migration_) return;
      for (const auto& worker : workers_) worker->import_cut(leader().own_best, true);
      next_migration_ += next_migration_ / 4;
    }
  }

  [[nodiscard]] std::uint64_t evaluations() const override { return result_.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return result_.best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return result_; }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return improvements_.entries();
  }
  [[nodiscard]] std::int64_t own_best() const override {
    return workers_.empty() ? INT64_MIN : leader().own_best.value;
  }

  void offer(const Bits& sides) override {
    import_cut({cut_value(graph_, sides, work_limit()), sides});
  }
  void import_cut(const Cut& cut) override {
    prepare();
    for (const auto& worker : workers_) worker->import_cut(cut, false);
  }
  void keep(std::size_t count) override { kept_ = SolutionPool(count); }
  [[nodiscard]] std::vector<Cut> kept() const override { return kept_.cuts(); }

  void transfer(Archive& archive) override {
    prepare();
    archive(result_, improvements_, next_migration_, kept_);
    for (const auto& worker : workers_) worker->transfer(archive);
  }

 private:
  [[nodiscard]] WorkLimit work_limit() const { return WorkLimit(host_.heartbeat); }

  void prepare() {
    if (!workers_.empty()) return;
    if (!couplings_) couplings_ = std::make_shared<const Couplings>(graph_, work_limit());
    std::vector<std::unique_ptr<Worker>> workers(
        static_cast<std::size_t>(parameters_.at("islands")));
    for (auto& worker : workers)
      worker = factory_({*couplings_, parameters_, kernel_, work_limit(), split_mix(seed_)});
    workers_ = std::move(workers);
  }

  void work(Worker& worker, std::uint64_t stop, const ShouldPause& should_pause) const {
    constexpr std::uint64_t kTicksBetweenAsking = 1 << 22;
    for (std::uint64_t ask_at = 0; worker.ticks() < stop; worker.step()) {
      if (kept_.count() == 0) worker.ends.clear();
      if (worker.ticks() < ask_at) continue;
      if (should_pause()) return;
      ask_at = worker.ticks() + kTicksBetweenAsking;
    }
  }

  [[nodiscard]] std::uint64_t reached() const {
    std::uint64_t least = UINT64_MAX;
    for (const auto& worker : workers_) least = std::min(least, worker->ticks());
    return least;
  }
  [[nodiscard]] const Worker& leader() const {
    return **std::max_element(workers_.begin(), workers_.end(), [](auto& a, auto& b) {
      return a->own_best.value < b->own_best.value;
    });
  }

  void collect(std::uint64_t ticks) {
    for (Worker::Find& end : take_due(workers_, &Worker::ends, ticks))
      kept_.offer(std::move(end.cut));
    for (Worker::Find& find : take_due(workers_, &Worker::finds, ticks)) {
      if (find.cut.value <= result_.best) continue;
      result_.best = find.cut.value;
      result_.solution = std::move(find.cut.sides);
      result_.evaluations_to_best = find.ticks * workers_.size();
      improvements_.note({result_.evaluations_to_best, result_.best}, 1);
    }
  }

  const Graph& graph_;
  Host host_;
  Parameters parameters_;
  Kernel kernel_;
  std::uint64_t seed_;
  WorkerFactory factory_;
  std::shared_ptr<const Couplings> couplings_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::uint64_t next_migration_ = 1 << 26;  // In ticks of each worker.
  RunResult result_;
  ImprovementLog improvements_;
  SolutionPool kept_;
};

}  // namespace

void Worker::import_cut(const Cut& cut, bool is_own) {
  if (cut.value <= imported_.value) return;
  imported_ = cut;
  is_import_own_ = is_own;
}

void Worker::report(const Cut& cut) {
  if (is_own_ && cut.value >= own_best.value) own_best = cut;
  if (!is_own_ && cut.value >= imported_.value) imported_ = cut;
  if (cut.value <= record_) return;
  record_ = cut.value;
  finds.push_back({ticks(), cut});
}

const Cut& Worker::resume(bool takes_import) {
  const bool is_import = imported_.value > own_best.value && takes_import;
  is_own_ = !is_import || is_import_own_;
  return is_import ? imported_ : own_best;
}

std::unique_ptr<Subsolver> start_workers_on_islands(const Launch& launch, WorkerFactory factory,
                                                    Opening opening,
                                                    std::shared_ptr<const Couplings> couplings) {
  return std::make_unique<WorkerIslands>(launch, factory, opening, std::move(couplings));
}

}  // namespace vlr::gains
