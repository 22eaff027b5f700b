#include "portfolio/methods.hpp"

#include <array>
#include <bit>

#include "cooling/cooling.hpp"
#include "population/archipelago.hpp"
#include "tabu/tabu.hpp"
#include "vlr/random.hpp"

namespace vlr::portfolio {
namespace {

constexpr double kLeastPace = 0.03;
// A step of tabu search reads every gain.
constexpr std::size_t kMostVerticesForTabu = 20'000;
// Beyond these, 512 replicas take too long to cool, and too much memory.
constexpr std::size_t kMostVerticesForPopulation = 200'000;
constexpr double kMostLinksForPopulation = 2e7;

/// About as many as population::SlicedGraph would have: an edge once for each binary digit.
double count_links(const Graph& graph, Pulse pulse) {
  const std::int64_t unit = std::max<std::int64_t>(1, graph.typical_weight() / 128);
  double links = 0;
  for (std::size_t v = 0; v < graph.size() && links <= kMostLinksForPopulation; ++v) {
    pulse.count(graph, v);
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

}  // namespace

std::vector<Method> methods_for(const Launch& launch) {
  const Graph& graph = launch.graph;
  const Pulse pulse(launch.host.heartbeat);
  std::uint64_t seeds = launch.seeds[0];
  const auto couplings = std::make_shared<std::shared_ptr<const gains::Couplings>>();
  std::vector<Method> methods;
  const auto add = [&](std::string_view name, gains::Hire hire, const Parameters& fixed = {}) {
    const std::uint64_t seed = split_mix(seeds);
    methods.push_back(
        {name,
         [=, &graph] {
           Parameters given = fixed;
           for (const Parameter& parameter : find_algorithm(name).parameters) {
             const auto found = launch.parameters.find(parameter.name);
             if (found != launch.parameters.end()) given.insert(*found);
           }
           const Parameters all = find_algorithm(name).resolve(given);
           const Launch own = {graph, all, std::span(&seed, 1), launch.kernel, launch.host};
           if (hire == nullptr) return population::start(own);
           if (!*couplings)
             *couplings =
                 std::make_shared<const gains::Couplings>(graph, Pulse(launch.host.heartbeat));
           return gains::start_crew(own, hire, *couplings);
         },
         1, kLeastPace});
  };
  const auto is_on = [&](const char* name) { return launch.parameters.at(name) != 0; };
  // The first turn goes to the first.
  if (is_on("tabu") && graph.size() <= kMostVerticesForTabu) add("tabu", gains::hire_tabu);
  if (is_on("anneal")) add("anneal", gains::hire_anneal);
  // Cheap kicks suit sets and assignments, but pass over the variables that decide other problems.
  for (const double picks : {1, 32}) {
    if (is_on("compound")) add("compound", gains::hire_compound, {{"picks", picks}});
  }
  if (is_on("population") && graph.size() <= kMostVerticesForPopulation) {
    const double links = count_links(graph, pulse);
    if (links <= kMostLinksForPopulation) {
      add("population", nullptr);
      methods.back().ticks_an_evaluation = (links / static_cast<double>(graph.size()) + 4) / 28;
      methods.back().set_up_ticks = 300 * links;
      methods.back().mixes_guests = true;
      methods.back().least_pace = 0.12;
    }
  }
  if (methods.empty()) add("anneal", gains::hire_anneal);
  return methods;
}

}  // namespace vlr::portfolio
