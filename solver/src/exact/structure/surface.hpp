// A graph with faces. Every cut has an even number of each face's edges, and a perfect matching
// finds the best set of edges of that kind (Hadlock, 1975; Barahona, 1982). In the plane that set
// is a cut. On a torus it may miss being one along a cycle that winds round, and is then a bound
// (Thomas and Middleton, 2007).
#pragma once

#include <optional>

#include "core/jagged.hpp"
#include "exact/structure/lemon_calls.hpp"
#include "vlr/graph.hpp"

namespace vlr::exact {

/// Whether each edge of a surface is in the set.
using EdgeSet = std::vector<bool>;

/// Edge k has the darts 2k, from `a`, and 2k + 1, from `b`.
struct Surface {
  // The matching takes about a kilobyte for each edge.
  static constexpr std::size_t kMostEdges = 1'000'000;
  static constexpr std::int64_t kMostWeight = std::int64_t{1} << 58;
  static constexpr std::uint32_t kNoDart = UINT32_MAX;

  /// Breadth-first trees that span the vertices.
  struct Forest {
    std::vector<std::uint32_t> order;
    std::vector<std::uint32_t> darts_up;  ///< From each vertex to its parent.
  };

  static bool is_small_enough(const Graph& graph, WorkLimit& work_limit);
  /// It has no faces yet. The vertices get new numbers, so that neighbours are near in memory.
  Surface(const Graph& graph, WorkLimit& work_limit);

  [[nodiscard]] std::uint32_t tail(std::uint32_t dart) const {
    return dart % 2 == 0 ? edges[dart / 2].a : edges[dart / 2].b;
  }
  [[nodiscard]] std::uint32_t head(std::uint32_t dart) const { return tail(dart ^ 1); }

  /// The heaviest set with an even number of each face's edges, by these weights. The edges that
  /// are `pinned` stay as they are in `cut`.
  [[nodiscard]] EdgeSet best_even_set(const std::vector<Link>& weighted, const EdgeSet& pinned,
                                      const EdgeSet& cut, WorkLimit& work_limit) const;
  /// The first tree grows from `root`. It has none of the edges that are `barred`.
  [[nodiscard]] Forest forest(std::uint32_t root, const EdgeSet& barred,
                              WorkLimit& work_limit) const;
  /// The cut that agrees with `set` on the forest.
  [[nodiscard]] EdgeSet cut_along(const Forest& forest, const EdgeSet& set) const;
  /// In the graph's own numbers.
  [[nodiscard]] Bits sides_of(const EdgeSet& cut, WorkLimit& work_limit) const;

  std::vector<std::uint32_t> originals;  ///< Of the vertices.
  std::vector<Link> edges;
  Jagged<std::uint32_t> darts_from;  ///< Each vertex.
  /// Each dart is in one face. A face's edges meet at each vertex in an even number.
  Jagged<std::uint32_t> faces;

 private:
  [[nodiscard]] Bits sides_along(const Forest& forest, const EdgeSet& set) const;
};

}  // namespace vlr::exact
