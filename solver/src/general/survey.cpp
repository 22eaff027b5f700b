#include "general/survey.hpp"

#include <algorithm>
#include <cmath>

#include "vlr/max_cut.hpp"
#include "vlr/random.hpp"

namespace vlr::general {
namespace {

// Nearly all of a descent is done by then. A black box pays a call for each variable and pass.
constexpr int kMostPasses = 8;
constexpr int kMostPassesByCalls = 3;

Bits random_solution(const Launch& launch, std::size_t size) {
  const bool is_own = launch.space != nullptr && launch.space->problem().is_black_box();
  return Random(is_own ? ~launch.seeds[0] : 0).bits(size);
}

/// Those that the last pass of a descent met.
template <class State, class WorkOf>
std::vector<std::int64_t> losses_after_descent(State state, int passes, WorkLimit work_limit,
                                               WorkOf work_of) {
  std::vector<std::int64_t> losses;
  for (bool has_moved = true; has_moved && passes > 0; --passes) {
    has_moved = false;
    losses.clear();
    for (std::size_t v = 0; v < state.size(); ++v) {
      work_limit.count(work_of(v));
      const std::int64_t gain = state.gain(v);
      if (gain < 0) losses.push_back(-gain);
      if (gain > 0) state.flip(v);
      has_moved = has_moved || gain > 0;
    }
  }
  return losses;
}

}  // namespace

std::int64_t small_loss(const Launch& launch) {
  WorkLimit work_limit = launch.host.work_limit();
  const SearchSpace* space = launch.space;
  std::vector<std::int64_t> losses;
  if (space != nullptr) {
    losses = losses_after_descent(
        state_at(*space, random_solution(launch, space->size()), work_limit),
        space->problem().is_black_box() ? kMostPassesByCalls : kMostPasses, work_limit,
        [work = space->costs().flip / 16](std::size_t /*v*/) { return work; });
  } else {
    const Graph& graph = launch.graph;
    const auto work_of = [&](std::size_t v) { return 1 + graph.degree(v); };
    losses = losses_after_descent(
        moved_to(MaxCut(graph), random_solution(launch, graph.size()), work_limit, work_of),
        kMostPasses, work_limit, work_of);
  }
  if (losses.empty()) return space != nullptr ? space->unit() : launch.graph.typical_weight();
  const auto quartile = losses.begin() + std::ssize(losses) / 4;
  std::nth_element(losses.begin(), quartile, losses.end(), work_limit.less());
  return std::min(*quartile, kMaxTotalWeight);
}

double typical_gain(const Launch& launch) {
  constexpr double kRootOfHalfPi = 1.2533141373155;
  const SearchSpace& space = *launch.space;
  WorkLimit work_limit = launch.host.work_limit();
  const FlipState state = state_at(space, random_solution(launch, space.size()), work_limit);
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

}  // namespace vlr::general
