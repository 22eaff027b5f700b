#include "solving/portfolio/methods.hpp"

#include <algorithm>
#include <bit>

#include "quadratic/annealing/annealing.hpp"
#include "quadratic/population/population.hpp"
#include "quadratic/tabu/tabu.hpp"
#include "vlr/random.hpp"

namespace vlr::portfolio {
namespace {

constexpr double kLeastScore = 0.03;
// A step of tabu search reads every gain.
constexpr std::size_t kMostVerticesForTabu = 20'000;
// Beyond these, 512 replicas take too long to cool, and too much memory.
constexpr std::size_t kMostVerticesForPopulation = 200'000;
constexpr double kMostLinksForPopulation = 2e7;

/// About as many as population::SlicedGraph would have: an edge once for each binary digit.
double count_links(const Graph& graph, WorkLimit work_limit) {
  const std::int64_t unit = std::max<std::int64_t>(1, graph.typical_weight() / 128);
  double links = 0;
  for (std::size_t v = 0; v < graph.size() && links <= kMostLinksForPopulation; ++v) {
    work_limit.count(graph, v);
    std::uint64_t all = 0;
    std::uint64_t digits = 0;
    for (const std::int64_t weight : graph.weights(v)) {
      const auto size = static_cast<std::uint64_t>((std::abs(weight) + unit / 2) / unit);
      all |= size;
      digits += static_cast<std::uint64_t>(std::popcount(size));
    }
    links += static_cast<double>(digits + 4 * std::bit_width(all));
  }
  return links;
}

/// The launch's parameters that the algorithm has too, after those that are `fixed`.
Parameters parameters_for(std::string_view name, const Launch& launch, Parameters fixed) {
  const Algorithm& algorithm = find_algorithm(name);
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
  method.ticks_an_evaluation = (links / vertices + 4) / 40;
  method.set_up_ticks = 300 * links;
  method.mixes_imports = true;
  const double trust = 2.1 / method.ticks_an_evaluation * std::min(1.0, 20'000 / vertices);
  method.least_score = std::clamp(couplings.has_hub() ? trust / 10 : trust, kLeastScore, 4.0);
}

}  // namespace

std::vector<Method> methods_for(const Launch& launch) {
  const Graph& graph = launch.graph;
  const WorkLimit work_limit(launch.host.heartbeat);
  const auto couplings = std::make_shared<const gains::Couplings>(graph, work_limit);
  std::uint64_t seeds = launch.seeds[0];
  std::vector<Method> methods;
  const auto add = [&](std::string_view name, gains::WorkerFactory factory,
                       const Parameters& fixed = {}) {
    const auto start = [=, seed = split_mix(seeds),
                        parameters = parameters_for(name, launch, fixed)] {
      const Launch own = {launch.graph, parameters, std::span(&seed, 1), launch.kernel,
                          launch.host};
      return factory == nullptr
                 ? population::start(own)
                 : gains::start_workers_on_islands(own, factory, gains::Opening::kNone, couplings);
    };
    methods.push_back({name, start, 1, kLeastScore});
  };
  const auto is_on = [&](const char* name) { return launch.parameters.at(name) != 0; };
  // The first time slice goes to the first.
  if (is_on("tabu") && graph.size() <= kMostVerticesForTabu) add("tabu", gains::make_tabu);
  if (is_on("anneal")) add("anneal", gains::make_anneal);
  // Cheap kicks suit sets and assignments, but pass over the variables that decide other problems.
  for (const double picks : {1, 32}) {
    if (is_on("compound")) add("compound", gains::make_compound, {{"picks", picks}});
  }
  if (is_on("population") && graph.size() <= kMostVerticesForPopulation) {
    if (const double links = count_links(graph, work_limit); links <= kMostLinksForPopulation) {
      add("population", nullptr);
      rate_population(methods.back(), *couplings, links);
    }
  }
  if (methods.empty()) add("anneal", gains::make_anneal);
  return methods;
}

}  // namespace vlr::portfolio
