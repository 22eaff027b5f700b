#include "solving/portfolio/methods.hpp"

#include <algorithm>
#include <cmath>

#include "quadratic/gains/couplings.hpp"
#include "quadratic/population/sliced_graph.hpp"
#include "vlr/random.hpp"

namespace vlr::portfolio {
namespace {

// The floor under a method's score. It trades the leader's share of the work against how soon a
// late starter is noticed.
constexpr double kLeastScore = 0.03;
// A step of tabu search reads every gain.
constexpr std::size_t kMostVerticesForTabu = 20'000;
// Beyond these, 512 replicas take too long to cool, and too much memory.
constexpr std::size_t kMostVerticesForPopulation = 200'000;
constexpr double kMostLinksForPopulation = 2e7;
// The floor under the score of `population`: at one tick an evaluation; at most; the size past
// which it falls; and what it is divided by on a graph with a hub. docs/auto.md says what they were
// tuned on.
constexpr double kPopulationTrust = 2.1;
constexpr double kMostTrust = 4;
constexpr double kVerticesAtFullTrust = 20'000;
constexpr double kHubDistrust = 10;

/// The launch's parameters that the algorithm has too, after those that are `fixed`.
Parameters parameters_for(const Algorithm& algorithm, const Launch& launch, Parameters fixed) {
  for (const Parameter& parameter : algorithm.parameters) {
    const auto found = launch.parameters.find(parameter.name);
    if (found != launch.parameters.end()) fixed.insert(*found);
  }
  return algorithm.resolve(fixed);
}

/// Its first anneals lose to those of a single replica, and it wins later. So it is trusted in
/// advance, and the more so the cheaper its replicas are. Under penalties it is not.
void rate_population(Method& method, const gains::Couplings& couplings, double links) {
  const auto vertices = static_cast<double>(couplings.graph.size());
  method.ticks_an_evaluation = (links / vertices + gains::kLinksAnEvaluation) / gains::kLinksATick;
  method.set_up_ticks = gains::kTicksToSetUpALink * links;
  method.mixes_imports = true;
  const double trust = kPopulationTrust / method.ticks_an_evaluation *
                       std::min(1.0, kVerticesAtFullTrust / vertices);
  method.least_score =
      std::clamp(couplings.has_hub() ? trust / kHubDistrust : trust, kLeastScore, kMostTrust);
}

}  // namespace

std::vector<Method> methods_for(const Launch& launch) {
  const Graph& graph = launch.graph;
  const WorkLimit work_limit = launch.host.work_limit();
  const auto couplings = std::make_shared<const gains::Couplings>(graph, work_limit);
  std::uint64_t seeds = launch.seeds[0];
  std::vector<Method> methods;
  const auto add = [&](std::string_view name, const Parameters& fixed = {}) {
    const Algorithm& algorithm = find_algorithm(name);
    const auto start = [=, start = algorithm.start, seed = split_mix(seeds),
                        parameters = parameters_for(algorithm, launch, fixed)] {
      return start(
          {launch.graph, parameters, std::span(&seed, 1), launch.kernel, launch.host, couplings});
    };
    methods.push_back({name, start, 1, kLeastScore});
    for (const auto& [key, value] : fixed)
      methods.back().variant += " " + key + "=" + std::to_string(std::llround(value));
  };
  const auto is_on = [&](const char* name) { return launch.parameters.at(name) != 0; };
  // The first time slice goes to the first.
  if (is_on("tabu") && graph.size() <= kMostVerticesForTabu) add("tabu");
  if (is_on("anneal")) add("anneal");
  // Cheap kicks suit sets and assignments, but pass over the variables that decide other problems.
  for (const double picks : {1, 32}) {
    if (is_on("compound")) add("compound", {{"picks", picks}});
  }
  if (is_on("population") && graph.size() <= kMostVerticesForPopulation) {
    const double links =
        population::SlicedGraph::count_links(graph, kMostLinksForPopulation, work_limit);
    if (links <= kMostLinksForPopulation) {
      add("population");
      rate_population(methods.back(), *couplings, links);
    }
  }
  if (methods.empty()) add("anneal");
  return methods;
}

}  // namespace vlr::portfolio
