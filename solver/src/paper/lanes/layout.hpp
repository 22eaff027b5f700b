#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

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

/// Consecutive vertices for which one width of lane is chosen.
struct Block {
  std::uint32_t end;
  std::int64_t reach;  ///< The most that flips in the block can move the cut, in one sweep.
};

/// A graph as the vector kernel reads it.
struct Layout {
  /// With `split`, the neighbours of v before v - 1 are in `first` and the rest in `second`.
  /// Otherwise all are in `first`. Literals are multiplied by `stride`, which makes them offsets
  /// in words into the kernel's table.
  Layout(const Graph& graph, bool split, std::uint32_t stride, WorkLimit work_limit);

  const Graph& graph;
  bool has_literals;           ///< If the weights are +-1, and the offsets fit.
  bool has_negatives = false;  ///< Only then are the literals from n on kept up to date.
  bool split;
  std::vector<Block> blocks;
  std::vector<std::int64_t> weight_sums;  ///< Of each vertex, with signs.
  std::vector<std::int64_t> links;        ///< The weight between v and v + 1, or 0.
  LiteralLists first;
  LiteralLists second;
};

}  // namespace vlr::lanes
