#include "exact/combining/provers.hpp"

#include <algorithm>
#include <cmath>

#include "exact/combining/core_provers.hpp"
#include "exact/proofs.hpp"
#include "exact/semidefinite/tree.hpp"
#include "search/black_box_run.hpp"
#include "search/walk.hpp"

namespace vlr::exact {
namespace {

constexpr double kMostToEnumerate = 0x1p37;
constexpr std::size_t kMostVariablesToCall = 24;  // Of a black box that is enumerated.
// Elimination's time is cubic in the variables. With this many it may take a second, and find
// nothing.
constexpr std::size_t kMostToEliminate = 10'000;
// A model with more literals is not proved, and a copy of it for that would only take memory.
constexpr std::size_t kMostToBranchOn = 1'000'000;
// Structure detection chases pointers, so its ticks take so many times as long as a search's.
constexpr double kTicksPerTickOfDetection = 3;

Portfolio::Member prover(double share, SubsolverFactory make) {
  return {.prior = {.first_demand = share,
                    .is_on_one_island = true,
                    .ticks_per_own_tick = share < 1 ? 1.0 : 0.0},
          .make = std::move(make)};
}

SubsolverFactory giving(const std::shared_ptr<Subsolver>& subsolver) {
  return [subsolver](const SearchContext& /*context*/) { return subsolver; };
}

}  // namespace

std::vector<Portfolio::Member> provers_for(const SearchContext& context) {
  if (context.graph != nullptr) {
    const std::shared_ptr<Prover>& made = core_provers_of(context).prover;
    if (!made) return {};
    return {prover(share_of_a_proof(made->most_ticks()), giving(made))};
  }
  if (context.is_black_box()) {
    if (context.size() > kMostVariablesToCall) return {};
    return {prover(0.5, metered([](const SearchContext& own) {
                     return start_islands(own, make_enumeration);
                   }))};
  }
  const boolean::TermTable* table = table_of(context);
  const double ticks = most_ticks_to_enumerate(context);
  if (ticks <= kProofAtOnce && (table == nullptr || !table->rows.has_doubts))
    return {prover(1, make_enumeration)};
  std::vector<Portfolio::Member> provers;
  if (table != nullptr && table->has_rows()) {
    if (table->terms.items.size() <= kMostToBranchOn)
      provers.push_back(prover(0.3, make_branch_and_bound));
    return provers;
  }
  if (table != nullptr && table->has_parities && table->variables <= kMostToEliminate)
    provers.push_back(prover(0.3, make_elimination));
  if (ticks <= kMostToEnumerate) provers.push_back(prover(0.3, make_enumeration));
  return provers;
}

std::vector<Portfolio::Member> structure_detection_for(const SearchContext& context) {
  const std::shared_ptr<StructureDetection>& made = core_provers_of(context).detection;
  if (!made || made->status() == Subsolver::Status::kExhausted) return {};
  Portfolio::Member member = prover(0.01, giving(made));
  member.prior.ticks_per_own_tick = kTicksPerTickOfDetection;
  return {member};
}

/// A proof would end a search for several solutions that has found only the first.
std::vector<Portfolio::Member> tree_for(const SearchContext& context) {
  using semidefinite::Tree;
  if (context.size() > Tree::kMostVertices || context.count_to_keep > 1) return {};
  return {
      {.prior = {.expectation = {.delay = Tree::head_start(context.size())}, .first_demand = 0.01},
       .make = [](const SearchContext& own) { return std::make_shared<Tree>(own); }}};
}

}  // namespace vlr::exact
