#include "solving/portfolio/methods.hpp"

#include <algorithm>
#include <cmath>

#include "heuristics/graph/bifurcation/sign_matrix.hpp"
#include "heuristics/graph/population/sliced_graph.hpp"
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
// `population` is trusted as much as a leader if a sweep of one replica takes so many ticks, and
// more if it takes fewer. docs/develop/auto.md says what these were tuned on.
constexpr double kSweepAtEvenTrust = 9500;
constexpr double kSweepAtSquaredTrust = 5000;
constexpr double kMostTrust = 20;
// A small graph is trusted as if it had so many vertices, since any method soon solves it.
constexpr double kSmallGraph = 800;
// With a hub, it is trusted so many times less, and that number is higher.
constexpr double kHubDistrust = 10;
constexpr double kSmallGraphWithAHub = 4500;
// On a larger graph its first anneal is poor, and `anneal` goes on alone for up to so many times as
// long.
constexpr double kWaitOnALargerGraph = 7;
// On a spin glass, `dsb` is trusted in proportion to the vertices, up to this.
constexpr double kMostTrustInDsb = 2;
constexpr double kVerticesToTrustDsb = 400;

/// When a method joins `anneal`, in passes over the graph.
struct Delays {
  std::uint64_t tabu;
  std::uint64_t compound;  ///< With cheap kicks, it comes twice as late.
  std::uint64_t most_ticks;
};
constexpr std::uint64_t kPassesBeforeATrustedMethod = 8;

/// Weights of one size without a hub can state no penalties. Tabu search reads every gain at each
/// step, which is cheap only beside a flip in a matrix.
Delays delays_for(const gains::Couplings& couplings) {
  const bool is_plain = !couplings.has_hub() && couplings.only_size != 0;
  const std::uint64_t compound = is_plain ? 1000 : 150;
  return {couplings.is_dense() ? 40 : 2 * compound, compound,
          std::uint64_t{1} << (couplings.has_hub() ? 31 : 34)};
}

/// The context's parameters that the algorithm has too, after those that are `fixed`.
Parameters parameters_for(const Algorithm& algorithm, const SearchContext& context,
                          Parameters fixed) {
  for (const Parameter& parameter : algorithm.parameters) {
    const auto found = context.parameters.find(parameter.name);
    if (found != context.parameters.end()) fixed.insert(*found);
  }
  return algorithm.resolve(fixed);
}

/// Is the mean sum of the couplings at a vertex within what chance would give, as in a spin glass?
/// Penalties have one sign.
bool has_balanced_signs(const gains::Couplings& couplings) {
  const auto vertices = static_cast<double>(couplings.graph.size());
  double sum = 0;
  for (std::size_t v = 0; v < couplings.graph.size(); ++v)
    sum += (v == couplings.hub ? -1 : 1) * static_cast<double>(couplings.gains_at_zero[v]);
  return std::abs(sum) <= static_cast<double>(couplings.only_size) * vertices * std::sqrt(vertices);
}

/// Its first anneals lose to those of a single replica, and it wins later. So it is trusted in
/// advance, and the more so the cheaper its replicas are. Under penalties it is not.
void rate_population(Method& method, const gains::Couplings& couplings, double links,
                     double islands) {
  const auto vertices = static_cast<double>(couplings.graph.size());
  method.ticks_per_evaluation =
      (links / vertices + gains::kLinksPerEvaluation) / gains::kLinksPerTick;
  method.mixes_imports = true;
  const double sweep = method.ticks_per_evaluation *
                       std::max(vertices, couplings.has_hub() ? kSmallGraphWithAHub : kSmallGraph);
  const double ease = kSweepAtSquaredTrust / sweep;
  const double trust = couplings.has_hub() ? kSweepAtEvenTrust / sweep / kHubDistrust
                                           : std::max(kSweepAtEvenTrust / sweep, ease * ease);
  method.prior.least_score = std::clamp(trust, kLeastScore, kMostTrust);
  method.prior.first_score = std::min(1.0, 3 * method.prior.least_score);
  // The less it is trusted, the longer its first anneal would take to end, and the less its setting
  // up is worth. That holds up every island.
  const double wait = std::min(kMostTrust / 2 / method.prior.least_score, kMostTrust);
  const double set_up = gains::kSetUpTicksPerLink * links * islands;
  const double size = vertices / kSmallGraph;
  const double factor = std::max(wait, std::clamp(size * size, 1.0, kWaitOnALargerGraph));
  method.prior.delay = static_cast<std::uint64_t>(std::max(
      static_cast<double>(method.prior.delay) * factor, set_up * wait * wait / kMostTrust));
}

}  // namespace

std::vector<Method> methods_for(const SearchContext& context) {
  const Graph& graph = context.graph;
  const WorkLimit work_limit = context.host.work_limit();
  const auto couplings = std::make_shared<const gains::Couplings>(graph, work_limit);
  std::uint64_t seeds = context.seeds[0];
  std::vector<Method> methods;
  const Delays delays = delays_for(*couplings);
  const auto islands = static_cast<std::uint64_t>(context.parameters.at("islands"));
  const auto add = [&](std::string_view name, std::uint64_t passes, const Parameters& fixed = {}) {
    const Algorithm& algorithm = find_algorithm(name);
    const auto start = [=, start = algorithm.start, seed = split_mix(seeds),
                        parameters = parameters_for(algorithm, context, fixed)] {
      return start({context.graph, parameters, std::span(&seed, 1), context.kernel, context.host,
                    couplings});
    };
    const std::uint64_t delay = std::min(passes * couplings->ticks_per_pass(), delays.most_ticks);
    methods.push_back({name, start, 1, {kLeastScore, 1, delay * islands}});
    for (const auto& [key, value] : fixed)
      methods.back().variant += " " + key + "=" + std::to_string(std::llround(value));
  };
  const auto is_on = [&](const char* name) { return context.parameters.at(name) != 0; };
  if (is_on("anneal")) add("anneal", 0);
  if (is_on("tabu") && graph.size() <= kMostVerticesForTabu) add("tabu", delays.tabu);
  // Cheap kicks suit sets and assignments, but pass over the variables that decide other problems.
  if (is_on("compound")) {
    add("compound", delays.compound, {{"picks", 1}});
    add("compound", 2 * delays.compound, {{"picks", 32}});
  }
  if (is_on("dsb") && gains::SignMatrix::suits(*couplings)) {
    const bool is_trusted = has_balanced_signs(*couplings);
    add("dsb", is_trusted ? kPassesBeforeATrustedMethod : delays.compound);
    if (is_trusted) {
      methods.back().prior.least_score =
          std::min(kMostTrustInDsb, static_cast<double>(graph.size()) / kVerticesToTrustDsb);
    }
  }
  if (is_on("population") && graph.size() <= kMostVerticesForPopulation) {
    const double links =
        population::SlicedGraph::count_links(graph, kMostLinksForPopulation, work_limit);
    if (links <= kMostLinksForPopulation) {
      add("population", kPassesBeforeATrustedMethod);
      rate_population(methods.back(), *couplings, links, static_cast<double>(islands));
    }
  }
  if (methods.empty()) add("anneal", 0);
  std::ranges::min_element(methods, {}, [](const Method& method) {
    return method.prior.delay;
  })->prior.delay = 0;
  return methods;
}

}  // namespace vlr::portfolio
