// Which problems each method suits, and what `auto` expects of it there before it has run.
// docs/develop/auto.md says what the figures were tuned on.
#pragma once

#include "solving/methods.hpp"

namespace vlr::roles {

extern const Requirement kRows;
extern const Requirement kLinearCost;
extern const Requirement kTermsOrRows;
extern const Requirement kConstraints;
extern const Requirement kClauses;
extern const Requirement kHugeWeights;

using RolesOn = std::function<Roles(const SearchContext&)>;
/// The scheduler judges it, and credits it with at least this score. The leader's is 1.
RolesOn with_score(double least_score);
/// The same, but only on a black box.
RolesOn on_a_black_box(double least_score);
/// It asks for its own share of the time, and has this one until it is set up.
RolesOn on_demand(double first_demand);

Roles anneal(const SearchContext& context);
Roles tabu(const SearchContext& context);
Roles compound(const SearchContext& context);
Roles dsb(const SearchContext& context);
Roles population(const SearchContext& context);
Roles weighting(const SearchContext& context);
Roles structure(const SearchContext& context);
Roles semidefinite(const SearchContext& context);
Roles exact(const SearchContext& context);

}  // namespace vlr::roles
