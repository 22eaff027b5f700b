#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "vlr/graph.hpp"
#include "vlr/search.hpp"

namespace vlr::exact {

/// What presolve, a graph's structure and a short enumeration prove, with no search beside them.
struct Settlement {
  /// Gives up on looks that find nothing after a fraction of a second, and on all else after
  /// `most_ticks`. Both are counted, so the result is the same on any machine. It is valid whenever
  /// an interrupt check throws.
  void settle(const Graph& graph, std::uint64_t most_ticks, const InterruptCheck& interrupt_check);

  std::int64_t bound = INT64_MAX;
  std::optional<Bits> optimum;  ///< A cut that meets it.
  std::string_view method;
};

}  // namespace vlr::exact
