#include "solving/portfolio/portfolio.hpp"

#include <algorithm>
#include <optional>

#include "exact/prover.hpp"
#include "exact/structure/detection.hpp"
#include "search/scheduler.hpp"
#include "search/single_run.hpp"
#include "search/solution_pool.hpp"
#include "solving/portfolio/methods.hpp"
#include "vlr/random.hpp"

namespace vlr::portfolio {
namespace {

// A time slice is this share of the work so far, so that the schedule need not know the budget. The
// shortest takes each island about a seventh of a millisecond, and longer than passing on a cut.
constexpr std::uint64_t kSlicesInWorkSoFar = 48;
constexpr std::uint64_t kShortestSlice = 1 << 20;
constexpr std::uint64_t kSlicePerVertex = 200;
// A look for structure may be over at any moment, so its slices stay short.
constexpr std::uint64_t kLookSlice = 1 << 20;
// A proof of at most this much is made while setting up. One of at most that much gets all slices
// but one in so many, and a longer one gets just that one.
constexpr double kProofAtOnce = 0x1p26;
constexpr double kProofFirst = 0x1p34;
constexpr std::uint64_t kSlicesPerProofRound = 8;
// The finders that are no method.
constexpr const char* kProver = "exact";
constexpr const char* kGreedy = "greedy";
constexpr const char* kStart = "start";

/// All islands give the same time slice to the same method, so they take equally long on any
/// processor. Time slices are fixed by counts, and an evaluation is a tick.
class Portfolio final : public SingleRun {
 public:
  explicit Portfolio(const SearchContext& context)
      : SingleRun(context.graph, context.host,
                  greedy_cut(context.graph, context.host.work_limit())),
        parameters_(context.parameters),
        seed_(context.seeds[0]),
        kernel_(context.kernel) {}

  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override {
    if (evaluations <= result_.evaluations || should_pause()) return;
    prepare();
    while (result_.evaluations < evaluations && !is_optimal_) {
      if (result_.evaluations == slice_.end) begin_slice();
      assert(slice_.begin <= result_.evaluations && result_.evaluations < slice_.end);
      const std::uint64_t stop = std::min(evaluations, slice_.end);
      result_.evaluations = slice_.use == Use::kSearch  ? search(stop, should_pause)
                            : slice_.use == Use::kProof ? prove(stop, should_pause)
                                                        : examine(stop, should_pause);
      if (result_.evaluations < std::min(stop, slice_.end) && !is_optimal_) return;
      if (result_.evaluations == slice_.end) end_slice();
    }
    result_.evaluations = evaluations;
  }

  [[nodiscard]] bool is_optimal() const override { return is_optimal_; }
  [[nodiscard]] std::string_view finder() const override { return finder_; }
  [[nodiscard]] std::string_view prover() const override {
    return !is_optimal_ ? "" : structure_->method().empty() ? kProver : structure_->method();
  }
  [[nodiscard]] SearchProfile profile() const override {
    if (!structure_) return {};
    SearchProfile profile = {graph_.size() - structure_->core().size(),
                             graph_.edge_count() - structure_->core().edge_count()};
    std::uint64_t unshared = result_.evaluations;
    for (std::size_t i = 0; i < methods_.size(); ++i) {
      const Method& method = methods_[i];
      const bool is_running =
          slice_.use == Use::kSearch && slice_.method == i && result_.evaluations < slice_.end;
      SearchProfile::Method work = {
          std::string(method.name) + method.variant,
          scheduler_.ticks(i) + (is_running ? result_.evaluations - slice_.begin : 0)};
      if (method.search && method.search->own_best() > INT64_MIN)
        work.best = method.search->own_best() + structure_->constant();
      unshared -= work.evaluations;
      profile.methods.push_back(std::move(work));
    }
    if (detection_) {
      const std::uint64_t ticks = std::min(unshared, detection_->ticks() * islands());
      profile.methods.push_back(
          {"structure", ticks,
           is_optimal_ && !prover_ ? std::optional(result_.best) : std::nullopt});
      unshared -= ticks;
    }
    if (prover_) {
      profile.methods.push_back({kProver, is_optimal_ ? prover_->ticks() * islands() : unshared,
                                 is_optimal_ ? std::optional(result_.best) : std::nullopt});
    }
    return profile;
  }

  void offer(const Bits& sides) override {
    const std::int64_t value = cut_value(graph_, sides, host_.work_limit());
    if (!start_ || value > start_->value) start_ = {value, sides};
    if (value > result_.best) take(*start_, 0, kStart);
  }
  void keep(std::size_t count) override { count_ = count; }
  [[nodiscard]] std::vector<Assignment> kept() const override {
    SolutionPool best(count_);
    const auto add = [&](const std::vector<Assignment>& cuts) {
      for (const Assignment& cut : cuts) {
        if (best.would_take(cut.value + structure_->constant())) best.offer(lifted(cut));
      }
    };
    if (prover_ && prover_->is_done()) add(prover_->assignments());
    for (const Method& method : methods_)
      add(method.search ? method.search->kept() : std::vector<Assignment>());
    return best.assignments();
  }

  void transfer(Serialiser& serialiser) override {
    prepare();
    std::size_t adopted = structure_->adopted();
    bool has_methods = !methods_.empty();
    serialiser(adopted, has_methods);
    if (detection_) detection_->transfer(serialiser, host_.work_limit());
    if (adopted != structure_->adopted()) adopt(adopted, 0);
    if (has_methods) list_methods();
    serialiser(result_, improvements_, core_best_, scheduler_, slice_, finder_, bound_,
               is_optimal_);
    if (prover_) prover_->transfer(serialiser);
    for (Method& method : methods_) {
      bool has_started = method.search != nullptr;
      serialiser(has_started);
      if (has_started) started(method).transfer(serialiser);
    }
  }

 private:
  enum class Use { kSearch, kProof, kExamination };
  struct TimeSlice {
    Use use = Use::kSearch;
    std::size_t method = 0;
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t own_begin = 0;  // In the method's own evaluations.
    std::uint64_t count = 0;
  };

  [[nodiscard]] Assignment lifted(const Assignment& cut) const {
    return lift_assignment(*structure_, cut, {});
  }
  [[nodiscard]] std::uint64_t islands() const {
    return static_cast<std::uint64_t>(parameters_.at("islands"));
  }

  /// Reductions keep the best cut, but not the next best.
  [[nodiscard]] bool wants_all() const {
    return count_ > 1 && graph_.size() <= exact::DollSearch::kMostVertices;
  }
  [[nodiscard]] bool is_exact() const { return parameters_.at("exact") != 0; }

  void prepare() {
    if (structure_) return;
    const bool reduces = is_exact() && !wants_all();
    structure_ = std::make_unique<exact::Structure>(graph_, reduces, host_.work_limit());
    adopt(1, 0);
    if (reduces && !is_optimal_) detection_ = std::make_unique<StructureDetection>(*structure_);
  }

  /// Goes on with the core after so many reductions.
  void adopt(std::size_t reductions, std::uint64_t evaluations) {
    const bool is_first = reductions == 1;
    methods_.clear();
    scheduler_ = {};
    prover_.reset();
    structure_->adopt(reductions);
    const Graph& core = structure_->core();
    core_best_.bits = structure_->restrict(is_first && start_ ? start_->bits : result_.solution);
    core_best_.value = &core == &graph_ && !start_
                           ? result_.best
                           : cut_value(core, core_best_.bits, host_.work_limit());
    take(lifted(core_best_), evaluations,
         !is_first ? structure_->method()
         : start_  ? kStart
                   : kGreedy);
    if (is_exact()) prover_ = exact::Prover::of(core, wants_all() ? count_ : 1, host_.work_limit());
    if (!prover_ || prover_->most_ticks() > kProofAtOnce) return;
    prover_->advance(UINT64_MAX, [work_limit = host_.work_limit()]() mutable {
      work_limit.count(WorkLimit::kWorkPerCheck);
      return false;
    });
    conclude_proof(evaluations);
  }

  /// Not before one is due, since an easy problem needs none.
  void list_methods() {
    if (!methods_.empty()) return;
    methods_ = methods_for({structure_->core(), parameters_, std::span(&seed_, 1), kernel_, host_});
    for (const Method& method : methods_) scheduler_.add(method.prior);
  }

  Search& started(Method& method) const {
    if (method.search) return *method.search;
    method.search = method.start();
    method.search->keep(count_);
    return *method.search;
  }

  void begin_slice() {
    const std::uint64_t shortest = std::max(kShortestSlice, kSlicePerVertex * graph_.size());
    const std::uint64_t length =
        std::max(shortest * islands(), result_.evaluations / kSlicesInWorkSoFar);
    const std::uint64_t own = result_.evaluations / islands();
    if (detection_ && detection_->is_due(own - std::min(own, detection_->ticks()))) {
      const std::uint64_t end =
          result_.evaluations + (detection_->is_only_looking() ? kLookSlice * islands() : length);
      slice_ = {Use::kExamination, 0, result_.evaluations, end, detection_->ticks(), slice_.count};
      return;
    }
    slice_ = {.begin = result_.evaluations,
              .end = result_.evaluations + length,
              .count = slice_.count + 1};
    if (prover_ &&
        (slice_.count % kSlicesPerProofRound == 1) != (prover_->most_ticks() <= kProofFirst)) {
      slice_.use = Use::kProof;
      slice_.own_begin = prover_->ticks();
      return;
    }
    list_methods();
    slice_.method = scheduler_.next(length);
    Method& method = methods_[slice_.method];
    slice_.own_begin = started(method).evaluations();
    const bool is_ahead = !method.mixes_imports || scheduler_.leads(slice_.method);
    if (parameters_.at("share") != 0 && is_ahead) method.search->import_cut(core_best_);
  }

  void end_slice() {
    if (is_optimal_) return;
    if (slice_.use == Use::kSearch) {
      scheduler_.note(slice_.method, slice_.end - slice_.begin,
                      methods_[slice_.method].search->own_best());
    } else if (slice_.use == Use::kExamination) {
      take_findings(slice_.end);
    }
    is_optimal_ = is_optimal_ || result_.best == bound_;
  }

  /// A reduction restarts the searches, on the smaller core.
  void take_findings(std::uint64_t evaluations) {
    bound_ = structure_->bound();
    if (structure_->found() > structure_->adopted()) adopt(structure_->found(), evaluations);
  }

  /// These three return the evaluations that were reached. The first two work on one island's
  /// share.
  std::uint64_t examine(std::uint64_t stop, const ShouldPause& should_pause) {
    const std::uint64_t goal = slice_.own_begin + (stop - slice_.begin + islands() - 1) / islands();
    detection_->advance(goal, should_pause);
    const std::uint64_t reached =
        slice_.begin + (detection_->ticks() - slice_.own_begin) * islands();
    if (detection_->is_done()) slice_.end = std::min(slice_.end, reached);
    return std::max(result_.evaluations, std::min(reached, stop));
  }

  std::uint64_t prove(std::uint64_t stop, const ShouldPause& should_pause) {
    const std::uint64_t goal = slice_.own_begin + (stop - slice_.begin) / islands();
    prover_->advance(goal, should_pause);
    const std::uint64_t reached = slice_.begin + (prover_->ticks() - slice_.own_begin) * islands();
    if (prover_->is_done() && (reached <= stop || stop == slice_.end))
      conclude_proof(std::min(reached, stop));
    return prover_->ticks() >= goal ? stop : std::max(result_.evaluations, reached);
  }

  std::uint64_t search(std::uint64_t stop, const ShouldPause& should_pause) {
    const Method& method = methods_[slice_.method];
    const auto as_ours = [&](std::uint64_t own) {
      const auto done = static_cast<double>(own - std::min(own, slice_.own_begin));
      return std::min(
          stop, slice_.begin + static_cast<std::uint64_t>(done * method.ticks_per_evaluation));
    };
    const std::uint64_t goal =
        slice_.own_begin + static_cast<std::uint64_t>(static_cast<double>(stop - slice_.begin) /
                                                      method.ticks_per_evaluation);
    method.search->advance(goal, should_pause);
    if (method.search->best(0) > core_best_.value) {
      for (const Improvement& step : method.search->improvements(0)) {
        const std::int64_t value = step.best + structure_->constant();
        if (value > result_.best) improvements_.note({as_ours(step.evaluations), value}, 1);
      }
      RunResult found = method.search->result(0);
      core_best_ = {found.best, std::move(found.solution)};
      take(lifted(core_best_), as_ours(found.evaluations_to_best), method.name);
    }
    const std::uint64_t own = method.search->evaluations();
    return own >= goal ? stop : std::max(result_.evaluations, std::min(as_ours(own), stop - 1));
  }

  void conclude_proof(std::uint64_t evaluations) {
    take(lifted(prover_->assignments()[0]), evaluations,
         structure_->method().empty() ? kProver : structure_->method());
    if constexpr (kCostlyChecks)
      assert(result_.best == prover_->assignments()[0].value + structure_->constant());
    is_optimal_ = true;
    if (finder_ == kGreedy) finder_ = prover();
  }

  void take(Assignment cut, std::uint64_t evaluations, std::string_view finder) {
    if (improve(std::move(cut), evaluations)) finder_ = finder;
  }

  Parameters parameters_;
  std::uint64_t seed_;
  Kernel kernel_;
  std::optional<Assignment> start_;
  std::size_t count_ = 0;
  std::unique_ptr<exact::Structure> structure_;
  std::unique_ptr<StructureDetection> detection_;
  std::int64_t bound_ = INT64_MAX;
  std::unique_ptr<exact::Prover> prover_;
  std::vector<Method> methods_;
  Scheduler scheduler_;
  TimeSlice slice_;
  Assignment core_best_;
  std::string finder_ = kGreedy;
  bool is_optimal_ = false;
};

}  // namespace

std::unique_ptr<Search> start(const SearchContext& context) {
  return std::make_unique<Portfolio>(context);
}

}  // namespace vlr::portfolio
