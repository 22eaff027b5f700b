#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "vlr/graph.hpp"
#include "vlr/search.hpp"

namespace vlr::exact {

/// What presolve, a graph's structure, a short enumeration or the semidefinite tree prove, with no
/// search beside them.
struct Settlement {
  /// For a bound, it works longer, and also on a tree that will not end.
  enum class Goal { kBound, kOptimum };

  /// Gives up on looks that find nothing after a fraction of a second. All its work is counted, so
  /// the result is the same on any machine. It is valid whenever an interrupt check throws.
  void settle(const Graph& graph, Goal goal, const InterruptCheck& interrupt_check);

  std::int64_t bound = INT64_MAX;
  std::optional<Bits> optimum;  ///< A cut that meets it.
  std::string_view method;
};

}  // namespace vlr::exact
