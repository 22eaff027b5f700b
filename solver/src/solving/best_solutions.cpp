#include "solving/best_solutions.hpp"

#include <algorithm>
#include <set>

#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

constexpr std::size_t kMostWork = 4'000'000;

std::int64_t score_beside(FlipState& state, std::size_t v) {
  state.flip(v);
  const std::int64_t score = state.score();
  state.flip(v);
  return score;
}

/// Offers `best` the solutions that are one flip from its own, beginning with those of the best.
void add_neighbours(const SearchSpace& space, SolutionPool& best, const ShouldPause& should_hurry,
                    const ShouldPause& should_stop) {
  const Graph* graph = space.as_graph();
  const std::size_t terms = graph != nullptr ? graph->edge_count() : space.problem().term_count();
  std::set<std::vector<std::uint64_t>> expanded;
  std::vector<std::pair<std::int64_t, std::size_t>> losses;
  for (std::size_t work = 0, rank = 0; rank < best.assignments().size(); ++rank) {
    const bool is_full = best.assignments().size() == best.count();
    if ((is_full && (work > kMostWork || should_hurry())) || should_stop()) return;
    const auto words = best.assignments()[rank].bits.words();
    work += 50 + words.size();
    if (!expanded.emplace(words.begin(), words.end()).second) continue;
    const Assignment found = best.assignments()[rank];
    losses.clear();
    const auto state =
        graph != nullptr ? nullptr : std::make_unique<FlipState>(state_at(space, found.bits, {}));
    for (std::size_t v = 0; v < space.size(); ++v) {
      if (state && v % 1024 == 1023 && should_stop()) return;
      const std::int64_t gain =
          state ? score_beside(*state, v) - found.value : graph->gain(found.bits, v);
      if (space.is_feasible(found.value + gain) && best.would_take(found.value + gain))
        losses.emplace_back(-gain, v);
    }
    const std::size_t count = std::min(losses.size(), best.count());
    std::partial_sort(losses.begin(), losses.begin() + static_cast<std::ptrdiff_t>(count),
                      losses.end());
    for (std::size_t k = 0; k < count && !should_stop(); ++k) {
      Assignment neighbour = {found.value - losses[k].first, found.bits};
      neighbour.bits.flip(losses[k].second);
      best.offer(std::move(neighbour));
    }
    work += 2 * terms + space.size() + count * (50 + best.count());
    if (count > 0 && losses[0].first < 0) rank = SIZE_MAX;  // A better one came in: start over.
  }
}

}  // namespace

std::vector<Solution> best_solutions(const SearchSpace& space, SolutionPool assignments,
                                     const ShouldPause& should_hurry,
                                     const ShouldPause& should_stop) {
  const AnyProblem& problem = space.problem();
  if (!problem.is_black_box()) add_neighbours(space, assignments, should_hurry, should_stop);
  std::vector<Solution> solutions;
  for (Assignment& found : assignments.release()) {
    if (!space.is_feasible(found.value)) break;
    const bool is_cheap = solutions.size() * problem.term_count() <= kMostWork && !should_hurry();
    const auto known = is_cheap ? std::nullopt : space.known_value(found.value);
    if (!is_cheap && !known && should_stop()) break;
    solutions.push_back({known ? *known : space.checked_value(found.bits, found.value),
                         space.solution_of(found.bits)});
    found = {};  // The next solution takes its memory.
  }
  std::stable_sort(solutions.begin(), solutions.end(), [&](const Solution& a, const Solution& b) {
    return is_better(a.value, b.value, problem.sense());
  });
  if (!problem.is_black_box()) solutions[0].value = problem.value(solutions[0].solution);
  return solutions;
}

}  // namespace vlr
