#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::lanes {

/// Neighbour lists of a graph with weights of +-1, as literals: a neighbour u across a positive
/// edge is the literal u, and across a negative edge the literal n + u, which holds the opposite
/// of u's side. Every edge then wants its literal to differ from the vertex, and a gain is a
/// count. Lists are padded to whole groups, at least one, with the literal 2n, which is always 0,
/// so that the loop over them is unrolled and its branch is easier to predict.
struct LiteralLists {
  static constexpr std::size_t kGroup = 4;
  /// A hub has too many neighbours to count in a byte.
  static constexpr std::uint32_t kMaxByteDegree = 127;

  /// All that a visit needs to know of a vertex, together, to spare the inner loop registers.
  struct Head {
    std::uint32_t start;  ///< In `literals`. The list ends where the next starts.
    std::int8_t length;   ///< Of the list without its padding, unless it is a hub's.
    std::int8_t link;     ///< The weight between this vertex and the next, or 0.
    bool is_hub;
  };
  std::vector<Head> heads;  ///< One a vertex, and the end.
  std::vector<std::uint32_t> literals;
};

/// Neighbour lists of a weighted graph in groups of four, each with a table of what it adds to the
/// gain of its vertex. A list has at least one group, and is padded with weights of 0.
struct SumTables {
  struct alignas(16) Group {
    /// The bytes of the sum, modulo 2^16. Bit k of an index is set if the k-th edge is cut.
    std::array<std::int8_t, 16> low;
    std::array<std::int8_t, 16> high;
    std::array<std::uint32_t, 4> rows;  ///< Of the neighbours, as offsets like those of literals.
  };
  struct Head {
    std::uint32_t start;  ///< In `groups`.
    std::int16_t link;    ///< The weight between this vertex and the next, modulo 2^16.
  };
  std::vector<Head> heads;  ///< One a vertex, and the end.
  std::vector<Group> groups;
};

/// Consecutive vertices for which one width of lane is chosen.
struct Block {
  std::uint32_t end;
  std::int64_t reach;  ///< The most that flips in the block can move the cut, in one sweep.
  /// Every gain in it fits 16 bits, so that a walk may try those for as long as the slack fits too.
  bool has_short_gains = false;
};

/// A graph as the vector kernel reads it.
struct Layout {
  /// With `split`, the neighbours of v before v - 1 are in `first` and the rest in `second`.
  /// Otherwise all are in `first`. Literals are multiplied by `stride`, which makes them offsets
  /// in words into the kernel's table. Tables of sums are made only if the kernel `reads_tables`.
  Layout(const Graph& graph, bool split, std::uint32_t stride, bool reads_tables,
         WorkLimit work_limit);

  [[nodiscard]] bool has_rows() const { return has_literals || !tables.heads.empty(); }

  const Graph& graph;
  bool has_literals;           ///< If the weights are +-1, and the offsets fit.
  bool has_negatives = false;  ///< Only then are the literals from n on kept up to date.
  bool split;
  std::vector<Block> blocks;
  /// For the paper's rule, which keeps the slack far below a block's reach. Empty if the weights
  /// are +-1, or if too many gains need more than 16 bits.
  std::vector<Block> short_blocks;
  std::vector<std::int64_t> weight_sums;  ///< The signed sum of the weights at each vertex.
  std::vector<std::int64_t> links;        ///< The weight between v and v + 1, or 0.
  LiteralLists first;
  LiteralLists second;
  SumTables tables;
};

}  // namespace vlr::lanes
