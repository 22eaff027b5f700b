#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "search/portfolio.hpp"
#include "vlr/algorithms.hpp"

namespace vlr {

/// One way in which `auto` runs a method.
struct Role {
  Prior prior;
  Parameters parameters{};  ///< Those that differ from the method's defaults.
  SubsolverFactory make{};  ///< If it is not the method's own.
};
using Roles = std::vector<Role>;

/// What a method asks of a problem besides its algorithm's `needs`.
struct Requirement {
  std::string_view text;
  bool (*holds)(const SearchContext&) = nullptr;
};

/// A row of the table of methods. It is an `--algorithm`, and if it has roles, also a part of
/// `auto` with a switch of its name.
struct Method {
  Algorithm algorithm;
  SubsolverFactory make{};  ///< One thread's part of it, if it is a subsolver.
  SearchFactory start{};  ///< How it runs alone, unless that is as `make`'s subsolvers on islands.
  std::function<Roles(const SearchContext&)> roles{};  ///< On a problem that it suits.
  Requirement requirement{};

  [[nodiscard]] bool suits(const SearchContext& context) const;
  /// Runs it alone. The context has its parameters.
  [[nodiscard]] std::unique_ptr<Search> start_alone(const SearchContext& context) const;
};

const std::vector<Method>& methods();

}  // namespace vlr
