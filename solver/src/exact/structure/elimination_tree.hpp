#pragma once

#include <cstdint>
#include <vector>

#include "core/jagged.hpp"
#include "exact/structure/colouring.hpp"

namespace vlr::exact {

/// An order in which to eliminate a graph's vertices, as far as that stays narrow. A vertex's scope
/// is its neighbours at that time, which then become a clique. The root stays on side 0, and is in
/// none.
struct EliminationTree {
  /// A table of this many variables has 32 MB.
  static constexpr std::size_t kWidest = 22;
  enum class Rule {
    kSweep,  ///< Breadth first from a far vertex, which suits strips and bands.
    kMinDegree,
    kMinFill,  ///< The best of them on most graphs, and much the slowest.
  };

  EliminationTree(const Graph& graph, std::uint32_t root, Rule rule, WorkLimit& work_limit);

  [[nodiscard]] std::size_t size() const { return vertices.size(); }
  /// The step that takes in the table of `step`. It is at least `size()` if none does.
  [[nodiscard]] std::size_t parent(std::size_t step) const {
    return scopes[step].empty() ? size() : steps[scopes[step][0]];
  }
  /// The entries of all tables, if it has every vertex and they fit in memory. Otherwise infinite.
  [[nodiscard]] double cost() const;
  /// The steps whose tables a step takes in.
  [[nodiscard]] Jagged<std::uint32_t> children(WorkLimit& work_limit) const;

  std::vector<std::uint32_t> vertices;  ///< The vertex that each step eliminates.
  /// The scope of each step, by rising `steps`. Vertices that are never eliminated are last.
  Jagged<std::uint32_t> scopes;
  /// The step of each vertex, or a distinct higher number if it is never eliminated.
  std::vector<std::uint32_t> steps;
  double entries = 0;
  double most_alive = 0;  ///< Entries at one time, if each subtree is finished before the next.
};

}  // namespace vlr::exact
