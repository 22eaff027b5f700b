// The rank-two relaxation of Burer, Monteiro and Zhang (2002), the classic fast heuristic that a
// new one for Max-cut is set against. Each vertex is an angle; a round descends on the angles, cuts
// the circle by its best line, and polishes that cut by flips.
#include <algorithm>

#include "heuristics/graph/gains/episodic_search.hpp"
#include "paper/factories.hpp"
#include "paper/rivals/angles.hpp"

namespace vlr::gains {
namespace {

template <class Key>
class Circut final : public EpisodicSearch {
 public:
  explicit Circut(const SearchContext& context)
      : EpisodicSearch(context),
        table_(couplings_of(context), context.kernel, context.work_limit()),
        angles_(*context.graph, context.work_limit()),
        rounds_(static_cast<std::uint64_t>(context.parameters.at("rounds"))),
        noise_(context.parameters.at("noise")) {}

  void step() override {
    table_.charge(angles_.ticks_per_pass());
    if (is_descending_) {
      if (!(is_descending_ = angles_.descend())) end_round();
      return;
    }
    is_descending_ = true;
    if (const Assignment* given = given_start()) return angles_.start(given->bits, noise_, random_);
    if (best_ > INT64_MIN) return angles_.start(table_.sides(), noise_, random_);
    angles_.start(table_.sides(), 1, random_);
    if (best().value == INT64_MIN) take_best_line();
  }
  [[nodiscard]] std::uint64_t ticks() const override { return table_.ticks(); }

  void transfer(Serialiser& serialiser) override {
    EpisodicSearch::transfer(serialiser);
    serialiser(table_, angles_, best_, idle_rounds_, is_descending_);
  }

 private:
  void end_round() {
    take_best_line();
    for (int pass = 0; pass < 3; ++pass) {
      while (flip_vertices(1)) continue;
      flip_vertices(0);
    }
    while (flip_vertices(1) || flip_edges()) continue;
    const Assignment cut = table_.cut();
    report(cut);
    end_episode(cut);
    idle_rounds_ = cut.value > best_ ? 0 : idle_rounds_ + 1;
    best_ = idle_rounds_ < rounds_ ? std::max(best_, cut.value) : INT64_MIN;
  }

  void take_best_line() {
    const Couplings& couplings = table_.couplings();
    Angles::Turn turn = angles_.turn_from(couplings.has_hub() ? couplings.hub : 0);
    table_.charge(kTicksPerSortedAngle * table_.size());
    table_.move_to(turn.sides);
    std::int64_t best = table_.value();
    std::size_t best_count = 0;
    for (std::size_t count = 0; count < turn.order.size();) {
      table_.flip_and_count(turn.order[count++]);
      if (table_.value() > best) std::tie(best, best_count) = std::pair(table_.value(), count);
    }
    for (std::size_t k = 0; k < best_count; ++k) turn.sides.flip(turn.order[k]);
    table_.move_to(turn.sides);
    report(table_.cut());
  }

  /// Flips each vertex that gains at least `least`. True if the cut has risen.
  bool flip_vertices(Key least) {
    const std::int64_t before = table_.value();
    for (std::size_t v = 0; v < table_.size(); ++v) {
      work_limit_.count();
      if (table_.is_free(v) && table_.gain(v) >= least) table_.flip_and_count(v);
    }
    table_.charge(kTicksPerArc * table_.size());
    return table_.value() > before;
  }

  /// Flips both ends of each edge for which that gains. True if the cut has risen.
  bool flip_edges() {
    const std::int64_t before = table_.value();
    const Graph& graph = table_.couplings().graph;
    graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
      work_limit_.count();
      if (!table_.is_free(u) || !table_.is_free(v)) return;
      const std::int64_t own = table_.sides()[u] == table_.sides()[v] ? weight : -weight;
      if (std::int64_t{table_.gain(u)} + table_.gain(v) <= 2 * own) return;
      table_.flip_and_count(u);
      table_.flip_and_count(v);
    });
    table_.charge(kTicksPerPairedEdge * graph.edge_count());
    return table_.value() > before;
  }

  GainTable<Key> table_;
  Angles angles_;
  std::uint64_t rounds_;
  double noise_;
  std::int64_t best_ = INT64_MIN;  // The best value since the last fresh start.
  std::uint64_t idle_rounds_ = 0;
  bool is_descending_ = false;
};

}  // namespace

std::unique_ptr<Subsolver> make_circut(const SearchContext& context) {
  return make_for_keys<Circut>(context);
}

}  // namespace vlr::gains
