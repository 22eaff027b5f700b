#include "population/island.hpp"

#include <algorithm>
#include <bit>

namespace vlr::population {
namespace {

// Temperatures are in typical gains.
constexpr double kExploreHeat = 0.45;
constexpr double kReheat = 0.15;
constexpr double kSubproblemHeat = 0.45;
constexpr double kSubproblemSelection = 2;
constexpr std::size_t kRelatives = 63;
constexpr std::size_t kMates = 11;
constexpr std::size_t kRegionsAcross = 10;  // A region's radius is the vertices over this.
constexpr std::uint64_t kWarmUpGenerations = 7;

}  // namespace

Island::Island(const Landscape& landscape, const Settings& settings, Kernel kernel,
               std::uint64_t seed, const Heartbeat& heartbeat)
    : whole_(&landscape),
      heartbeat_(&heartbeat),
      settings_(settings),
      random_(seed),
      anneal_(kernel) {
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

// The schedule cannot know the budget. Lengths double at first, so that any budget gets an anneal
// that suits it. After that, some graphs want many short anneals and others a few long ones, so
// five lengths get equal time (as in Luby's restarts), and all of them grow slowly.
std::uint64_t Island::sweeps() const {
  if (generation_ < kWarmUpGenerations) return std::uint64_t{32} << generation_;
  return (512 + 4 * generation_) << std::min(4, std::countr_zero(generation_));
}

void Island::explore() {
  const double selection = settings_.selection * (0.5 + random_.draw() / 65536.0);
  anneal_.begin(*whole_, {kExploreHeat, sweeps(), selection}, nullptr, random_);
}

// Without selection, so that the copies stray in different places.
void Island::reheat() {
  anneal_.begin(*whole_, {kReheat, std::min<std::uint64_t>(sweeps() / 6, 512), 0}, &current_.sides,
                random_);
}

void Island::contract(std::vector<Bits> relatives) {
  parents_ = std::move(relatives);
  parents_.insert(parents_.begin(), current_.sides);
  subproblem_ =
      std::make_unique<Subproblem>(whole_->graph, parents_, settings_.reduces, *heartbeat_);
  // An eighth of the work of exploring, but no longer an anneal than that.
  const std::size_t shrinkage = whole_->sliced.links.size() / (active().sliced.links.size() + 1);
  const std::uint64_t length = sweeps() * std::clamp<std::size_t>(shrinkage, 1, 8) / 8;
  anneal_.begin(active(), {kSubproblemHeat, length, kSubproblemSelection * settings_.selection},
                nullptr, random_);
}

/// The anneal's best cut. If it ran on rounded weights, the true ones get the last word.
Bits Island::winner() const {
  const Landscape& landscape = active();
  if (landscape.sliced.unit == 1) return anneal_.leaders(landscape, 1)[0];
  const std::vector<Bits> leaders = anneal_.leaders(landscape, 16);
  Bits best = leaders[0];
  for (const Bits& other : leaders)
    take_better_pieces(landscape.graph, best, other, landscape.pulse);
  descend(landscape.graph, best, 8, landscape.pulse);
  return best;
}

void Island::conclude_anneal() {
  if (subproblem_) {
    const Bits child =
        subproblem_->contraction.lift(subproblem_->reduction.lift(winner(), whole_->pulse));
    current_.value += take_better_pieces(whole_->graph, current_.sides, child, whole_->pulse);
    subproblem_.reset();
    parents_.clear();
  } else if (task_ == Task::kExplore) {
    current_.sides = winner();
    current_.value = pulsed_cut(whole_->graph, current_.sides, whole_->pulse);
  } else {
    contract(anneal_.leaders(*whole_, kRelatives));
    return;
  }
  keep(current_);
  begin_next_task();
}

void Island::begin_next_task() {
  if (task_ < Task::kRefine && settings_.refines) {
    task_ = Task::kRefine;
    reheat();
  } else if (task_ < Task::kRecombine && settings_.recombines && elite_.cuts().size() > 1) {
    task_ = Task::kRecombine;
    std::vector<Bits> mates;
    for (std::size_t i = 0; i < kMates; ++i) mates.push_back(pick_elite().sides);
    contract(std::move(mates));
  } else if (task_ < Task::kRevisit && settings_.refines && generation_ >= kWarmUpGenerations) {
    task_ = Task::kRevisit;
    current_ = pick_elite();
    reheat();
  } else {
    task_ = Task::kExplore;
    ++generation_;
    explore();
  }
}

/// The better of two at random.
const Cut& Island::pick_elite() {
  const std::uint64_t first = random_.below(elite_.cuts().size());
  return elite_.cuts()[std::min(first, random_.below(elite_.cuts().size()))];
}

std::size_t Island::region_radius() const {
  return settings_.keeps_regions ? whole_->graph.size() / kRegionsAcross : 0;
}

void Island::keep(const Cut& cut) {
  elite_.offer(cut, region_radius());
  if (cut.value <= best_) return;
  best_ = cut.value;
  finds_.push_back({evaluations_, cut});
}

void Island::welcome(const Elite& visitors) {
  for (const Cut& cut : visitors.cuts()) {
    best_ = std::max(best_, cut.value);  // It is another island's find.
    keep(cut);
  }
}

void Island::transfer(Archive& archive) {
  archive(random_, anneal_, elite_, finds_, best_, evaluations_, generation_, task_, current_,
          parents_);
  if (!archive.is_loading()) return;
  subproblem_.reset();
  if (!parents_.empty()) {
    subproblem_ =
        std::make_unique<Subproblem>(whole_->graph, parents_, settings_.reduces, *heartbeat_);
  }
}

}  // namespace vlr::population
