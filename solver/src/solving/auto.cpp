#include "solving/auto.hpp"

#include <algorithm>
#include <optional>

#include "exact/combining/provers.hpp"
#include "search/black_box_run.hpp"
#include "search/walk.hpp"
#include "solving/methods.hpp"

namespace vlr {
namespace {

/// The method takes those of `auto`'s parameters that it has too.
Portfolio::Member member_of(const Method& method, Role role, const SearchContext& context) {
  if (role.make) return {method.algorithm.name, role.prior, std::move(role.make)};
  for (const Parameter& parameter : method.algorithm.parameters) {
    const auto found = context.parameters.find(parameter.name);
    if (found != context.parameters.end()) role.parameters.insert(*found);
  }
  const SubsolverFactory make =
      context.is_black_box()
          ? metered([&method](const SearchContext& own) { return method.start_alone(own); })
          : method.make;
  return {method.algorithm.name, role.prior,
          [make, parameters = method.algorithm.resolve(role.parameters)](SearchContext own) {
            own.parameters = parameters;
            return make(own);
          }};
}

std::vector<Portfolio::Member> members_for(const SearchContext& context) {
  std::vector<Portfolio::Member> members;
  // The provers are last in the table. One that asks for all the time makes the rest needless.
  for (auto method = methods().rbegin(); method != methods().rend(); ++method) {
    if (!method->roles || context.parameters.find(method->algorithm.name)->second == 0 ||
        !method->suits(context))
      continue;
    std::vector<Portfolio::Member> own;
    for (Role& role : method->roles(context))
      own.push_back(member_of(*method, std::move(role), context));
    if (!own.empty() && own[0].prior.first_demand == 1) return own;
    members.insert(members.begin(), own.begin(), own.end());
  }
  return members;
}

/// The members are chosen when the first island is set up, and once only, since that reads the
/// whole problem.
SubsolverFactory portfolios() {
  return [members = std::optional<std::vector<Portfolio::Member>>()](
             const SearchContext& context) mutable {
    if (!members) members = members_for(context);
    return std::make_shared<Portfolio>(context, *members);
  };
}

std::unique_ptr<Search> start_portfolios(const SearchContext& context) {
  if (context.is_black_box()) return start_on_black_box(context, portfolios());
  if (context.graph == nullptr) return start_islands(context, portfolios());
  return exact::start_presolved(context, [](const SearchContext& core, Assignment opening) {
    return std::make_unique<Islands>(
        core, Islands::Plan{portfolios(), std::move(opening), true, "greedy"});
  });
}

}  // namespace

std::unique_ptr<Search> start_auto(const SearchContext& context) {
  SearchContext own = context;
  for (const char* part : {"structure", "semidefinite"})
    own.parameters.at(part) *= own.parameters.at("exact");
  return start_portfolios(own);
}

SearchFactory start_auto_with_only(const std::vector<std::string_view>& names) {
  return [names](SearchContext context) {
    for (const Method& method : methods()) {
      if (method.roles)
        context.parameters.emplace(method.algorithm.name,
                                   std::ranges::count(names, method.algorithm.name));
    }
    return start_portfolios(context);
  };
}

}  // namespace vlr
