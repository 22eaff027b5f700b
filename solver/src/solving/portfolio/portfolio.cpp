#include "solving/portfolio/portfolio.hpp"

#include <algorithm>
#include <optional>

#include "core/solution_pool.hpp"
#include "exact/presolve.hpp"
#include "exact/prover.hpp"
#include "solving/portfolio/methods.hpp"
#include "solving/portfolio/scheduler.hpp"
#include "vlr/random.hpp"

namespace vlr::portfolio {
namespace {

constexpr std::uint64_t kShortestSlice = 1 << 23;
// A proof of at most this much is made while setting up, and one of at most that much comes first.
constexpr double kProofAtOnce = 0x1p26;
constexpr double kProofFirst = 0x1p34;
// In place of a method's index.
constexpr std::size_t kProver = 100;
constexpr std::size_t kGreedy = 101;
constexpr std::size_t kStart = 102;

/// All islands give the same time slice to the same method, so they take equally long on any
/// processor. Time slices are fixed by counts, and an evaluation is a tick.
class Portfolio final : public Search {
 public:
  explicit Portfolio(const Launch& launch)
      : graph_(launch.graph),
        parameters_(launch.parameters),
        seed_(launch.seeds[0]),
        kernel_(launch.kernel),
        host_(launch.host) {
    // Something to show at once, for a graph so large that preparing it takes all the time.
    result_.solution = Bits(graph_.size());
    result_.best = descend(graph_, result_.solution, 2, work_limit());
    improvements_.note({0, result_.best}, 1);
  }

  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override {
    if (evaluations <= result_.evaluations || should_pause()) return;
    prepare();
    while (result_.evaluations < evaluations && !is_optimal_) {
      if (result_.evaluations == slice_.end) begin_slice();
      const std::uint64_t stop = std::min(evaluations, slice_.end);
      result_.evaluations =
          slice_.method == kProver ? prove(stop, should_pause) : search(stop, should_pause);
      if (result_.evaluations < stop && !is_optimal_) return;
      if (result_.evaluations == slice_.end) end_slice();
    }
    result_.evaluations = evaluations;
  }

  [[nodiscard]] std::uint64_t evaluations() const override { return result_.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return result_.best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return result_; }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return improvements_.entries();
  }
  [[nodiscard]] bool is_optimal() const override { return is_optimal_; }
  [[nodiscard]] std::string_view finder() const override {
    return finder_ == kProver   ? "exact"
           : finder_ == kGreedy ? "greedy"
           : finder_ == kStart  ? "start"
                                : methods_[finder_].name;
  }

  void offer(const Bits& sides) override {
    const std::int64_t value = cut_value(graph_, sides, work_limit());
    if (!start_ || value > start_->value) start_ = {value, sides};
    if (value > result_.best) take(*start_, 0, kStart);
  }
  void keep(std::size_t count) override { count_ = count; }
  [[nodiscard]] std::vector<Cut> kept() const override {
    SolutionPool best(count_);
    const auto add = [&](const std::vector<Cut>& cuts) {
      for (const Cut& cut : cuts) {
        if (best.would_take(cut.value + presolve_->constant())) best.offer(lifted(cut));
      }
    };
    if (prover_ && prover_->is_done()) add(prover_->cuts());
    for (const Method& method : methods_)
      add(method.search ? method.search->kept() : std::vector<Cut>());
    return best.cuts();
  }

  void transfer(Archive& archive) override {
    prepare();
    archive(result_, improvements_, core_best_, scheduler_, slice_, finder_, is_optimal_);
    if (prover_) prover_->transfer(archive);
    for (Method& method : methods_) {
      bool has_started = method.search != nullptr;
      archive(has_started);
      if (has_started) started(method).transfer(archive);
    }
  }

 private:
  struct TimeSlice {
    std::size_t method = 0;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t own_begin = 0;  // In the method's own evaluations.
    std::uint64_t count = 0;
  };

  [[nodiscard]] WorkLimit work_limit() const { return WorkLimit(host_.heartbeat); }
  [[nodiscard]] Cut lifted(const Cut& cut) const {
    return {cut.value + presolve_->constant(), presolve_->lift(cut.sides)};
  }

  void prepare() {
    if (presolve_) return;
    const bool is_exact = parameters_.at("exact") != 0;
    // Presolve keeps the best cut, but not the next best.
    const bool wants_all = count_ > 1 && graph_.size() <= exact::DollSearch::kMostVertices;
    presolve_ = std::make_unique<exact::Presolve>(graph_, is_exact && !wants_all, host_.heartbeat);
    const Graph& core = presolve_->core();
    core_best_.sides = presolve_->restrict(start_ ? start_->sides : result_.solution);
    core_best_.value = &core == &graph_ && !start_
                           ? result_.best
                           : cut_value(core, core_best_.sides, work_limit());
    take(lifted(core_best_), 0, start_ ? kStart : kGreedy);
    if (is_exact) prover_ = exact::Prover::of(core, wants_all ? count_ : 1, work_limit());
    if (prover_ && prover_->most_ticks() <= kProofAtOnce) {
      prover_->advance(UINT64_MAX, [] { return false; });
      return conclude_proof(0);
    }
    methods_ = methods_for({core, parameters_, std::span(&seed_, 1), kernel_, host_});
    for (const Method& method : methods_) scheduler_.add(method.least_score, method.set_up_ticks);
  }

  Subsolver& started(Method& method) const {
    if (method.search) return *method.search;
    method.search = method.start();
    method.search->keep(count_);
    return *method.search;
  }

  void begin_slice() {
    const std::uint64_t length = std::max(kShortestSlice, result_.evaluations / 48);
    slice_ = {kProver, result_.evaluations, result_.evaluations + length, 0, slice_.count + 1};
    if (prover_ && (slice_.count % 8 == 1) != (prover_->most_ticks() <= kProofFirst)) {
      slice_.own_begin = prover_->ticks();
      return;
    }
    slice_.method = scheduler_.next(length);
    Method& method = methods_[slice_.method];
    slice_.own_begin = started(method).evaluations();
    const bool is_ahead = !method.mixes_imports || scheduler_.leads(slice_.method);
    if (parameters_.at("share") != 0 && is_ahead) method.search->import_cut(core_best_);
  }

  void end_slice() {
    if (slice_.method == kProver) return;
    scheduler_.note(slice_.method, slice_.end - slice_.begin,
                    methods_[slice_.method].search->own_best());
  }

  /// Both return the evaluations that were reached. The prover works on one island's share.
  std::uint64_t prove(std::uint64_t stop, const ShouldPause& should_pause) {
    const auto islands = static_cast<std::uint64_t>(parameters_.at("islands"));
    const std::uint64_t goal = slice_.own_begin + (stop - slice_.begin) / islands;
    prover_->advance(goal, should_pause);
    const std::uint64_t reached = slice_.begin + (prover_->ticks() - slice_.own_begin) * islands;
    if (prover_->is_done() && (reached <= stop || stop == slice_.end))
      conclude_proof(std::min(reached, stop));
    return prover_->ticks() >= goal ? stop : std::max(result_.evaluations, reached);
  }

  std::uint64_t search(std::uint64_t stop, const ShouldPause& should_pause) {
    const Method& method = methods_[slice_.method];
    const auto as_ours = [&](std::uint64_t own) {
      const auto done = static_cast<double>(own - std::min(own, slice_.own_begin));
      return std::min(stop,
                      slice_.begin + static_cast<std::uint64_t>(done * method.ticks_an_evaluation));
    };
    const std::uint64_t goal =
        slice_.own_begin + static_cast<std::uint64_t>(static_cast<double>(stop - slice_.begin) /
                                                      method.ticks_an_evaluation);
    method.search->advance(goal, should_pause);
    if (method.search->best(0) > core_best_.value) {
      for (const Improvement& step : method.search->improvements(0)) {
        const std::int64_t value = step.best + presolve_->constant();
        if (value > result_.best) improvements_.note({as_ours(step.evaluations), value}, 1);
      }
      RunResult found = method.search->result(0);
      core_best_ = {found.best, std::move(found.solution)};
      take(lifted(core_best_), as_ours(found.evaluations_to_best), slice_.method);
    }
    const std::uint64_t own = method.search->evaluations();
    return own >= goal ? stop : std::max(result_.evaluations, std::min(as_ours(own), stop - 1));
  }

  void conclude_proof(std::uint64_t evaluations) {
    take(lifted(prover_->cuts()[0]), evaluations, kProver);
    if (finder_ == kGreedy) finder_ = kProver;
    is_optimal_ = true;
  }

  void take(Cut cut, std::uint64_t evaluations, std::size_t finder) {
    if (cut.value <= result_.best) return;
    result_.best = cut.value;
    result_.solution = std::move(cut.sides);
    result_.evaluations_to_best = evaluations;
    finder_ = finder;
    improvements_.note({evaluations, result_.best}, 1);
  }

  const Graph& graph_;
  Parameters parameters_;
  std::uint64_t seed_;
  Kernel kernel_;
  Host host_;
  std::optional<Cut> start_;
  std::size_t count_ = 0;
  std::unique_ptr<exact::Presolve> presolve_;
  std::unique_ptr<exact::Prover> prover_;
  std::vector<Method> methods_;
  Scheduler scheduler_;
  TimeSlice slice_;
  Cut core_best_;
  RunResult result_;
  ImprovementLog improvements_;
  std::size_t finder_ = kGreedy;
  bool is_optimal_ = false;
};

}  // namespace

std::unique_ptr<Search> start(const Launch& launch) {
  return std::make_unique<Portfolio>(launch);
}

}  // namespace vlr::portfolio
