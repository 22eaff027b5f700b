#include "exact/structure/lattice.hpp"

#include <algorithm>

#include "core/split_mix.hpp"
#include "exact/cut_values.hpp"
#include "exact/presolve.hpp"
#include "exact/structure/lattice_faces.hpp"
#include "exact/structure/structure.hpp"

namespace vlr::exact {
namespace {

// The matchings that look for a good cut before the bound is tightened, and after. They start again
// after so many without a gain.
constexpr int kEarlyPinnings = 4;
constexpr int kLatePinnings = 100;
constexpr int kIdlePinnings = 2;
// The last loose edges come a few at a time, so after some matchings their faces count as loose
// too.
constexpr int kExactTieBreaks = 5;
constexpr int kMostTieBreaks = 100;

class LatticeSolver {
 public:
  LatticeSolver(const Graph& graph, const Surface& surface, WorkLimit& work_limit,
                const std::function<void(const LatticeResult&)>& take)
      : graph_(graph),
        surface_(surface),
        edges_(surface.edges),
        work_limit_(work_limit),
        take_(take),
        grain_(cut_grain(graph, work_limit)) {}

  void run() {
    relaxed_ = surface_.best_even_set(edges_, {}, {}, work_limit_);
    lower_bound_to(weight_of(relaxed_));
    offer(surface_.sides_of(relaxed_, work_limit_));
    pin_cycles(kEarlyPinnings);
    pack_cycles();
    break_ties();
    pin_cycles(kLatePinnings);
  }

 private:
  [[nodiscard]] bool is_solved() const { return result_.best.value >= result_.bound; }

  [[nodiscard]] std::int64_t weight_of(const EdgeSet& set) const {
    std::int64_t sum = 0;
    for (std::size_t k = 0; k < edges_.size(); ++k) sum += set[k] ? edges_[k].weight : 0;
    return sum;
  }

  void lower_bound_to(std::int64_t bound) {
    result_.bound = std::min(result_.bound, rounded_down(bound, grain_));
    take_(result_);
  }

  void offer(Bits sides) {
    work_limit_.count(2 * edges_.size());
    const std::int64_t value = graph_.cut(sides);
    if (value <= result_.best.value) return;
    result_.best = {value, std::move(sides)};
    take_(result_);
  }

  /// The edges of the cycle that `edge` closes in the forest.
  [[nodiscard]] EdgeSet cycle_of(std::uint32_t edge, const Surface::Forest& forest) const {
    EdgeSet cycle(edges_.size());
    cycle[edge] = true;
    for (std::uint32_t v : {edges_[edge].a, edges_[edge].b}) {
      for (; forest.darts_up[v] != Surface::kNoDart; v = surface_.head(forest.darts_up[v]))
        cycle[forest.darts_up[v] / 2].flip();
    }
    return cycle;
  }

  /// A short cycle without barred edges that has an odd number of the relaxed set's, so that every
  /// cut differs from that set on it. It is empty if there is none.
  EdgeSet odd_cycle(const EdgeSet& barred) {
    const Surface::Forest forest = surface_.forest(random_vertex(), barred, work_limit_);
    const EdgeSet cut = surface_.cut_along(forest, relaxed_);
    for (const std::uint32_t v : forest.order) {
      for (const std::uint32_t dart : surface_.darts_from[v]) {
        if (!barred[dart / 2] && cut[dart / 2] != relaxed_[dart / 2])
          return cycle_of(dart / 2, forest);
      }
    }
    return {};
  }

  std::uint32_t random_vertex() {
    return static_cast<std::uint32_t>(split_mix(random_) % surface_.originals.size());
  }

  /// With the edges of the winding cycles pinned as in some cut, the matching gives a cut, and the
  /// best of all that agree there. It goes on from that with other cycles, or starts again.
  void pin_cycles(int times) {
    EdgeSet set = relaxed_;
    for (std::int64_t last = INT64_MIN, idle = 0; times-- > 0 && !is_solved();) {
      const Surface::Forest forest = surface_.forest(random_vertex(), {}, work_limit_);
      EdgeSet pinned(edges_.size());
      for (const std::uint32_t edge : winding_cycles(surface_, forest, work_limit_))
        add_to(pinned, cycle_of(edge, forest));
      set = surface_.best_even_set(edges_, pinned, surface_.cut_along(forest, set), work_limit_);
      offer(surface_.sides_of(set, work_limit_));
      const std::int64_t value = weight_of(set);
      idle = value > std::exchange(last, value) ? 0 : idle + 1;
      if (idle < kIdlePinnings) continue;
      set = relaxed_;
      last = INT64_MIN;
    }
  }

  static void add_to(EdgeSet& set, const EdgeSet& more) {
    for (std::size_t k = 0; k < set.size(); ++k) set[k] = set[k] || more[k];
  }

  /// If the relaxed set satisfies every edge, then each odd cycle costs a cut one of its edges.
  void pack_cycles() {
    std::vector<std::int64_t> left;
    for (std::size_t k = 0; k < edges_.size(); ++k) {
      if (relaxed_[k] != (edges_[k].weight > 0)) return;
      left.push_back(std::abs(edges_[k].weight));
    }
    EdgeSet spent(edges_.size());
    for (std::int64_t bound = weight_of(relaxed_); !is_solved();) {
      const EdgeSet cycle = odd_cycle(spent);
      if (cycle.empty()) return;
      work_limit_.count(2 * edges_.size());
      std::int64_t least = INT64_MAX;
      for (std::size_t k = 0; k < left.size(); ++k)
        least = cycle[k] ? std::min(least, left[k]) : least;
      for (std::size_t k = 0; k < left.size(); ++k)
        spent[k] = (left[k] -= cycle[k] ? least : 0) == 0;
      lower_bound_to(bound -= least);
    }
  }

  /// Finds edges on which all the best even sets agree. Each matching breaks ties in favour of
  /// changing those that none has changed yet, and so are not loose.
  void break_ties() {
    const auto scale = static_cast<std::int64_t>(edges_.size() + 1);
    const std::int64_t most = weight_of(relaxed_);
    const auto is_too_heavy = [&](const Link& edge) {
      return std::abs(edge.weight) >= Surface::kMostWeight / scale / scale;
    };
    if (result_.bound < most || std::ranges::any_of(edges_, is_too_heavy)) return;
    EdgeSet loose(edges_.size());
    for (int times = 0; times < kMostTieBreaks && !is_solved(); ++times) {
      std::vector<Link> weighted = edges_;
      for (std::size_t k = 0; k < edges_.size(); ++k)
        weighted[k].weight = scale * edges_[k].weight + (loose[k] ? 0 : relaxed_[k] ? -1 : 1);
      const EdgeSet set = surface_.best_even_set(weighted, {}, {}, work_limit_);
      offer(surface_.sides_of(set, work_limit_));
      EdgeSet fresh(edges_.size());
      for (std::size_t k = 0; k < edges_.size(); ++k) fresh[k] = !loose[k] && set[k] != relaxed_[k];
      if (std::ranges::count(fresh, true) == 0) return search_among(loose, most);
      add_to(loose, times < kExactTieBreaks ? fresh : faces_around(fresh));
    }
  }

  [[nodiscard]] EdgeSet faces_around(const EdgeSet& set) const {
    EdgeSet around(set.size());
    for (std::size_t face = 0; face < surface_.faces.size(); ++face) {
      const auto darts = surface_.faces[face];
      if (std::ranges::none_of(darts, [&](std::uint32_t dart) { return set[dart / 2]; })) continue;
      for (const std::uint32_t dart : darts) around[dart / 2] = true;
    }
    return around;
  }

  /// Any cut that is worth the `most` agrees with the relaxed set on all but the `loose` edges.
  /// Once the others are contracted, what is left is often narrow enough for elimination.
  void search_among(const EdgeSet& loose, std::int64_t most) {
    if (!odd_cycle(loose).empty()) return lower_bound_to(most - 1);
    const Surface::Forest forest = surface_.forest(0, loose, work_limit_);
    std::vector<Presolve::Tie> ties(graph_.size());
    for (const std::uint32_t v : forest.order) {
      const std::uint32_t dart = forest.darts_up[v];
      Presolve::Tie& tie = ties[surface_.originals[v]] = {surface_.originals[v], false};
      if (dart == Surface::kNoDart) continue;
      tie = ties[surface_.originals[surface_.head(dart)]];
      tie.differs = tie.differs != relaxed_[dart / 2];
    }
    const Presolve contracted(graph_, std::move(ties), work_limit_);
    if (2 * contracted.core().size() > graph_.size()) return;
    Structure rest(contracted.core(), false, work_limit_);
    rest.examine(work_limit_);
    rest.adopt(rest.found());
    if (rest.bound() < most - contracted.constant()) lower_bound_to(most - 1);
    if (rest.core().size() == 0) offer(contracted.lift(rest.lift({}, work_limit_), work_limit_));
  }

  const Graph& graph_;
  const Surface& surface_;
  const std::vector<Link>& edges_;
  WorkLimit& work_limit_;
  const std::function<void(const LatticeResult&)>& take_;
  std::int64_t grain_;
  EdgeSet relaxed_;  // The best even set.
  LatticeResult result_;
  std::uint64_t random_ = 0;
};

}  // namespace

void solve_lattice(const Graph& graph, const Surface& surface, WorkLimit& work_limit,
                   const std::function<void(const LatticeResult&)>& take) {
  LatticeSolver(graph, surface, work_limit, take).run();
}

}  // namespace vlr::exact
