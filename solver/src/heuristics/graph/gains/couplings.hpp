#pragma once

#include <cstdint>
#include <vector>

#include "core/aligned.hpp"
#include "heuristics/graph/gains/ticks.hpp"
#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::gains {

/// A graph as a table of gains reads it: as a matrix of the narrowest integers that serve if it is
/// dense, and as lists otherwise.
///
/// A cut equals its mirror image, so one vertex can stay on side 0. A hub that outweighs all other
/// vertices does, such as the anchor of a QUBO. Its edges then need no place in any row.
struct Couplings {
  Couplings(const Graph& graph, WorkLimit work_limit);

  [[nodiscard]] bool is_dense() const { return !matrix.empty(); }
  [[nodiscard]] bool has_hub() const { return hub < graph.size(); }
  /// Of flipping every vertex once.
  [[nodiscard]] std::uint64_t ticks_per_pass() const {
    return 2 * kTicksPerFlip * graph.size() +
           (is_dense() ? ticks_per_row * graph.size() : kTicksPerArc * neighbours.size());
  }

  const Graph& graph;
  std::size_t hub;         ///< The size of the graph if there is none.
  std::size_t row_size;    ///< With its padding.
  std::int64_t reach = 0;  ///< No gain is larger.
  bool is_wide = false;    ///< Its gains need 64 bits.
  std::vector<std::int64_t> gains_at_zero;
  std::int64_t only_size = 0;  ///< Of all weights but the hub's, if they have just one. Else 0.

  std::size_t weight_bytes = 1;
  int shift = 0;  ///< The matrix has the weights without this power of two, which they all share.
  Aligned<std::int8_t> matrix;
  std::uint64_t ticks_per_row = 0;

  std::vector<std::size_t> starts;
  std::vector<std::uint32_t> neighbours;
  std::vector<std::int32_t> narrow_changes;  ///< Twice the weights, unless it is wide.
  std::vector<std::int64_t> wide_changes;

 private:
  void fill_matrix(WorkLimit work_limit);
  void fill_lists(WorkLimit work_limit);
};

}  // namespace vlr::gains
