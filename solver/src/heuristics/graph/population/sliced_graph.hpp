#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::population {

/// A graph as the bit-sliced kernel reads it. That kernel can only count, so a weight is split
/// into binary digits: an edge appears at level k if its weight has 2^k in it. A vertex's top
/// level takes the rest of each weight by repeating the edge, which makes small weights one level.
struct SlicedGraph {
  static constexpr std::size_t kGroup = 4;
  static constexpr std::uint32_t kStride = 8;  ///< The words of a vertex in the kernel.

  /// A vertex of one level with fewer links than 2 to this power is plain, and is visited faster.
  static constexpr std::size_t kMostPlainBits = 12;

  /// It is broken (uncut if positive, cut if negative) in the lanes of side[u] ^ side[v] ^ invert.
  struct Bond {
    std::uint32_t u;
    std::uint32_t v;
    std::uint32_t invert;
  };
  struct Vertex {
    std::uint64_t strength;
    std::uint8_t levels;        ///< Or 0 if it is plain, and has `strength` links.
    std::uint8_t counter_bits;  ///< Enough for the count at any level, with what is carried in.
    std::uint8_t size;
  };
  /// A vertex's size is its strength in half octaves, from kMedianSize for the median strength.
  static constexpr int kSizes = 16;
  static constexpr int kMedianSize = 2;

  /// Weights far finer than the typical one are rounded, since no temperature can feel them.
  explicit SlicedGraph(const Graph& graph, WorkLimit work_limit = {});
  /// About as many links as it would have, without making it. The count ends once it passes `most`.
  static double count_links(const Graph& graph, double most, WorkLimit work_limit);

  std::int64_t unit = 1;   ///< The graph's weight for a weight of 1 here.
  bool has_signs = false;  ///< Is any link of a plain vertex negative?
  std::vector<Vertex> vertices;
  std::array<double, kSizes> shares{};      ///< Of the total strength, by size.
  std::vector<std::uint32_t> level_groups;  ///< Vertex by vertex: the groups in each level.
  /// The far end of each, times kStride. A level is padded to whole groups with links that are
  /// never broken.
  std::vector<std::uint32_t> links;
  std::vector<std::uint32_t> signs;       ///< Of each link: all ones if it is negative.
  std::vector<std::size_t> level_starts;  ///< Where every kChunk-th vertex is in `level_groups`,
  std::vector<std::size_t> link_starts;   ///< and in `links`.
  std::vector<std::vector<Bond>> bonds;   ///< By level, padded likewise.

  /// A sweep can pause after this many vertices.
  static constexpr std::size_t kChunk = 1 << 14;

 private:
  /// `sizes` are those of its weights, in units.
  void add_vertex(const Graph& graph, std::uint32_t v, const std::vector<std::uint64_t>& sizes,
                  WorkLimit& work_limit);
  void sort_into_sizes(WorkLimit& work_limit);
};

}  // namespace vlr::population
