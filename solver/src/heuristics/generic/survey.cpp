#include "heuristics/generic/survey.hpp"

#include <algorithm>
#include <cmath>

#include "vlr/max_cut.hpp"
#include "vlr/random.hpp"

namespace vlr::generic {
namespace {

// Nearly all of a descent is done by then. A black box pays a call for each variable and pass.
constexpr int kMostPasses = 8;
constexpr int kMostPassesByCalls = 3;

template <class State, class WorkOf>
LocalOptimum descend(State state, LocalOptimum end, int passes, WorkLimit work_limit,
                     WorkOf work_of) {
  std::vector<std::int64_t> losses;  // Those that the last pass met.
  for (bool has_moved = true; has_moved && passes > 0; --passes) {
    has_moved = false;
    losses.clear();
    for (std::size_t v = 0; v < state.size(); ++v) {
      work_limit.count(work_of(v));
      const std::int64_t gain = state.gain(v);
      if (gain < 0) losses.push_back(-gain);
      if (gain <= 0) continue;
      state.flip(v);
      end.bits.flip(v);
      has_moved = true;
    }
  }
  end.value = state.value();
  end.score = score_of(state);
  if (losses.empty()) return end;
  const auto quartile = losses.begin() + std::ssize(losses) / 4;
  std::nth_element(losses.begin(), quartile, losses.end(), work_limit.less());
  end.small_loss = std::min(*quartile, kMaxTotalWeight);
  return end;
}

}  // namespace

LocalOptimum descend_from(const SearchContext& context, const Bits& bits) {
  const WorkLimit work_limit = context.work_limit();
  if (const SearchSpace* space = context.space) {
    return descend(state_at(*space, bits, work_limit), {.bits = bits, .small_loss = space->unit()},
                   context.is_black_box() ? kMostPassesByCalls : kMostPasses, work_limit,
                   [work = space->costs().flip / 16](std::size_t /*v*/) { return work; });
  }
  const Graph& graph = *context.graph;
  const auto work_of = [&](std::size_t v) { return 1 + graph.degree(v); };
  return descend(moved_to(MaxCut(graph), bits, work_limit, work_of),
                 {.bits = bits, .small_loss = graph.typical_weight()}, kMostPasses, work_limit,
                 work_of);
}

double typical_gain(const SearchContext& context) {
  constexpr double kRootOfHalfPi = 1.2533141373155;
  const SearchSpace& space = *context.space;
  WorkLimit work_limit = context.work_limit();
  const FlipState state = state_at(space, Random(~context.seeds[0]).bits(space.size()), work_limit);
  double sum = 0;
  double count = 0;
  for (std::size_t v = 0; v < space.size(); ++v) {
    work_limit.count(space.costs().gain / 16 + 1);
    const std::int64_t gain = state.gain(v);
    sum += std::abs(static_cast<double>(gain));
    count += gain != 0 ? 1 : 0;
  }
  return count > 0 ? kRootOfHalfPi * sum / count : static_cast<double>(space.unit());
}

}  // namespace vlr::generic
