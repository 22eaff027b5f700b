#include "paper/independent_runs.hpp"

#include "vlr/large_vectors.hpp"

namespace vlr {

std::uint64_t step_length(const Graph& graph, std::uint64_t evaluations,
                          std::size_t work_per_visit) {
  constexpr std::uint64_t kMostWork = 1 << 21;
  constexpr std::uint64_t kWorkBetweenSweeps = 512;
  const std::uint64_t n = graph.size();
  const auto work_before = [&](std::uint64_t visits) {
    const auto neighbours = graph.neighbours(visits % n).data() - graph.neighbours(0).data();
    return visits / n * (2 * graph.edge_count() + kWorkBetweenSweeps) +
           static_cast<std::uint64_t>(neighbours) + visits * work_per_visit;
  };
  const std::uint64_t from = evaluations % n;
  std::uint64_t length = 1 << 16;
  while (length > 1 && work_before(from + length) - work_before(from) > kMostWork) length /= 2;
  return length;
}

std::vector<RunState> first_states(const SearchContext& context, const ClimbSettings& settings) {
  const WorkLimit work_limit = context.work_limit();
  if (const SearchSpace* space = context.space) {
    std::int64_t score = 0;
    RunState run = start_run(space->size(), context.seeds[0], settings, [&](const Bits& x) {
      const FlipState state = state_at(*space, x, work_limit);
      score = state.score();
      return state.value();
    });
    run.improvements.note({0, run.result.best = score}, 1);
    return {run};
  }
  const Graph& graph = *context.graph;
  std::vector<RunState> runs;
  Aligned<std::uint64_t> words;
  assign_zeros(words, graph.size(), work_limit);
  for (const std::uint64_t seed : context.seeds) {
    runs.push_back(start_run(graph.size(), seed, settings, [](const Bits&) { return 0; }));
    lanes::insert_lane(runs.back().x, runs.size() - 1, words.data(), work_limit);
  }
  const auto cuts = lanes::cuts_of_lanes(graph, words.data(), runs.size(), work_limit);
  for (std::size_t lane = 0; lane < runs.size(); ++lane) {
    runs[lane].threshold = runs[lane].y_value = runs[lane].result.best = cuts[lane];
    runs[lane].improvements.note({0, cuts[lane]}, 1);
  }
  return runs;
}

}  // namespace vlr
