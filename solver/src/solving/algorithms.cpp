#include "vlr/algorithms.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "heuristics/generic/methods.hpp"
#include "heuristics/graph/annealing/annealing.hpp"
#include "heuristics/graph/bifurcation/bifurcation.hpp"
#include "heuristics/graph/population/population.hpp"
#include "heuristics/graph/tabu/tabu.hpp"
#include "paper/climbing.hpp"
#include "paper/rivals/rivals.hpp"
#include "paper/simulated_annealing.hpp"
#include "solving/portfolio/general_portfolio.hpp"
#include "solving/portfolio/portfolio.hpp"

namespace vlr {
namespace {

// Each is: name, default, least, most, whole number?, help.
constexpr Parameter kDFactor = {"d_factor", 1, 1e-6, 1e6, false, "d, in units of sqrt|V|"};
constexpr Parameter kListSize = {
    "list_size", 0, 1, 2e9, true, "entries in the visited list; 16,000,000 / |V| if not given"};
constexpr Parameter kGrowth = {
    "escape_growth", 1, 1, 16, false, "a revisit multiplies the escape count by this, then adds d"};
constexpr Parameter kRepeatShare = {
    "repeat_share", 0.4,
    0.001,          0.999,
    false,          "d moves until this share of climbs end on the value of the climb before"};
// Of 0.1, 0.25, 0.5, 1 and 2, this had the best mean rank on the fifteen generated kinds, with
// seed 1.
constexpr Parameter kUnitFactor = {
    "unit_factor", 0.25, 1e-6, 1e6, false, "the unit, in small losses at a local optimum"};
constexpr Parameter kHot = {"hot", 0.5, 0, 100, false, "first temperature, in typical gains"};
constexpr Parameter kCold = {"cold", 0.04, 0, 100, false, "last temperature, in typical gains"};
constexpr Parameter kSweeps = {
    "sweeps", 0, 1, 1e15, true, "sweeps an anneal; if not given, each is twice the last"};

constexpr Parameter kIslands = {"islands",
                                2,
                                1,
                                4096,
                                true,
                                "searches that pass on their best now and then, each on a thread; "
                                "solve's default is its threads"};
constexpr Parameter kSelection = {"selection", 1,     0,
                                  100,         false, "strength of resampling; 0 is none"};
constexpr Parameter kRefine = {"refine", 1,    0,
                               1,        true, "reheat good assignments and recombine the copies"};
constexpr Parameter kRecombine = {
    "recombine", 1, 0, 1, true, "recombine assignments, and breed from the elite"};
constexpr Parameter kRegions = {
    "regions", 1, 0, 1, true, "remember visited regions, and steer away from them"};
constexpr Parameter kReduce = {"reduce", 1,    0,
                               1,        true, "remove vertices of degree 2 or less first"};

constexpr Parameter kTenure = {"tenure", 0,    1,
                               1e6,      true, "steps for which a flip stays; learnt if not given"};
constexpr Parameter kPicks = {"picks", 16,   1,
                              1000,    true, "a kick is the cheapest of up to this many at random"};
constexpr Parameter kPatience = {"patience", 4, 0, 100, true, "flips that may lose in one repair"};

constexpr Parameter kSteps = {"steps", 0, 1, 1e12, true, "of a run; if not given, runs grow"};
constexpr Parameter kTimeStep = {"time_step", 0, 0.01, 2, false, "learnt if not given"};

constexpr Parameter kCopies = {
    "islands", 1,    1,
    4096,      true, "independent copies, each on a thread; solve's default is its threads"};
constexpr Parameter kRivalTenure = {
    "tenure", 0,    1,
    1e6,      true, "a flip stays for this and 1 to 10 steps; by the graph if not given"};
constexpr Parameter kRank = {"rank", 24, 1, 4096, true, "of the relaxation's vectors, at most"};
constexpr Parameter kRounds = {"rounds", 10, 1, 1e9, true, "without a gain, before a fresh start"};
constexpr Parameter kNoise = {"noise", 0.2, 0, 1, false, "of the angles between rounds, times pi"};

constexpr Parameter idle_steps(double fallback) {
  return {"patience", fallback, 0,
          1e6,        false,    "a tabu search ends after so many tenures without a gain"};
}
constexpr Parameter members(double fallback) {
  return {"population", fallback, 2, 1e4, true, "assignments in the population"};
}

constexpr std::string_view kTick = "a tick of counted work";

constexpr Parameter turns_on(std::string_view name, std::string_view help) {
  return {name, 1, 0, 1, true, help};
}

template <gains::WorkerFactory kFactory>
std::unique_ptr<Search> start_workers(const SearchContext& context) {
  return gains::start_workers_on_islands(context, kFactory, gains::Opening::kGreedy);
}

template <gains::WorkerFactory kFactory>
std::unique_ptr<Search> start_rival(const SearchContext& context) {
  return gains::start_workers_on_islands(context, kFactory, gains::Opening::kNone);
}

std::unique_ptr<Search> start_auto(const SearchContext& context) {
  return context.space != nullptr ? portfolio::start_without_graph(context)
                                  : portfolio::start(context);
}

std::unique_ptr<Search> start_tabu(const SearchContext& context) {
  return context.space != nullptr ? generic::start_movers(context, generic::make_tabu)
                                  : start_workers<gains::make_tabu>(context);
}

std::string text_of(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

/// Runs on a graph without vertices: there is nothing to do but count.
class EmptyRuns final : public Search {
 public:
  explicit EmptyRuns(bool proves) : proves_(proves) {}
  void advance(std::uint64_t budget, const ShouldPause& /*should_pause*/) override {
    result_.evaluations = std::max(result_.evaluations, budget);
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return result_.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return 0; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return result_; }
  [[nodiscard]] bool is_optimal() const override { return proves_; }
  void transfer(Serialiser& serialiser) override { serialiser(result_); }

 private:
  bool proves_;
  RunResult result_;
};

/// The parameters of `given` are not yet resolved.
std::unique_ptr<Search> start_checked(const Algorithm& algorithm, const SearchContext& given) {
  const Parameters resolved = algorithm.resolve(given.parameters);
  choose_kernel(kernel_name(given.kernel));  // Throws if this processor lacks it.
  if (given.seeds.empty() || given.seeds.size() > algorithm.batch_size(given.kernel)) {
    throw std::invalid_argument("a search on this kernel takes from 1 to " +
                                std::to_string(algorithm.batch_size(given.kernel)) + " seeds");
  }
  if (given.space == nullptr && given.graph.size() == 0)
    return std::make_unique<EmptyRuns>(algorithm.proves);
  const SearchContext context = {given.graph, resolved, given.seeds, given.kernel,
                                 given.host,  nullptr,  given.space};
  if (given.space != nullptr && given.space->problem().is_black_box())
    return portfolio::start_on_black_box(algorithm, context, find_algorithm);
  return algorithm.start(context);
}

std::vector<Algorithm> paper_algorithms() {
  const auto climber = [](std::string_view name, std::string_view help,
                          const std::vector<Parameter>& parameters, auto start) {
    return Algorithm{.name = name,
                     .help = help,
                     .parameters = parameters,
                     .cooperative = false,
                     .start = start,
                     .needs = Needs::kGainsAndFlips};
  };
  return {
      climber("vlr", "the paper's Visited-Local-Region", {kDFactor, kListSize, kGrowth}, start_vlr),
      climber("vlh", "the paper's Visited-Local-Hill", {kDFactor, kListSize, kGrowth}, start_vlh),
      climber("vlr-adaptive", "VLR that chooses d as it goes, starting from d_factor",
              {kDFactor, kListSize, kGrowth, kRepeatShare}, start_vlr),
      climber("sa", "simulated annealing", {kHot, kCold, kSweeps}, start_annealing),
      climber("vlr-scaled", "VLR that measures its unit from the problem",
              {kDFactor, kListSize, kGrowth, kUnitFactor}, start_scaled_vlr),
      {.name = "ea",
       .help = "the (1+1) evolutionary algorithm",
       .cooperative = false,
       .start = generic::start_ea,
       .needs = Needs::kGainsAndFlips,
       .is_scalar = true},
  };
}

std::vector<Algorithm> own_algorithms() {
  return {
      {"population",
       "population annealing with recombination",
       {kIslands, kSelection, kRefine, kRecombine, kRegions, kReduce},
       true,
       population::start,
       3},
      {"auto",
       "proves what is small, and finds out which search pays on the rest",
       {kIslands, kSelection, kRefine, kRecombine, kRegions, kReduce,
        turns_on("exact", "presolve, structure and proofs"),
        turns_on("anneal", "give it time slices"), turns_on("compound", "give it time slices"),
        turns_on("tabu", "give it time slices"), turns_on("population", "give it time slices"),
        turns_on("dsb", "give it time slices"),
        turns_on("share", "methods go on from each other's best")},
       true,
       start_auto,
       5,
       kTick,
       {},
       true,
       Needs::kGainsAndFlips},
      {"tabu",
       "iterated tabu search",
       {kIslands, kTenure},
       true,
       start_tabu,
       2,
       kTick,
       {},
       false,
       Needs::kGainsAndFlips},
      {"anneal",
       "annealing with a table of gains",
       {kIslands},
       true,
       start_workers<gains::make_anneal>,
       2,
       kTick},
      {"compound",
       "annealing on compound moves",
       {kIslands, kPicks, kPatience},
       true,
       start_workers<gains::make_compound>,
       1,
       kTick},
      {"dsb",
       "discrete simulated bifurcation",
       {kIslands, kSteps, kTimeStep},
       true,
       start_workers<gains::make_dsb>,
       1,
       kTick},
  };
}

std::vector<Algorithm> rivals() {
  return {
      {"ddts",
       "diversification-driven tabu search",
       {kCopies, kRivalTenure, idle_steps(2000),
        turns_on("restart", "start at random after falling back to the elite; 0 is as published")},
       true,
       start_rival<gains::make_ddts>,
       1,
       "a tick of tabu steps and perturbations"},
      {"circut",
       "the rank-two relaxation of Burer, Monteiro and Zhang",
       {kCopies, kRounds, kNoise},
       true,
       start_rival<gains::make_circut>,
       1,
       "a tick of gradient steps and flips"},
      {"gw",
       "Goemans and Williamson's rounding of the relaxation",
       {kCopies, kRank},
       true,
       start_rival<gains::make_gw>,
       1,
       "a tick of vector arithmetic and rounding"},
      {"scatter",
       "scatter search after Marti, Duarte and Laguna",
       {kCopies, kRivalTenure, idle_steps(25), members(100)},
       true,
       start_rival<gains::make_scatter>,
       1,
       "a tick of tabu steps and combinations",
       "a reconstruction"},
      {"sdp-memetic",
       "a memetic search started from the relaxation",
       {kCopies, kRivalTenure, idle_steps(25), members(20), kRank},
       true,
       start_rival<gains::make_sdp_memetic>,
       1,
       "a tick of tabu steps and vector arithmetic",
       "a stand-in for HMA"},
  };
}

}  // namespace

const std::vector<Algorithm>& algorithms() {
  static const std::vector<Algorithm> table = [] {
    std::vector<Algorithm> all;
    for (const auto& group : {paper_algorithms(), own_algorithms(), rivals()})
      all.insert(all.end(), group.begin(), group.end());
    return all;
  }();
  return table;
}

void Parameter::check(double value) const {
  if (value >= least && value <= most && (!whole || value == std::floor(value))) return;
  throw std::invalid_argument(std::string(name) + " must be a " + (whole ? "whole " : "") +
                              "number from " + text_of(least) + " to " + text_of(most) + ", not " +
                              text_of(value));
}

Parameters Algorithm::resolve(const Parameters& given) const {
  Parameters all;
  for (const Parameter& parameter : parameters) {
    const auto found = given.find(parameter.name);
    const double value = found == given.end() ? parameter.fallback : found->second;
    // A default may lie outside the bounds, to stand for "not given".
    if (value != parameter.fallback) parameter.check(value);
    all.emplace(parameter.name, value);
  }
  for (const auto& [key, value] : given) {
    if (!all.contains(key)) {
      throw std::invalid_argument(std::string(name) + " has no parameter '" + key + "'");
    }
  }
  return all;
}

void Algorithm::check_fits(const AnyProblem& problem) const {
  if (needs == Needs::kGainsAndFlips || problem.quadratic() != nullptr) return;
  std::string able;
  for (const Algorithm& other : algorithms()) {
    if (other.needs == Needs::kGainsAndFlips)
      able.append(able.empty() ? "" : ", ").append(other.name);
  }
  throw std::invalid_argument(std::string(name) +
                              " needs a quadratic problem; this one can be searched by " + able);
}

const Algorithm& find_algorithm(std::string_view name) {
  std::string known;
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.name == name) return algorithm;
    known.append(known.empty() ? "" : ", ").append(algorithm.name);
  }
  throw std::invalid_argument("there is no algorithm '" + std::string(name) + "'; there are " +
                              known);
}

std::unique_ptr<Search> start_search(const Graph& graph, std::string_view algorithm,
                                     std::span<const std::uint64_t> seeds,
                                     const Parameters& parameters, Kernel kernel) {
  return start_hosted_search({}, graph, algorithm, seeds, parameters, kernel);
}

std::unique_ptr<Search> start_hosted_search(const Host& host, const Graph& graph,
                                            std::string_view algorithm,
                                            std::span<const std::uint64_t> seeds,
                                            const Parameters& parameters, Kernel kernel) {
  return start_checked(find_algorithm(algorithm), {graph, parameters, seeds, kernel, host});
}

std::unique_ptr<Search> start_search_in(const SearchSpace& space, const Host& host,
                                        std::string_view algorithm,
                                        std::span<const std::uint64_t> seeds,
                                        const Parameters& parameters, Kernel kernel) {
  if (const Graph* graph = space.as_graph())
    return start_hosted_search(host, *graph, algorithm, seeds, parameters, kernel);
  const Algorithm& chosen = find_algorithm(algorithm);
  chosen.check_fits(space.problem());
  static const Graph no_graph;
  return start_checked(chosen,
                       {no_graph, parameters, seeds, Kernel::kScalar, host, nullptr, &space});
}

}  // namespace vlr
