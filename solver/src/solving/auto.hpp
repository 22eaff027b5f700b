#pragma once

#include "search/islands.hpp"

namespace vlr {

/// `auto`: on each island, a portfolio of the methods that suit the problem and are switched on. A
/// graph is presolved first. docs/develop/auto.md explains the method.
std::unique_ptr<Search> start_auto(const SearchContext& context);
/// The same with one method, for a prover that needs the presolve.
SearchFactory start_auto_with_only(const std::vector<std::string_view>& names);

}  // namespace vlr
