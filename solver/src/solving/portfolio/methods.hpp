#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "search/scheduler.hpp"
#include "vlr/algorithms.hpp"

namespace vlr::portfolio {

/// A search that `auto` may give time slices to.
struct Method {
  std::string_view name;
  std::function<std::unique_ptr<Search>()> start;
  double ticks_per_evaluation = 1;
  Scheduler::Prior prior;
  /// Its own finds cannot be told from those that it owes to an imported cut, so it gets one only
  /// while it leads.
  bool mixes_imports = false;
  std::unique_ptr<Search> search;  ///< From its first time slice on.
  std::string variant;             ///< What tells it from another method of the same name.
};

/// Those that the parameters allow, and that can work on a graph of this size. The context's graph,
/// parameters and host must outlive them.
std::vector<Method> methods_for(const SearchContext& context);

}  // namespace vlr::portfolio
