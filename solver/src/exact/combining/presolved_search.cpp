#include <algorithm>
#include <optional>

#include "exact/combining/core_provers.hpp"
#include "exact/combining/provers.hpp"
#include "exact/proofs.hpp"

namespace vlr::exact {
namespace {

constexpr std::string_view kGreedy = "greedy";
constexpr std::string_view kStart = "start";

/// It speaks for the search on the core in cuts of the whole graph. An evaluation is a tick.
class PresolvedSearch final : public SingleRun {
 public:
  PresolvedSearch(const SearchContext& context, StartIslands start_on_core)
      : SingleRun(context, opening_of(context), kGreedy),
        start_on_core_(std::move(start_on_core)) {}

  void advance(std::uint64_t evaluations, const ShouldPause& should_pause) override {
    if (evaluations <= result_.evaluations || should_pause()) return;
    prepare();
    while (!is_optimal() && !is_exhausted()) {
      if (!search_) do_what_is_urgent(evaluations, should_pause);
      if (search_) {
        search_->advance(evaluations - began_at_, should_pause);
        take_finds();
      }
      const std::uint64_t reached = began_at_ + (search_ ? search_->evaluations() : 0);
      result_.evaluations = std::min(evaluations, reached);
      if (search_ ? !search_->is_reduced() : reached > evaluations || !is_reduced()) return;
      began_at_ = reached;
      adopt(structure_->found());
    }
    result_.evaluations = evaluations;
  }

  [[nodiscard]] bool is_optimal() const override {
    return is_solved_ || (search_ && search_->is_optimal());
  }
  [[nodiscard]] bool is_exhausted() const override { return search_ && search_->is_exhausted(); }
  [[nodiscard]] std::string_view prover() const override {
    if (!is_optimal()) return "";
    const std::string_view on_the_core = search_ ? search_->prover() : SingleRun::prover();
    return on_the_core != SingleRun::prover() || structure_->method().empty()
               ? on_the_core
               : structure_->method();
  }
  [[nodiscard]] ScoreBound bound() const override {
    if (!structure_) return {};
    const ScoreBound on_the_core = search_ ? search_->bound() : ScoreBound();
    if (on_the_core.score == INT64_MAX ||
        on_the_core.score + structure_->constant() >= structure_->bound())
      return {structure_->bound(), structure_->method()};
    return {on_the_core.score + structure_->constant(), on_the_core.method};
  }
  [[nodiscard]] SearchProfile profile() const override {
    if (!structure_) return {};
    SearchProfile profile = searches_so_far();
    profile.removed_vertices = context_.graph->size() - structure_->core().size();
    profile.removed_edges = context_.graph->edge_count() - structure_->core().edge_count();
    if (detection_) profile.methods.push_back({"structure", detection_->ticks()});
    if (is_solved_ && !detection_) profile.methods.push_back({"exact"});
    if (is_solved_) profile.methods.back().best = result_.best;
    return profile;
  }

  void offer(const Bits& sides) override {
    const std::int64_t value = cut_value(*context_.graph, sides, context_.work_limit());
    if (!start_ || value > start_->value) start_ = {value, sides};
    improve(*start_, 0, kStart);
  }
  [[nodiscard]] std::vector<Assignment> kept() const override {
    std::vector<Assignment> cuts = search_ ? search_->kept() : std::vector<Assignment>();
    for (Assignment& cut : cuts) cut = lift_assignment(*structure_, cut, {});
    return cuts;
  }

  void transfer(Serialiser& serialiser) override {
    prepare();
    std::size_t adopted = structure_->adopted();
    bool has_search = search_ != nullptr;
    serialiser(adopted, has_search);
    if (detection_) detection_->transfer(serialiser);
    if (adopted != structure_->adopted()) adopt(adopted);
    if (has_search && !search_) search_ = start_core();
    serialiser(result_, improvements_, finder_, opening_, began_at_);
    if (has_search) search_->transfer(serialiser);
  }

 private:
  [[nodiscard]] bool is_on(const char* name) const { return context_.parameters.at(name) != 0; }
  [[nodiscard]] bool is_reduced() const {
    return detection_ && detection_->status() == Subsolver::Status::kReduced;
  }
  /// Reductions keep the best cut, but not the next best.
  [[nodiscard]] bool lists_the_best() const {
    return context_.count_to_keep > 1 && context_.graph->size() <= DollSearch::kMostVertices;
  }
  [[nodiscard]] bool reduces() const {
    return (is_on("exact") || is_on("structure")) && !lists_the_best();
  }
  [[nodiscard]] bool proves_at_once() const {
    const std::shared_ptr<Prover>& prover = core_provers_of(core_).prover;
    return prover && prover->most_ticks() <= kProofAtOnce;
  }

  /// Without the search for structure, which outlasts each core and counts its own work.
  [[nodiscard]] SearchProfile searches_so_far() const {
    std::vector<SearchProfile::Method> methods =
        (search_ ? search_->profile() : SearchProfile()).methods;
    std::erase_if(methods, [](const auto& method) { return method.name == "structure"; });
    for (SearchProfile::Method& method : methods) {
      if (method.best) *method.best += structure_->constant();
    }
    SearchProfile all = on_earlier_cores_;
    add_to(all, methods);
    return all;
  }

  void prepare() {
    if (structure_) return;
    structure_ = std::make_unique<Structure>(*context_.graph, reduces(), context_.work_limit());
    adopt(1);
    if (reduces() && is_on("structure") && !is_solved_ && !proves_at_once())
      detection_ = std::make_shared<StructureDetection>(*structure_, context_.work_limit());
  }

  /// Goes on with the core after so many reductions.
  void adopt(std::size_t reductions) {
    const WorkLimit work_limit = context_.work_limit();
    const bool is_first = reductions == 1;
    on_earlier_cores_ = searches_so_far();
    search_.reset();
    structure_->adopt(reductions);
    core_ = context_;
    core_.graph = &structure_->core();
    core_.tables = std::make_shared<SharedTables>();
    opening_ =
        core_.graph == context_.graph && !start_
            ? Assignment{result_.best, result_.solution}
            : restrict_assignment(*structure_, is_first && start_ ? start_->bits : result_.solution,
                                  work_limit);
    improve(lift_assignment(*structure_, opening_, {}), began_at_,
            !is_first ? structure_->method()
            : start_  ? kStart
                      : kGreedy);
    is_solved_ = reduces() && core_.graph->edge_count() == 0;
    if (is_solved_ && finder_ == kGreedy) finder_ = prover();
    if (is_on("exact") && !is_solved_)
      core_provers_of(core_).prover =
          Prover::of(*core_.graph, lists_the_best() ? context_.count_to_keep : 1, work_limit);
  }

  /// While the search for structure asks for all the time, no other is set up, since an easy
  /// problem needs none. Every island waits for it.
  void do_what_is_urgent(std::uint64_t evaluations, const ShouldPause& should_pause) {
    while (detection_ && detection_->status() == Subsolver::Status::kSearching &&
           detection_->demand({}) == 1 && !proves_at_once()) {
      const std::uint64_t before = detection_->ticks();
      if (began_at_ >= evaluations || should_pause()) return;
      detection_->step();
      began_at_ += (detection_->ticks() - before) * islands();
    }
    if (began_at_ > evaluations || is_reduced()) return;
    search_ = start_core();
  }

  [[nodiscard]] std::unique_ptr<Islands> start_core() const {
    core_provers_of(core_).detection = detection_;
    return start_on_core_(core_, opening_);
  }

  void take_finds() {
    const std::int64_t constant = structure_->constant();
    if (search_->best(0) + constant > result_.best) {
      for (const Improvement& step : search_->improvements(0)) {
        if (step.best + constant > result_.best)
          improvements_.note({began_at_ + step.evaluations, step.best + constant}, 1);
      }
      RunResult found = search_->result(0);
      const std::string_view finder = search_->finder() == "structure" ? structure_->method()
                                      : search_->finder() == "exact" && is_optimal()
                                          ? prover()
                                          : search_->finder();
      improve(lift_assignment(*structure_, {found.best, std::move(found.solution)}, {}),
              began_at_ + found.evaluations_to_best, finder);
    }
    if (is_optimal() && finder_ == kGreedy) finder_ = prover();
  }

  StartIslands start_on_core_;
  std::optional<Assignment> start_;
  std::unique_ptr<Structure> structure_;
  std::shared_ptr<StructureDetection> detection_;
  SearchContext core_;
  Assignment opening_;          // Of the core.
  std::uint64_t began_at_ = 0;  // The evaluations before the search on this core.
  std::unique_ptr<Islands> search_;
  SearchProfile on_earlier_cores_;  // A checkpoint does not keep it.
  bool is_solved_ = false;          // Nothing is left of the graph.
};

}  // namespace

std::unique_ptr<Search> start_presolved(const SearchContext& context, StartIslands start_on_core) {
  return std::make_unique<PresolvedSearch>(context, std::move(start_on_core));
}

}  // namespace vlr::exact
