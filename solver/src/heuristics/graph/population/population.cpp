// `population`: population annealing (Hukushima and Iba, 2003) of 512 replicas at once, with
// recombination by renormalisation (Houdayer and Martin, 1999), on islands. It is here for sparse
// graphs and spin glasses, on which it reaches the records. docs/develop/population.md explains it.
#include <algorithm>

#include "heuristics/factories.hpp"
#include "heuristics/graph/population/island.hpp"
#include "search/islands.hpp"

namespace vlr::population {
namespace {

constexpr std::uint64_t kSweepsToFirstMigration = 64;

/// What the islands share: the graph without its vertices of low degree, ready to anneal.
struct ReducedLandscape {
  ReducedLandscape(const Graph& graph, bool reduces, WorkLimit work_limit)
      : reduction(graph, reduces, work_limit),
        landscape(is_solved() ? lone_vertex : reduction.core(), work_limit) {}

  /// If nothing is left, the first find is the optimum, and a lone vertex takes up the evaluations.
  [[nodiscard]] bool is_solved() const { return reduction.core().size() == 0; }

  const Graph lone_vertex{1, {}};
  LowDegreeReduction reduction;
  Landscape landscape;
};

/// The run's generator, past the bits of its first cut.
Random random_of(const SearchContext& context, Bits& first) {
  Random random(context.seeds[0]);
  first = random.bits(context.size());
  return random;
}

std::uint64_t seed_of_island(const SearchContext& context) {
  Bits first;
  Random random = random_of(context, first);
  for (std::size_t earlier = 0; earlier < context.island; ++earlier) random.word();
  return random.word();
}

Settings settings_of(const Parameters& parameters) {
  return {.selection = parameters.at("selection"),
          .refines = parameters.at("refine") != 0,
          .recombines = parameters.at("recombine") != 0,
          .reduces = parameters.at("reduce") != 0};
}

/// An island searches the reduced graph, and this speaks for it in cuts of the whole.
class Population final : public Subsolver {
 public:
  explicit Population(const SearchContext& context)
      : work_limit_(context.work_limit()),
        reduced_(*context.tables->get<ReducedLandscape>([&] {
          return std::make_shared<ReducedLandscape>(
              *context.graph, settings_of(context.parameters).reduces, work_limit_);
        })),
        island_(reduced_.landscape, settings_of(context.parameters), context.kernel,
                seed_of_island(context)),
        count_to_keep_(context.count_to_keep) {
    work_limit_.count(WorkLimit::kWorkPerCheck);
  }

  /// It takes no step that would end past `stop`, and puts the ticks that are left towards that
  /// step.
  bool advance(std::uint64_t stop, const ShouldPause& should_pause) override {
    const bool is_there = island_.advance(stop, should_pause);
    for (Find& find : std::exchange(island_.finds, {})) {
      best_ = lifted(std::move(find.assignment), work_limit_);
      report(best_, find.ticks);
    }
    if (is_there) given_ = std::max(given_, stop);
    return is_there;
  }
  [[nodiscard]] std::uint64_t ticks() const override {
    return std::max(given_, island_.evaluations());
  }
  [[nodiscard]] const Assignment& best() const override { return best_; }
  [[nodiscard]] std::vector<Assignment> kept() const override {
    std::vector<Assignment> cuts;
    for (const Assignment& cut : island_.elite().assignments()) {
      if (cuts.size() < count_to_keep_ && !reduced_.is_solved()) cuts.push_back(lifted(cut, {}));
    }
    return cuts;
  }

  void import(const Assignment& cut) override {
    if (cut.value <= std::max(best_.value, imported_) || reduced_.is_solved()) return;
    imported_ = cut.value;
    island_.import_cut(restrict_assignment(reduced_.reduction, cut.bits, work_limit_));
  }
  /// Each elite moves on one place round a ring.
  void migrate(std::span<Subsolver* const> islands, const Assignment& best) override {
    const auto at = [&](std::size_t k) -> Population& {
      return *static_cast<Population*>(islands[k]);
    };
    const SolutionPool last = at(islands.size() - 1).island_.elite();
    for (std::size_t k = islands.size(); k-- > 0;) {
      at(k).island_.take_migrants(k > 0 ? at(k - 1).island_.elite() : last);
      if (best.value > at(k).best_.value) at(k).best_ = best;
    }
  }

  void transfer(Serialiser& serialiser) override {
    Subsolver::transfer(serialiser);
    serialiser(island_, given_, best_, imported_);
  }

 private:
  [[nodiscard]] Assignment lifted(Assignment cut, WorkLimit work_limit) const {
    if (reduced_.is_solved()) cut.bits = {};
    return lift_assignment(reduced_.reduction, cut, work_limit);
  }

  WorkLimit work_limit_;
  const ReducedLandscape& reduced_;
  Island island_;
  std::size_t count_to_keep_;
  std::uint64_t given_ = 0;  // The last stop that it has reached.
  Assignment best_ = {INT64_MIN, {}};
  std::int64_t imported_ = INT64_MIN;  // The best value that it was given.
};

}  // namespace

std::unique_ptr<Subsolver> make(const SearchContext& context) {
  return std::make_unique<Population>(context);
}

std::unique_ptr<Search> start(const SearchContext& context) {
  Assignment first;
  random_of(context, first.bits);
  descend(*context.graph, first.bits, kOpeningPasses, context.work_limit());
  first.value = cut_value(*context.graph, first.bits, context.work_limit());
  return std::make_unique<Islands>(
      context,
      Islands::Plan{.make = make,
                    .opening = std::move(first),
                    .first_migration = kSweepsToFirstMigration * kReplicas * context.size()});
}

}  // namespace vlr::population
