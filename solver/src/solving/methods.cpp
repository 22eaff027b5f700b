// The table of methods. docs/develop/code.md says how to add one.
#include "solving/methods.hpp"

#include "heuristics/factories.hpp"
#include "paper/factories.hpp"
#include "solving/auto.hpp"
#include "solving/roles.hpp"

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
                               1,        true, "reheat good cuts and recombine the copies"};
constexpr Parameter kRecombine = {"recombine", 1,    0,
                                  1,           true, "recombine cuts, and breed from the elite"};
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
  return {"population", fallback, 2, 1e4, true, "cuts in the population"};
}

constexpr std::string_view kFlip = "a flip considered";

constexpr Parameter turns_on(std::string_view name, std::string_view help) {
  return {name, 1, 0, 1, true, help};
}

/// For a method that has one form for graphs and another for any problem.
SubsolverFactory by_kind(const SubsolverFactory& for_a_graph, const SubsolverFactory& for_any) {
  return [=](const SearchContext& context) {
    return (context.graph != nullptr ? for_a_graph : for_any)(context);
  };
}

/// An algorithm whose runs are independent of each other, and take a lane each if it has a kernel.
Algorithm in_runs(std::string_view name, std::string_view help, std::vector<Parameter> parameters,
                  bool is_scalar = false) {
  return {.name = name,
          .help = help,
          .parameters = std::move(parameters),
          .cooperative = false,
          .evaluation = kFlip,
          .needs = Needs::kGainsAndFlips,
          .is_scalar = is_scalar};
}

/// An algorithm of one run, which has an island on each thread.
Algorithm on_islands(std::string_view name, std::string_view help, Needs needs,
                     std::vector<Parameter> parameters = {}, std::uint32_t revision = 1) {
  parameters.insert(parameters.begin(), kIslands);
  return {.name = name,
          .help = help,
          .parameters = std::move(parameters),
          .revision = revision,
          .needs = needs};
}

Algorithm climbing(std::string_view name, std::string_view help, std::vector<Parameter> more = {}) {
  more.insert(more.begin(), {kDFactor, kListSize, kGrowth});
  Algorithm algorithm = in_runs(name, help, std::move(more));
  algorithm.climbs = true;
  return algorithm;
}

Algorithm counting_flips(Algorithm algorithm) {
  algorithm.evaluation = kFlip;
  return algorithm;
}

Algorithm proving(Algorithm algorithm) {
  algorithm.proves = true;
  return algorithm;
}

std::vector<Method> methods_in_runs() {
  return {
      {.algorithm = climbing("vlr", "the paper's Visited-Local-Region"), .start = start_vlr},
      {.algorithm = climbing("vlh", "the paper's Visited-Local-Hill"), .start = start_vlh},
      {.algorithm = climbing(
           "vlr-adaptive", "VLR that chooses d as it goes, starting from d_factor", {kRepeatShare}),
       .start = start_vlr},
      {.algorithm = in_runs("sa", "simulated annealing", {kHot, kCold, kSweeps}),
       .start = start_annealing,
       .roles = roles::on_a_black_box(0.1)},
      {.algorithm =
           climbing("vlr-scaled", "VLR that measures its unit from the problem", {kUnitFactor}),
       .start = start_scaled_vlr,
       .roles = roles::on_a_black_box(0.1)},
      {.algorithm = in_runs("ea", "the (1+1) evolutionary algorithm", {}, true),
       .start = generic::start_ea},
      {.algorithm =
           in_runs("fast-ea", "the (1+1) EA with a heavy-tailed number of flips", {}, true),
       .start = generic::start_fast_ea,
       .roles = roles::on_a_black_box(0.3)},
  };
}

std::vector<Method> subsolvers() {
  using enum Needs;
  return {
      {.algorithm = on_islands("anneal", "annealing with a table of gains", kGainsAndFlips, {}, 2),
       .make = by_kind(gains::make_anneal, generic::make_anneal),
       .roles = roles::anneal},
      {.algorithm = on_islands("tabu", "iterated tabu search", kGainsAndFlips, {kTenure}, 2),
       .make = by_kind(gains::make_tabu, generic::make_tabu),
       .roles = roles::tabu},
      {.algorithm =
           on_islands("compound", "annealing on compound moves", kGraph, {kPicks, kPatience}),
       .make = gains::make_compound,
       .roles = roles::compound},
      {.algorithm =
           on_islands("dsb", "discrete simulated bifurcation", kGraph, {kSteps, kTimeStep}),
       .make = gains::make_dsb,
       .roles = roles::dsb},
      {.algorithm =
           counting_flips(on_islands("population", "population annealing with recombination",
                                     kGraph, {kSelection, kRefine, kRecombine, kReduce}, 4)),
       .make = population::make,
       .start = population::start,
       .roles = roles::population},
      {.algorithm = on_islands("chains", "annealing on chains of flips that mend the rows", kTerms),
       .make = generic::make_chains,
       .roles = roles::with_score(0.3),
       .requirement = roles::kRows},
      {.algorithm = on_islands("weighting",
                               "local search that raises the weights of what stays broken", kTerms),
       .make = generic::make_weighting,
       .roles = roles::weighting,
       .requirement = roles::kTermsOrRows},
      {.algorithm = on_islands(
           "exchange", "local search that holds the cost below the best, and mends constraints",
           kTerms),
       .make = generic::make_exchange,
       .roles = roles::with_score(0.2),
       .requirement = roles::kConstraints},
      {.algorithm = on_islands("walk", "a focused random walk on the broken clauses", kTerms),
       .make = generic::make_focused_walk,
       .roles = roles::on_demand(0.01),
       .requirement = roles::kClauses},
      {.algorithm =
           on_islands("lns", "branch and bound on neighbourhoods of the best solution", kTerms),
       .make = generic::make_neighbourhoods,
       .roles = roles::on_demand(0.3),
       .requirement = roles::kLinearCost},
      {.algorithm =
           on_islands("clusters", "flips of the variables that huge weights tie together", kTerms),
       .make = generic::make_clusters,
       .roles = roles::on_demand(0.3),
       .requirement = roles::kHugeWeights},
      {.algorithm = proving(on_islands(
           "structure", "presolve, and proofs for graphs of a special structure", kGraph, {}, 2)),
       .start = start_auto_with_only({"structure"}),
       .roles = roles::structure},
      {.algorithm = proving(
           on_islands("semidefinite", "branch and bound on the semidefinite relaxation", kGraph)),
       .start = start_auto_with_only({"semidefinite"}),
       .roles = roles::semidefinite},
      {.algorithm =
           proving(on_islands("exact", "presolve, and proofs by enumeration or by branch and bound",
                              kGainsAndFlips, {}, 2)),
       .start = start_auto_with_only({"exact", "semidefinite"}),
       .roles = roles::exact},
  };
}

/// They begin with no solution, so that every find is their own.
Method rival(Algorithm algorithm, const SubsolverFactory& make) {
  return {
      .algorithm = std::move(algorithm), .start = [=](const SearchContext& context) {
        return std::make_unique<Islands>(context, Islands::Plan{make, {0, Bits(context.size())}});
      }};
}

std::vector<Method> rivals() {
  return {
      rival({.name = "ddts",
             .help = "diversification-driven tabu search",
             .parameters =
                 {kCopies, kRivalTenure, idle_steps(2000),
                  turns_on("restart",
                           "start at random after falling back to the elite; 0 is as published")},
             .evaluation = "a tick of tabu steps and perturbations"},
            gains::make_ddts),
      rival({.name = "circut",
             .help = "the rank-two relaxation of Burer, Monteiro and Zhang",
             .parameters = {kCopies, kRounds, kNoise},
             .evaluation = "a tick of gradient steps and flips"},
            gains::make_circut),
      rival({.name = "gw",
             .help = "Goemans and Williamson's rounding of the relaxation",
             .parameters = {kCopies, kRank},
             .evaluation = "a tick of vector arithmetic and rounding"},
            gains::make_gw),
      rival({.name = "scatter",
             .help = "scatter search after Marti, Duarte and Laguna",
             .parameters = {kCopies, kRivalTenure, idle_steps(25), members(100)},
             .evaluation = "a tick of tabu steps and combinations",
             .label = "a reconstruction"},
            gains::make_scatter),
      rival({.name = "sdp-memetic",
             .help = "a memetic search started from the relaxation",
             .parameters = {kCopies, kRivalTenure, idle_steps(25), members(20), kRank},
             .evaluation = "a tick of tabu steps and vector arithmetic",
             .label = "a stand-in for HMA"},
            gains::make_sdp_memetic),
  };
}

/// It has a switch for each of `parts` that has roles.
Method auto_of(const std::vector<Method>& parts) {
  Algorithm algorithm = proving(
      on_islands("auto", "proves what is small, and finds out which search pays on the rest",
                 Needs::kGainsAndFlips,
                 {kSelection, kRefine, kRecombine, kReduce,
                  turns_on("share", "methods go on from each other's best")},
                 6));
  for (const Method& part : parts) {
    if (!part.roles) continue;
    const std::string_view name = part.algorithm.name;
    algorithm.parameters.push_back(
        turns_on(name, name == "exact" ? "presolve, structure and proofs" : "give it time slices"));
  }
  return {.algorithm = algorithm, .start = start_auto};
}

}  // namespace

const std::vector<Method>& methods() {
  static const std::vector<Method> table = [] {
    std::vector<Method> all = methods_in_runs();
    const auto place_of_auto = std::ssize(all);
    for (const auto& group : {subsolvers(), rivals()})
      all.insert(all.end(), group.begin(), group.end());
    all.insert(all.begin() + place_of_auto, auto_of(all));
    return all;
  }();
  return table;
}

}  // namespace vlr
