// A program written against commit b30a40a, which uses all that its headers had added. It must
// compile and pass, unchanged, with every later release. Its numbers are optima, or those that
// b30a40a gives for `vlr`.
#include <array>
#include <cmath>
#include <cstdio>
#include <future>
#include <stdexcept>
#include <string>

#include "vlr/max_cut.hpp"
#include "vlr/reference.hpp"
#include "vlr/solve.hpp"

using namespace vlr;  // So that a new name of the library would clash with these.
struct Problem : MaxCut {
  using MaxCut::MaxCut;
};

namespace {

void require(bool holds, int line = __builtin_LINE()) {
  if (!holds) throw std::logic_error("broken at line " + std::to_string(line));
}

Model pentagon() {
  return Model::max_cut(
      {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {.i = 4, .j = 0, .weight = 1}});
}

void use_models() {
  Model model;
  require(model.variables() == 0 && kMaxVariables >= 20'000'000 && kMaxTerms >= 200'000'000);
  model = Model(Objective::kBinary, {{1, 0, 2.5}, {1, 1, -1}}, 3, 4).with_sense(Sense::kMaximize);
  require(model.objective() == Objective::kBinary && model.sense() == Sense::kMaximize);
  require(model.variables() == 4 && model.term_count() == 2 && to_double(model.offset()) == 3);
  double sum = 0;
  model.for_each_term([&](std::uint32_t, std::uint32_t, const Number& w) { sum += to_double(w); });
  require(sum == 1.5 && same_value(model.value(Bits(4)), 3) && reaches(2, 3.0, Sense::kMinimize));
  require(Model::ising({{0, 0, 2}}, 1).objective() == Objective::kSpin);
  require(std::get<std::int64_t>(solve(Model::qubo({{0, 0, -2}}, 1)).exact_value) == -1);
}

void use_solve() {
  bool has_progressed = false;
  const std::stop_source stop;
  const SolveOptions options = {.seconds = kDefaultSeconds,
                                .evaluations = kMaxEvaluations,
                                .target = 5,
                                .threads = std::min(available_threads(), kMaxThreads),
                                .seed = 2,
                                .progress =
                                    [&](const Progress& now) {
                                      has_progressed = now.value <= 4 && now.seconds >= 0 &&
                                                       now.evaluations <= kMaxEvaluations;
                                    },
                                .stop = stop.get_token(),
                                .algorithm = std::string(kDefaultAlgorithm),
                                .parameters = {{"islands", 1}},
                                .runs = std::min<std::uint64_t>(1, kMaxRunsOfASolve),
                                .kernel = fastest_kernel(),
                                .starts = {Bits(5)},
                                .solutions = std::min<std::size_t>(2, kMaxSolutions),
                                .bound = true};
  options.check();
  // Both ways to name the function need it to have no overload.
  Answer (*const pointer)(const Model&, const SolveOptions&) = solve;
  const Answer answer = std::async(solve, pentagon(), options).get();
  require(has_progressed && answer.value == 4 &&
          pentagon().value(answer.solution) == answer.exact_value);
  require(answer.stop_reason == StopReason::kOptimal && answer.is_optimal() && answer.gap() == 0);
  require(answer.seconds > 0 && answer.runs == 1 && answer.lost_precision == 0 &&
          !answer.method.empty());
  const auto& [value, solution] = answer.solutions.at(1);
  require(to_double(value) == 4 && solution != answer.solution && answer.bound.has_value());
  require(pointer(pentagon(), {.evaluations = 100, .algorithm = "vlr"}).evaluations == 100);
  std::string names;
  for (const StopReason reason :
       {StopReason::kSeconds, StopReason::kEvaluations, StopReason::kTarget,
        StopReason::kInterrupted, StopReason::kOptimal})
    names += stop_reason_name(reason);
  require(names == "secondsevaluationstargetinterruptedoptimal");
}

void use_bound() {
  const Bound found = bound(pentagon(), BoundOptions{.seconds = kDefaultBoundSeconds, .stop = {}});
  require(std::abs(found.value - 4.5225) < 1e-3 && found.is_proved && found.proved_value >= 4.52);
  require(found.limit == Number(4) && found.step == 1 && found.relaxation <= found.value);
  require(found.is_met_by(4) && found.gap_to(3) == 1 && found.seconds >= 0);
  std::string names = end_name(found.end);
  for (const auto end :
       {Bound::End::kSolved, Bound::End::kStalled, Bound::End::kSeconds, Bound::End::kInterrupted})
    names += end_name(end);
  require(names == "solvedsolvedstalledsecondsinterrupted");
}

void use_hosted_searches() {
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v < 101; ++v)
    edges.insert(edges.end(), {{v, (v + 1) % 101}, {v, (v * v + 7) % 101}});
  const Heartbeat heartbeat = [] {};
  const Graph::Batches batches = [&](const auto& take) { take(edges); };
  const Graph graph = Graph::from_batches(101, batches, heartbeat);
  require(graph.edge_count() == Graph(101, edges, heartbeat).edge_count());
  const Host host = {.heartbeat = heartbeat, .for_each = [](std::size_t count, const auto& work) {
                       for (std::size_t i = 0; i < count; ++i) work(i);
                     }};
  const std::array<std::uint64_t, 1> seeds = {3};
  const auto tabu = start_hosted_search(host, graph, "tabu", seeds);
  tabu->keep(2);
  tabu->offer(Bits(101));
  tabu->advance(10'000'000);
  const Cut cut = tabu->kept().at(0);
  require(graph.cut(cut.sides) == cut.value && !tabu->is_optimal() && tabu->finder().empty());

  const Algorithm& chosen = find_algorithm("vlr");
  require(chosen.revision == 1 && !chosen.evaluation.empty() && chosen.label.empty());
  const auto search = chosen.start({graph, chosen.resolve({}), seeds, Kernel::kScalar, host});
  search->advance(5000);
  const RunState run = start_run(101, 3, {}, [&](const Bits& x) { return graph.cut(x); });
  Problem problem(graph);
  for (std::size_t v = 0; v < 101; ++v) {
    if (run.x[v]) problem.flip(v);
  }
  Reference<Problem> reference(std::in_place, problem, run);
  reference.vlr_main(5000);
  const ImprovementLog& log = reference.state().improvements;
  require(log.entries() == search->improvements(0) &&
          log.entries().size() <= ImprovementLog::kCapacity);
  require(log.entries().back() == Improvement{.evaluations = 4522, .best = 145});
}

}  // namespace

int main() {
  try {
    use_models();
    use_solve();
    use_bound();
    use_hosted_searches();
  } catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
  }
}
