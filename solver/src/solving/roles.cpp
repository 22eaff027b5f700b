#include "solving/roles.hpp"

#include <algorithm>
#include <cmath>

#include "exact/combining/provers.hpp"
#include "heuristics/graph/bifurcation/sign_matrix.hpp"
#include "heuristics/graph/gains/episodic_search.hpp"
#include "heuristics/graph/population/sliced_graph.hpp"
#include "search/walk.hpp"

namespace vlr::roles {
namespace {

using gains::couplings_of;

// The floor under a method's score. It trades the leader's share of the work against how soon a
// late starter is noticed.
constexpr double kLeastScore = 0.03;
// A step of tabu search reads every gain.
constexpr std::size_t kMostVerticesForTabu = 20'000;
// Beyond these, 512 replicas take too long to cool, and too much memory.
constexpr std::size_t kMostVerticesForPopulation = 200'000;
constexpr double kMostLinksForPopulation = 2e7;
// `population` is trusted as much as a leader if a sweep of one replica takes so many ticks, and
// more if it takes fewer.
constexpr double kSweepAtEvenTrust = 9500;
constexpr double kSweepAtSquaredTrust = 7000;
constexpr double kMostTrust = 40;
// Where it is hardly trusted, it joins up to so many times later.
constexpr double kMostWait = 20;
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

/// Is the mean sum of the couplings at a vertex within what chance would give, as in a spin glass?
/// Penalties have one sign.
bool has_balanced_signs(const gains::Couplings& couplings) {
  const auto vertices = static_cast<double>(couplings.graph.size());
  double sum = 0;
  for (std::size_t v = 0; v < couplings.graph.size(); ++v)
    sum += (v == couplings.hub ? -1 : 1) * static_cast<double>(couplings.gains_at_zero[v]);
  return std::abs(sum) <= static_cast<double>(couplings.only_size) * vertices * std::sqrt(vertices);
}

/// On a graph: it joins after so many passes.
Prior after(std::uint64_t passes, const gains::Couplings& couplings) {
  return {.expectation = {
              kLeastScore, 1,
              std::min(passes * couplings.ticks_per_pass(), delays_for(couplings).most_ticks)}};
}

Roles judged(double least_score) {
  return {{{.expectation = {least_score}, .imports = Prior::Imports::kFirstAndWhileLeading}}};
}

Roles as_roles(const std::vector<Portfolio::Member>& members) {
  Roles roles;
  for (const Portfolio::Member& member : members)
    roles.push_back({.prior = member.prior, .make = member.make});
  return roles;
}

bool has_rows(const SearchContext& context) {
  return table_of(context) != nullptr && table_of(context)->has_rows();
}

/// Terms that cost something when they are broken, and are never rewards.
bool has_terms(const SearchContext& context) {
  const boolean::TermTable& table = *table_of(context);
  return !table.has_rows() && table.terms.size() > 0 && table.rewards == 0;
}

bool has_clauses(const SearchContext& context) {
  return has_terms(context) && !table_of(context)->has_parities;
}

}  // namespace

const Requirement kRows = {"a model with rows that bind", has_rows};
const Requirement kLinearCost = {
    "a model with rows that bind and a linear cost", [](const SearchContext& context) {
      const boolean::TermTable& table = *table_of(context);
      return table.has_rows() && table.terms.items.size() - table.terms.starts[table.hard_count] ==
                                     table.terms.size() - table.hard_count;
    }};
const Requirement kTermsOrRows = {
    "clauses, parities or rows, and not a quadratic problem",
    [](const SearchContext& context) { return has_rows(context) || has_terms(context); }};
const Requirement kConstraints = {
    "hard clauses or rows", [](const SearchContext& context) {
      return has_rows(context) || (has_clauses(context) && table_of(context)->hard_count > 0);
    }};
const Requirement kClauses = {"clauses without rows, and not a quadratic problem", has_clauses};
const Requirement kHugeWeights = {"a formula or a polynomial with huge weights among small ones",
                                  [](const SearchContext& context) {
                                    return !has_rows(context) &&
                                           table_of(context)->scale.has_huge_weights();
                                  }};

RolesOn with_score(double least_score) {
  return [=](const SearchContext& /*context*/) { return judged(least_score); };
}

RolesOn on_a_black_box(double least_score) {
  return [=](const SearchContext& context) {
    return context.is_black_box() ? judged(least_score) : Roles();
  };
}

RolesOn on_demand(double first_demand) {
  return [=](const SearchContext& /*context*/) { return Roles{{{.first_demand = first_demand}}}; };
}

Roles anneal(const SearchContext& context) {
  if (context.graph != nullptr) return {{after(0, couplings_of(context))}};
  if (has_rows(context) || context.is_black_box()) return {};
  return judged(table_of(context) != nullptr ? 0.2 : 0.05);
}

Roles tabu(const SearchContext& context) {
  if (has_rows(context)) return {};
  if (context.is_black_box()) return judged(0.05);
  if (context.graph == nullptr) return judged(context.size() <= 300 ? 0.3 : 0.02);
  if (context.size() > kMostVerticesForTabu) return {};
  const gains::Couplings& couplings = couplings_of(context);
  return {{after(delays_for(couplings).tabu, couplings)}};
}

/// Cheap kicks suit sets and assignments, but pass over the variables that decide other problems.
Roles compound(const SearchContext& context) {
  const gains::Couplings& couplings = couplings_of(context);
  const std::uint64_t passes = delays_for(couplings).compound;
  return {{after(passes, couplings), {{"picks", 1}}},
          {after(2 * passes, couplings), {{"picks", 32}}}};
}

Roles dsb(const SearchContext& context) {
  const gains::Couplings& couplings = couplings_of(context);
  if (!gains::SignMatrix::suits(couplings)) return {};
  if (!has_balanced_signs(couplings)) return {{after(delays_for(couplings).compound, couplings)}};
  Prior prior = after(kPassesBeforeATrustedMethod, couplings);
  prior.expectation.least_score =
      std::min(kMostTrustInDsb, static_cast<double>(context.size()) / kVerticesToTrustDsb);
  return {{prior}};
}

/// Its first anneals lose to those of a single replica, and it wins later. So it is trusted in
/// advance, and the more so the cheaper its replicas are. Under penalties it is not.
Roles population(const SearchContext& context) {
  if (context.size() > kMostVerticesForPopulation) return {};
  const double links = population::SlicedGraph::count_links(*context.graph, kMostLinksForPopulation,
                                                            context.work_limit());
  if (links > kMostLinksForPopulation) return {};
  const gains::Couplings& couplings = couplings_of(context);
  const auto vertices = static_cast<double>(context.size());
  Prior prior = after(kPassesBeforeATrustedMethod, couplings);
  prior.imports = Prior::Imports::kWhileLeading;
  prior.ticks_per_own_tick = (links / vertices + gains::kLinksPerEvaluation) / gains::kLinksPerTick;
  const double sweep = prior.ticks_per_own_tick *
                       std::max(vertices, couplings.has_hub() ? kSmallGraphWithAHub : kSmallGraph);
  const double ease = kSweepAtSquaredTrust / sweep;
  const double trust = couplings.has_hub() ? kSweepAtEvenTrust / sweep / kHubDistrust
                                           : std::max(kSweepAtEvenTrust / sweep, ease * ease);
  Scheduler::Expectation& expected = prior.expectation;
  expected.least_score = std::clamp(trust, kLeastScore, kMostTrust);
  expected.first_score = std::min(1.0, 3 * expected.least_score);
  // The less it is trusted, the longer its first anneal would take to end, and the less its setting
  // up is worth. That holds up every island.
  const double wait = std::min(kMostWait / 2 / expected.least_score, kMostWait);
  const double set_up = gains::kSetUpTicksPerLink * links;
  const double size = vertices / kSmallGraph;
  const double factor = std::max(wait, std::clamp(size * size, 1.0, kWaitOnALargerGraph));
  expected.delay = static_cast<std::uint64_t>(
      std::max(static_cast<double>(expected.delay) * factor, set_up * wait * wait / kMostWait));
  return {{prior}};
}

Roles weighting(const SearchContext& context) {
  return judged(has_rows(context) ? 0.15 : has_clauses(context) ? 0.2 : 0.03);
}

Roles structure(const SearchContext& context) {
  return as_roles(exact::structure_detection_for(context));
}

Roles semidefinite(const SearchContext& context) {
  return as_roles(exact::tree_for(context));
}

Roles exact(const SearchContext& context) {
  return as_roles(exact::provers_for(context));
}

}  // namespace vlr::roles
