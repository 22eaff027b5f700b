#include "exact/structure/structure.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "exact/cut_values.hpp"
#include "exact/parts.hpp"
#include "exact/presolve.hpp"
#include "exact/structure/bucket_elimination.hpp"
#include "exact/structure/lattice.hpp"
#include "exact/structure/lattice_faces.hpp"
#include "exact/structure/planar.hpp"
#include "exact/structure/roof_duality.hpp"

namespace vlr::exact {
namespace {

using Rule = EliminationTree::Rule;
using Tie = Presolve::Tie;

constexpr std::string_view kByColouring = "colouring";
constexpr std::string_view kByMinCut = "min-cut";
constexpr std::string_view kByElimination = "elimination";
constexpr std::string_view kByMatching = "matching";
constexpr std::string_view kByRoof = "roof-duality";

// A graph with more edges is coloured before presolve, which would take longer.
constexpr std::size_t kLeastToColourFirst = 10'000;
// A flow takes 32 bytes for each edge, and that of roof duality twice as much.
constexpr std::size_t kMostEdgesForAMinCut = 30'000'000;
constexpr std::size_t kMostEdgesForARoof = 4'000'000;
// With less of the weight than one part in so many in the fields, roof duality finds next to
// nothing.
constexpr std::int64_t kWeightPerField = 50;
// With such fields on a graph as sparse as this, it often fixes many. It then comes first if the
// graph is so large that the searches would need longer than it does.
constexpr std::int64_t kWeightPerStrongField = 7;
constexpr std::size_t kEdgesPerVertexForARoof = 8;
constexpr std::size_t kLeastEdgesForAnEarlyRoof = 150'000;
// An elimination with no more entries for each vertex beats a matching. With 32 times as many it
// is still not worth a search for a better order. One with the second number in all takes about a
// second.
constexpr double kFewEntries = 4096;
constexpr double kManyEntries = 0x1p29;
// A reduction restarts the searches, so it must remove one vertex in so many, or leave few enough
// to enumerate. Elimination must remove more, as it leaves weights of more sizes, which slows
// `population`.
constexpr std::size_t kVerticesPerGain = 50;
constexpr std::size_t kVerticesPerNarrowGain = 8;
constexpr std::size_t kFewVertices = 40;

bool is_worthwhile(std::size_t removed, std::size_t size,
                   std::size_t vertices_per_gain = kVerticesPerGain) {
  return removed > 0 && (removed * vertices_per_gain >= size || size - removed <= kFewVertices);
}

/// Every vertex is tied to nobody, on its side.
std::vector<Tie> ties_to(const Bits& sides) {
  std::vector<Tie> ties(sides.size());
  for (std::size_t v = 0; v < sides.size(); ++v) ties[v] = {Presolve::kNobody, sides[v]};
  return ties;
}

/// Only the first of the vertices may have neighbours outside them. `places` has room for the whole
/// graph.
Graph induced(const Graph& graph, const std::vector<std::uint32_t>& vertices,
              std::vector<std::uint32_t>& places, WorkLimit& work_limit) {
  for (std::uint32_t k = 0; k < vertices.size(); ++k) places[vertices[k]] = k;
  std::vector<Edge> edges;
  for (std::size_t k = 1; k < vertices.size(); ++k) {
    const std::uint32_t v = vertices[k];
    work_limit.count(50 + 12 * graph.degree(v));
    const std::int64_t* weight = graph.weights(v).data();
    for (const std::uint32_t u : graph.neighbours(v)) {
      if (places[u] < k) edges.push_back({places[u], places[v], *weight});
      ++weight;
    }
  }
  return {vertices.size(), edges, work_limit.check()};
}

}  // namespace

/// One call of `examine`. Each of its passes either reduces the last core, and says so, or leaves
/// it.
class Structure::Examination {
 public:
  Examination(Structure& structure, WorkLimit work_limit)
      : structure_(structure), work_limit_(work_limit) {}

  void run() {
    while (graph().size() > 0 &&
           (solve_parts(Rule::kSweep) || solve_as_a_lattice() || fix_by_roof(true) ||
            solve_parts(Rule::kMinDegree) || fix_by_roof(false) || eliminate_what_is_narrow() ||
            solve_parts(Rule::kMinFill))) {
    }
    if (graph().size() == 0) structure_.bound_ = structure_.constant_of(structure_.found());
  }

 private:
  [[nodiscard]] const Graph& graph() const { return structure_.reductions_.back()->core(); }

  void reduce_by(std::vector<Tie> ties) {
    structure_.prospect_ = Prospect::kQuick;
    auto presolve = std::make_unique<Presolve>(graph(), std::move(ties), work_limit_);
    structure_.reductions_.push_back(std::move(presolve));
    structure_.prospect_ = Prospect::kLooking;
  }

  /// Runs a method that is all but sure to solve a part. It gives no sides if it cannot after all.
  template <class Solve>
  std::optional<Bits> solved_by(std::string_view method, Prospect prospect, Solve solve) {
    structure_.prospect_ = prospect;
    Bits sides = solve();
    structure_.prospect_ = Prospect::kLooking;
    if (sides.size() == 0) return std::nullopt;
    structure_.credit(method, sides.size());
    return sides;
  }

  std::optional<Bits> by_elimination(const Graph& part, std::uint32_t root, EliminationTree tree) {
    const double entries = tree.cost();
    if (std::isinf(entries)) return std::nullopt;
    const bool is_quick = entries <= kFewEntries / 8 * static_cast<double>(part.size());
    const Prospect prospect = is_quick                  ? Prospect::kQuick
                              : entries <= kManyEntries ? Prospect::kSure
                                                        : Prospect::kLong;
    return solved_by(kByElimination, prospect, [&] {
      const auto plan = BucketElimination::plan(tree, HUGE_VAL, work_limit_);
      return BucketElimination(part, root, std::move(tree), plan, work_limit_)
          .lift(Bits(1), work_limit_);
    });
  }

  /// The anchor of a QUBO is its last vertex, and is not the root if there are very few fields.
  std::optional<Bits> by_flow(const Graph& part, std::uint32_t root, std::uint32_t last) {
    if (auto colouring = satisfying_colouring(part, kNoVertex, work_limit_))
      return solved_by(kByColouring, Prospect::kQuick, [&] { return colouring->sides; });
    for (const std::uint32_t hub : {root, last}) {
      const auto colouring = part.edge_count() <= kMostEdgesForAMinCut
                                 ? satisfying_colouring(part, hub, work_limit_)
                                 : std::nullopt;
      if (!colouring) continue;
      return solved_by(kByMinCut, Prospect::kQuick,
                       [&] { return submodular_optimum(part, hub, *colouring, work_limit_); });
    }
    return std::nullopt;
  }

  /// By `rule`. If that order is costly but will do, the other rules may give a better one.
  std::optional<Bits> by_best_order(const Graph& part, std::uint32_t root, Rule rule) {
    EliminationTree best(part, root, rule, work_limit_);
    for (const Rule other : {Rule::kMinDegree, Rule::kMinFill}) {
      if (other <= rule || std::isinf(best.cost()) ||
          best.cost() <= 32 * kFewEntries * static_cast<double>(part.size()))
        continue;
      structure_.prospect_ = Prospect::kSure;
      EliminationTree tree(part, root, other, work_limit_);
      if (tree.cost() < best.cost()) best = std::move(tree);
    }
    return by_elimination(part, root, std::move(best));
  }

  std::optional<Bits> by_matching(const Graph& part, std::uint32_t root) {
    if (!may_be_planar(part, work_limit_)) return std::nullopt;
    EliminationTree sweep(part, root, Rule::kSweep, work_limit_);
    if (sweep.cost() <= kFewEntries * static_cast<double>(part.size()))
      return by_elimination(part, root, std::move(sweep));
    return solved_by(kByMatching, Prospect::kSure,
                     [&] { return planar_optimum(part, work_limit_); });
  }

  std::optional<Bits> solve_part(const Graph& part, std::uint32_t root, std::uint32_t last,
                                 Rule rule) {
    std::optional<Bits> sides = rule == Rule::kSweep ? by_flow(part, root, last) : std::nullopt;
    if (!sides && rule == Rule::kSweep) sides = by_matching(part, root);
    const bool may_be_narrow = part.edge_count() <= (EliminationTree::kWidest + 1) * part.size();
    return !sides && may_be_narrow ? by_best_order(part, root, rule) : sides;
  }

  /// With the first rule it tries every method, and with the others only a better order of
  /// elimination.
  bool solve_parts(Rule rule) {
    const Graph& whole = graph();
    const Parts parts(whole, work_limit_);
    std::vector<Tie> ties(whole.size());
    for (std::uint32_t v = 0; v < whole.size(); ++v) ties[v] = {v, false};
    std::vector<std::uint32_t> places(whole.size());
    std::size_t settled = 0;
    for (std::size_t k = 0; k < parts.count(); ++k) {
      std::vector<std::uint32_t> vertices = parts.vertices(k);
      std::optional<Bits> sides;
      std::size_t root = 0;
      if (vertices.size() == whole.size()) {
        std::iota(vertices.begin(), vertices.end(), 0);
        root = parts.joint;
        sides = solve_part(whole, parts.joint, vertices.back(), rule);
      } else if (vertices.size() > 1) {
        const Graph part = induced(whole, vertices, places, work_limit_);
        const std::uint32_t hub = parts.touches_joint[k] ? 0 : Parts(part, work_limit_).joint;
        sides = solve_part(part, hub, places[std::ranges::max(vertices)], rule);
      }
      if (!sides) continue;
      settled += parts.size(k);
      const std::uint32_t to = parts.touches_joint[k] ? parts.joint : Presolve::kNobody;
      for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (vertices[i] != parts.joint) ties[vertices[i]] = {to, (*sides)[i] != (*sides)[root]};
      }
    }
    if (!is_worthwhile(settled, whole.size())) return false;
    reduce_by(std::move(ties));
    return true;
  }

  /// On the graph as it was given, since presolve breaks up faces.
  bool solve_as_a_lattice() {
    const Graph& given = structure_.graph_;
    if (structure_.found() > 1) return false;
    const std::optional<Surface> lattice = lattice_of(given, work_limit_);
    if (!lattice) return false;
    const Reduction<Graph>& presolve = *structure_.reductions_[0];
    Assignment& best = structure_.best_;
    structure_.prospect_ = Prospect::kSure;
    solve_lattice(given, *lattice, work_limit_, [&](const LatticeResult& result) {
      structure_.bound_ = std::min(structure_.bound_, result.bound);
      structure_.credit(kByMatching, 0);
      if (result.best.value > INT64_MIN && result.best.value - presolve.constant() > best.value)
        best = restrict_assignment(presolve, result.best.bits, {});
    });
    structure_.prospect_ = Prospect::kLooking;
    if (best.value + presolve.constant() < structure_.bound_) return false;
    structure_.credit(kByMatching, given.size());
    reduce_by(ties_to(best.bits));
    return true;
  }

  [[nodiscard]] std::uint32_t hub() const { return Parts::joint_of(graph()); }

  /// It is called for either kind of graph, the promising ones first.
  bool fix_by_roof(bool is_promising) {
    const Graph& whole = graph();
    const std::uint32_t root = hub();
    if (whole.edge_count() > kMostEdgesForARoof) return false;
    std::int64_t twice = 0;
    for (std::size_t v = 0; v < whole.size(); ++v) twice += whole.strength(v);
    work_limit_.count(whole.edge_count());
    if (whole.strength(root) < twice / 2 / kWeightPerField) return false;
    if (is_promising != (whole.strength(root) >= twice / 2 / kWeightPerStrongField &&
                         whole.edge_count() <= kEdgesPerVertexForARoof * whole.size() &&
                         whole.edge_count() >= kLeastEdgesForAnEarlyRoof))
      return false;
    structure_.prospect_ = is_promising ? Prospect::kQuick : Prospect::kLooking;
    const Roof roof = roof_duality(whole, root, work_limit_);
    structure_.prospect_ = Prospect::kLooking;
    const std::int64_t bound = structure_.constant_of(structure_.found()) +
                               rounded_down(positive_weight(whole, work_limit_) - roof.least_loss,
                                            cut_grain(whole, work_limit_));
    structure_.bound_ = std::min(structure_.bound_, bound);
    std::vector<Tie> ties(whole.size());
    std::size_t fixed = 0;
    for (std::uint32_t v = 0; v < whole.size(); ++v) {
      ties[v] = {roof.is_fixed[v] ? root : v, roof.sides[v]};
      fixed += roof.is_fixed[v] ? 1 : 0;
    }
    const bool reduces = is_worthwhile(fixed, whole.size());
    structure_.credit(kByRoof, reduces ? fixed : 0);
    if (reduces) reduce_by(std::move(ties));
    return reduces;
  }

  bool eliminate_what_is_narrow() {
    const Graph& whole = graph();
    const std::uint32_t root = hub();
    EliminationTree tree(whole, root, Rule::kMinDegree, work_limit_);
    const auto plan = BucketElimination::plan(tree, 4 * kFewEntries, work_limit_);
    if (!is_worthwhile(plan.vertices, whole.size(), kVerticesPerNarrowGain) ||
        plan.entries > 4 * kManyEntries)
      return false;
    structure_.prospect_ = Prospect::kSure;
    auto rest =
        std::make_unique<BucketElimination>(whole, root, std::move(tree), plan, work_limit_);
    const std::size_t removed = whole.size() - rest->core().size();
    structure_.prospect_ = Prospect::kLooking;
    if (!is_worthwhile(removed, whole.size(), kVerticesPerNarrowGain)) return false;
    auto presolve = std::make_unique<Presolve>(rest->core(), true, work_limit_);
    structure_.credit(kByElimination, removed);
    structure_.reductions_.push_back(std::move(rest));
    structure_.reductions_.push_back(std::move(presolve));
    return true;
  }

  Structure& structure_;
  WorkLimit work_limit_;
};

Structure::Structure(const Graph& graph, bool reduces, WorkLimit work_limit) : graph_(graph) {
  const auto colouring = reduces && graph.edge_count() >= kLeastToColourFirst
                             ? satisfying_colouring(graph, kNoVertex, work_limit)
                             : std::nullopt;
  reductions_.push_back(
      colouring ? std::make_unique<Presolve>(graph, ties_to(colouring->sides), work_limit)
                : std::make_unique<Presolve>(graph, reduces, work_limit));
  if (colouring) credit(kByColouring, graph.size());
}

void Structure::examine(WorkLimit work_limit) {
  Examination(*this, work_limit).run();
}

std::int64_t Structure::constant_of(std::size_t count) const {
  std::int64_t sum = 0;
  for (std::size_t k = 0; k < count; ++k) sum += reductions_[k]->constant();
  return sum;
}

Bits Structure::lift(const Bits& core_sides, WorkLimit work_limit) const {
  Bits sides = core_sides;
  for (std::size_t k = adopted_; k-- > 0;) sides = reductions_[k]->lift(sides, work_limit);
  return sides;
}

Bits Structure::restrict(const Bits& sides) const {
  Bits core_sides = sides;
  for (std::size_t k = 0; k < adopted_; ++k) core_sides = reductions_[k]->restrict(core_sides);
  return core_sides;
}

void Structure::credit(std::string_view method, std::size_t vertices) {
  if (vertices <= most_settled_ && !method_.empty()) return;
  method_ = method;
  most_settled_ = vertices;
}

}  // namespace vlr::exact
