#include "exact/relaxation/cut_bound.hpp"

#include <algorithm>

#include "exact/relaxation/cholesky.hpp"
#include "exact/relaxation/interior_point.hpp"
#include "exact/relaxation/multipliers.hpp"
#include "exact/relaxation/unit_vectors.hpp"

namespace vlr::relaxation {
namespace {

constexpr std::size_t kFirstRank = 24;
constexpr std::uint64_t kMostSweeps = 1 << 16;
constexpr std::uint64_t kMostLanczosSteps = 1500;

/// Proves the smallest shift that it can, from `shift` upwards.
void prove(CutBound& bound, const Cholesky& cholesky, const Multipliers& multipliers, double shift,
           WorkLimit work_limit) {
  for (; multipliers.bound(shift, cholesky.margin()) < bound.proved && shift < 1e6; shift *= 3) {
    if (!cholesky.succeeds(multipliers.shifted(shift), work_limit)) continue;
    bound.proved = multipliers.bound(shift, cholesky.margin());
    return;
  }
}

using AllowedGap = std::function<double(const CutBound&)>;

bool finish_from_inside(CutBound& bound, const Graph& graph, double margin,
                        const AllowedGap& allowed_gap, WorkLimit work_limit) {
  InteriorPoint method(graph, work_limit);
  for (int steps = 0; steps < 250 && method.step(); ++steps) {
    const Multipliers multipliers(graph, method.diagonal(), work_limit);
    bound.proved = std::min(bound.proved, multipliers.bound(0, margin));
    const double reached =
        std::max(bound.reached.value_or(0), multipliers.half_weight() + method.excess());
    bound.reached = reached;
    if (bound.proved - reached <= allowed_gap(bound) + 2 * margin * bound.scale) return true;
  }
  return false;
}

}  // namespace

// In rounds of growing length, so that a time limit wastes only a share of the work. A round ends
// with a proof if that costs no more than the sweeps so far, or if it would be the last.
bool tighten(CutBound& bound, const Graph& graph, const AllowedGap& allowed_gap,
             WorkLimit work_limit) {
  UnitVectors vectors(graph, UnitVectors::useful_rank(graph, kFirstRank), 1, work_limit);
  std::optional<Cholesky> cholesky;
  double last_gap = HUGE_VAL;
  for (std::uint64_t sweeps = 10; sweeps < kMostSweeps; sweeps += sweeps * 2 / 3) {
    const bool is_first = vectors.sweeps() == 0;
    while (vectors.sweeps() < sweeps) vectors.sweep();
    UnitVectors::Pulls pulls = vectors.pulls();
    const Multipliers multipliers(graph, std::move(pulls.lengths), work_limit);
    const double reached = multipliers.half_weight() + pulls.excess;
    bound.reached = reached;
    bound.scale = multipliers.scale();
    const double allowed = allowed_gap(bound);
    if (bound.proved - reached <= allowed) return true;

    const std::uint64_t steps = std::min(4 * sweeps, kMostLanczosSteps);
    const auto [least, safe] = multipliers.estimate_shift(steps, sweeps, work_limit);
    bound.estimate = std::min(bound.estimate, multipliers.bound(safe, 0));
    const double gap = multipliers.bound(least, 0) - reached;
    const auto spent = static_cast<double>(sweeps * vectors.work_per_sweep());
    if (is_first) cholesky = Cholesky::plan(graph, work_limit);
    if (!cholesky) {
      const double uncertainty = (safe - least) * multipliers.scale();
      if (steps == kMostLanczosSteps && gap <= std::max(allowed, uncertainty / 4)) return true;
    } else if (gap <= allowed / 2 || cholesky->work() <= spent) {
      prove(bound, *cholesky, multipliers, 1.2 * least + allowed / 4 / multipliers.scale(),
            work_limit);
      if (bound.proved - reached <= allowed + 2 * cholesky->margin() * bound.scale) return true;
    }
    if (cholesky && graph.size() <= InteriorPoint::kMostVertices &&
        InteriorPoint::work(graph) < 50 * spent && sweeps >= 500) {
      return finish_from_inside(bound, graph, cholesky->margin(), allowed_gap, work_limit);
    }
    // With too low a rank, the vectors settle but the gap stays.
    const std::size_t wider = UnitVectors::useful_rank(graph, vectors.rank() + kFirstRank);
    if (sweeps > 50 && gap > std::max(allowed, 0.7 * last_gap) && wider > vectors.rank()) {
      vectors.widen(wider);
      last_gap = HUGE_VAL;
    } else {
      last_gap = gap;
    }
  }
  return false;
}

}  // namespace vlr::relaxation
