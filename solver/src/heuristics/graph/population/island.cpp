#include "heuristics/graph/population/island.hpp"

#include <algorithm>

namespace vlr::population {
namespace {

// docs/develop/population.md names the graphs that these were tuned on. Temperatures are in typical
// gains.
constexpr double kExploreHeat = 0.42;  // Near where spin glasses freeze; hotter wastes sweeps.
constexpr double kBreedingHeat = 0.2;
constexpr double kBreedingHeatSpread = 0.06;
constexpr double kSubproblemHeat = 0.45;
constexpr double kSubproblemSelection =
    2;                         // A subproblem is small, and can afford to lose variety.
constexpr double kTilt = 0.9;  // See Anneal::Plan.
constexpr std::uint64_t kMostReheatSweeps = 512;
// More parents make a subproblem that is richer, and larger. A contraction takes at most 64.
constexpr std::size_t kRelatives = 63;
constexpr std::size_t kMates = 11;
constexpr std::uint64_t kPatience = 6;  // Quick generations without a gain, before a restart.

/// What differs between the warm-up, where an easy graph should be solved soon, and the rest.
struct Pace {
  double cold;
  std::uint64_t sweeps_per_stage;
  double selection;  ///< A factor, in exploring.
  double reheat;     ///< Warm enough to stray, and cold enough to keep the valley.
  std::uint64_t sweeps_per_reheat_sweep;
  std::size_t most_eighths;  ///< Of a generation's sweeps, for a subproblem.
};

Pace pace_of(const Schedule& schedule) {
  return schedule.is_warmed_up() ? Pace{0.075, 4, 1, 0.2, 6, 8} : Pace{0.105, 8, 0.7, 0.24, 14, 2};
}

}  // namespace

Island::Island(const Landscape& landscape, const Settings& settings, Kernel kernel,
               std::uint64_t seed)
    : whole_(&landscape),
      settings_(settings),
      random_(seed),
      anneal_(kernel),
      schedule_(landscape.graph.size(), landscape.graph.edge_count()) {
  explore();
}

bool Island::advance(std::uint64_t budget, const ShouldPause& should_pause) {
  for (std::uint64_t unasked = 0; true;) {
    const std::uint64_t cost = anneal_.step_cost(active());
    if (evaluations_ + cost > budget) return true;
    if (unasked == 0 && should_pause()) return false;
    unasked = unasked + cost > (1 << 18) ? 0 : unasked + cost;
    anneal_.step(active(), random_);
    evaluations_ += cost;
    while (anneal_.is_done()) conclude_anneal();
  }
}

// Strong selection finds good valleys, and weak selection rare ones. Graphs differ in which they
// need, so each anneal draws its own.
void Island::explore() {
  const Pace pace = pace_of(schedule_);
  const double selection = settings_.selection * pace.selection * (0.3 + fraction());
  anneal_.begin(
      *whole_,
      {kExploreHeat, schedule_.sweeps(), selection, kTilt, pace.cold, pace.sweeps_per_stage}, {},
      random_);
}

void Island::breed() {
  std::vector<Bits> children;
  WorkLimit work_limit = whole_->work_limit;
  while (children.size() < kReplicas) {
    Bits& child = children.emplace_back(pick(elite_).bits);
    const Bits differs = difference(child, pick(elite_).bits);
    std::uint64_t state = random_.word();
    for (std::size_t i = 0; i < child.words().size(); ++i)
      child.words()[i] ^= differs.words()[i] & split_mix(state);
    work_limit.count(child.words().size());
  }
  anneal_.begin(*whole_,
                {kBreedingHeat + kBreedingHeatSpread * fraction(), schedule_.sweeps(),
                 settings_.selection, kTilt},
                children, random_);
}

// Without selection, so that the copies stray in different places.
void Island::reheat() {
  const Pace pace = pace_of(schedule_);
  const std::uint64_t sweeps =
      std::min<std::uint64_t>(schedule_.sweeps() / pace.sweeps_per_reheat_sweep, kMostReheatSweeps);
  anneal_.begin(*whole_, {pace.reheat, sweeps, 0, kTilt, pace.cold, pace.sweeps_per_stage},
                {&current_.bits, 1}, random_);
}

void Island::recombine(const SolutionPool& elite) {
  std::vector<Bits> mates;
  for (std::size_t i = 0; i < kMates; ++i) mates.push_back(pick(elite).bits);
  contract(std::move(mates));
}

void Island::contract(std::vector<Bits> relatives) {
  parents_ = std::move(relatives);
  parents_.insert(parents_.begin(), current_.bits);
  subproblem_ =
      std::make_unique<Subproblem>(whole_->graph, parents_, settings_.reduces, whole_->work_limit);
  // An eighth of the work of exploring, but no longer an anneal than that. Quick generations live
  // by recombining, and give it more.
  const std::size_t shrinkage = whole_->sliced.links.size() / (active().sliced.links.size() + 1);
  const std::uint64_t longest = schedule_.sweeps() * (is_quick() ? 4 : 1);
  const Pace pace = pace_of(schedule_);
  const std::uint64_t sweeps =
      longest * std::clamp<std::size_t>(shrinkage, 1, pace.most_eighths) / 8;
  anneal_.begin(active(),
                {kSubproblemHeat, sweeps, kSubproblemSelection * settings_.selection, kTilt,
                 pace.cold, pace.sweeps_per_stage},
                {}, random_);
}

/// The anneal's best cut. If it ran on rounded weights, the true ones get the last word.
Bits Island::winner() const {
  const Landscape& landscape = active();
  if (landscape.sliced.unit == 1) return anneal_.leaders(landscape, 1)[0];
  const std::vector<Bits> leaders = anneal_.leaders(landscape, 16);
  Bits best = leaders[0];
  for (const Bits& other : leaders)
    take_better_pieces(landscape.graph, best, other, landscape.work_limit);
  descend(landscape.graph, best, 8, landscape.work_limit);
  return best;
}

void Island::conclude_anneal() {
  if (subproblem_) {
    const Bits child = subproblem_->contraction.lift(
        subproblem_->elimination.lift(winner(), whole_->work_limit), whole_->work_limit);
    current_.value += take_better_pieces(whole_->graph, current_.bits, child, whole_->work_limit);
    subproblem_.reset();
    parents_.clear();
  } else if (task_ == Task::kExplore) {
    current_.bits = winner();
    current_.value = cut_value(whole_->graph, current_.bits, whole_->work_limit);
  } else {
    contract(anneal_.leaders(*whole_, kRelatives));
    return;
  }
  keep_current();
  begin_next_task();
}

void Island::keep_current() {
  if constexpr (kCostlyChecks) assert(whole_->graph.cut(current_.bits) == current_.value);
  if (task_ != Task::kMerge && schedule_.kind() != Schedule::Kind::kBred)
    schedule_.note(current_.value);
  if (is_quick() && task_ != Task::kMerge) {
    if (brood_.assignments().empty() || current_.value > brood_.assignments()[0].value)
      stalled_ = 0;
    brood_.offer_first(current_);
  } else {
    elite_.offer_first(current_);
  }
  if (current_.value <= best_) return;
  best_ = current_.value;
  finds.push_back({evaluations_, current_});
}

void Island::begin_next_task() {
  if (task_ < Task::kRefine && settings_.refines) {
    task_ = Task::kRefine;
    return reheat();
  }
  if (task_ < Task::kRecombine && is_quick() && settings_.recombines &&
      brood_.assignments().size() > 1) {
    task_ = Task::kRecombine;
    return recombine(brood_);
  }
  // The brood's best goes to the elite whenever it is new.
  if (task_ < Task::kMerge && (!is_quick() || stalled_ == 0)) {
    task_ = Task::kMerge;
    elite_.offer_first(current_);
    if (settings_.recombines && elite_.assignments().size() > 1) return recombine(elite_);
  }
  if (is_quick() && ++stalled_ > kPatience) brood_ = SolutionPool(kPoolSize);
  schedule_.advance(evaluations_, settings_.recombines);
  task_ = Task::kExplore;
  if (schedule_.kind() == Schedule::Kind::kBred) return breed();
  explore();
}

/// The better of two at random.
const Assignment& Island::pick(const SolutionPool& elite) {
  const std::uint64_t first = random_.below(elite.assignments().size());
  return elite.assignments()[std::min(first, random_.below(elite.assignments().size()))];
}

void Island::take_migrants(const SolutionPool& migrants) {
  for (const Assignment& cut : migrants.assignments()) {
    best_ = std::max(best_, cut.value);  // It is another island's find.
    import_cut(cut);
  }
}

void Island::transfer(Serialiser& serialiser) {
  serialiser(random_, anneal_, schedule_, elite_, brood_, stalled_, finds, best_, evaluations_,
             task_, current_, parents_);
  if (!serialiser.is_loading()) return;
  subproblem_.reset();
  if (!parents_.empty()) {
    subproblem_ = std::make_unique<Subproblem>(whole_->graph, parents_, settings_.reduces,
                                               whole_->work_limit);
  }
}

}  // namespace vlr::population
