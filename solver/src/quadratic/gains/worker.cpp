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

class Crew final : public Partner {
 public:
  Crew(const Launch& launch, Hire hire, Opening opening, std::shared_ptr<const Couplings> couplings)
      : graph_(launch.graph),
        host_(launch.host),
        parameters_(launch.parameters),
        kernel_(launch.kernel),
        seed_(launch.seeds[0]),
        hire_(hire),
        couplings_(std::move(couplings)) {
    result_.solution = Bits(graph_.size());
    if (opening == Opening::kGreedy) result_.best = descend(graph_, result_.solution, 2, pulse());
    improvements_.note({0, result_.best}, 1);
  }

  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override {
    if (evaluations <= result_.evaluations || should_pause()) return;
    prepare();
    const std::uint64_t share = evaluations / workers_.size();
    while (true) {
      const std::uint64_t stop = std::min(share, next_meeting_);
      if (reached() < stop) {
        for_each_on(host_, workers_.size(),
                    [&](std::size_t i) { work(*workers_[i], stop, should_pause); });
      }
      const std::uint64_t all_reached = std::min(reached(), stop);
      collect(all_reached);
      result_.evaluations = std::max(
          result_.evaluations, all_reached == share ? evaluations : all_reached * workers_.size());
      if (all_reached < next_meeting_) return;
      for (const auto& worker : workers_) worker->welcome(leader().own_best, true);
      next_meeting_ += next_meeting_ / 4;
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

  void offer(const Bits& sides) override { welcome({pulsed_cut(graph_, sides, pulse()), sides}); }
  void welcome(const Cut& cut) override {
    prepare();
    for (const auto& worker : workers_) worker->welcome(cut, false);
  }
  void keep(std::size_t count) override { kept_ = BestCuts(count); }
  [[nodiscard]] std::vector<Cut> kept() const override { return kept_.cuts(); }

  void transfer(Archive& archive) override {
    prepare();
    archive(result_, improvements_, next_meeting_, kept_);
    for (const auto& worker : workers_) worker->transfer(archive);
  }

 private:
  [[nodiscard]] Pulse pulse() const { return Pulse(host_.heartbeat); }

  void prepare() {
    if (!workers_.empty()) return;
    if (!couplings_) couplings_ = std::make_shared<const Couplings>(graph_, pulse());
    std::vector<std::unique_ptr<Worker>> workers(
        static_cast<std::size_t>(parameters_.at("islands")));
    for (auto& worker : workers)
      worker = hire_({*couplings_, parameters_, kernel_, pulse(), split_mix(seed_)});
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
  Hire hire_;
  std::shared_ptr<const Couplings> couplings_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::uint64_t next_meeting_ = 1 << 26;  // In ticks of each worker.
  RunResult result_;
  ImprovementLog improvements_;
  BestCuts kept_;
};

}  // namespace

void Worker::welcome(const Cut& cut, bool is_own) {
  if (cut.value <= guest_.value) return;
  guest_ = cut;
  is_guest_own_ = is_own;
}

void Worker::report(const Cut& cut) {
  if (is_own_ && cut.value >= own_best.value) own_best = cut;
  if (!is_own_ && cut.value >= guest_.value) guest_ = cut;
  if (cut.value <= record_) return;
  record_ = cut.value;
  finds.push_back({ticks(), cut});
}

const Cut& Worker::resume(bool takes_guest) {
  const bool is_guest = guest_.value > own_best.value && takes_guest;
  is_own_ = !is_guest || is_guest_own_;
  return is_guest ? guest_ : own_best;
}

std::unique_ptr<Partner> start_crew(const Launch& launch, Hire hire, Opening opening,
                                    std::shared_ptr<const Couplings> couplings) {
  return std::make_unique<Crew>(launch, hire, opening, std::move(couplings));
}

}  // namespace vlr::gains
