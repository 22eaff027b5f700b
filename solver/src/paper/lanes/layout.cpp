#include "paper/lanes/layout.hpp"

#include "vlr/large_vectors.hpp"

namespace vlr::lanes {
namespace {

// Positions within a block must fit a 16-bit lane.
constexpr std::uint32_t kMaxBlockSize = 16384;
// Changing the width of lanes costs about as much as a few vertices, so blocks must be longer.
constexpr std::int64_t kShortestUsefulBlock = 64;

// Three quarters of the narrowest lane that gives blocks of a useful length; the slack gets the
// other quarter.
std::int64_t block_reach(const Graph& graph, WorkLimit work_limit) {
  std::int64_t total = 0;
  for (std::size_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    total += graph.strength(v);
  }
  const std::int64_t mean = total / static_cast<std::int64_t>(graph.size() + 1);
  for (const std::int64_t reach : {std::int64_t{3} << 13, std::int64_t{3} << 28}) {
    if (graph.has_unit_weights() || mean <= reach / kShortestUsefulBlock) return reach;
  }
  return kMaxTotalWeight;
}

/// No block of several vertices has a reach above `most`. With `marks_short_gains`, a block also
/// ends where the gains cease to fit 16 bits, or begin to.
std::vector<Block> cut_into_blocks(const Graph& graph, std::int64_t most, bool marks_short_gains,
                                   WorkLimit work_limit) {
  std::vector<Block> blocks;
  std::uint32_t begin = 0;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    const std::int64_t strength = graph.strength(v);
    const bool is_short = marks_short_gains && strength <= INT16_MAX;
    if (blocks.empty() || blocks.back().reach + strength > most ||
        blocks.back().has_short_gains != is_short || v - begin == kMaxBlockSize) {
      blocks.push_back({v, 0, is_short});
      begin = v;
    }
    blocks.back().end = v + 1;
    blocks.back().reach += strength;
  }
  return blocks;
}

std::vector<Block> cut_into_short_blocks(const Graph& graph, WorkLimit work_limit) {
  const std::vector<Block> blocks = cut_into_blocks(graph, INT64_MAX, true, work_limit);
  std::size_t short_vertices = 0;
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    if (blocks[k].has_short_gains)
      short_vertices += blocks[k].end - (k > 0 ? blocks[k - 1].end : 0);
  }
  // A few vertices with large gains, such as the anchor of a QUBO, may break the blocks up.
  const bool are_long = blocks.size() <= 3 + graph.size() / kShortestUsefulBlock;
  return are_long && 2 * short_vertices > graph.size() ? blocks : std::vector<Block>();
}

SumTables sum_tables(const Graph& graph, std::uint32_t stride, WorkLimit work_limit) {
  SumTables tables;
  assign_zeros(tables.heads, graph.size() + 1, work_limit);
  reserve_large(tables.groups, graph.edge_count() / 2 + graph.size());
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    for (std::size_t first = 0; first == 0 || first < graph.degree(v); first += 4) {
      SumTables::Group& group = tables.groups.emplace_back();
      std::array<std::int64_t, 16> sums{};
      for (std::size_t k = 0; k < 4 && first + k < graph.degree(v); ++k) {
        group.rows[k] = graph.neighbours(v)[first + k] * stride;
        const std::int64_t weight = graph.weights(v)[first + k];
        for (std::size_t cut = 0; cut < 16; ++cut)
          sums[cut] += (cut >> k & 1) != 0 ? -weight : weight;
      }
      for (std::size_t cut = 0; cut < 16; ++cut) {
        group.low[cut] = static_cast<std::int8_t>(sums[cut]);
        group.high[cut] = static_cast<std::int8_t>(sums[cut] >> 8);
      }
    }
    tables.heads[v].link = static_cast<std::int16_t>(graph.weight_between(v, v + 1));
    tables.heads[v + 1].start = static_cast<std::uint32_t>(tables.groups.size());
  }
  return tables;
}

/// With the neighbours u of v for which `keep(v, u)`.
LiteralLists literal_lists(const Graph& graph, bool (*keep)(std::size_t v, std::size_t u),
                           std::uint32_t stride, WorkLimit work_limit) {
  const auto n = static_cast<std::uint32_t>(graph.size());
  LiteralLists lists;
  assign_zeros(lists.heads, n + 1, work_limit);
  for (std::uint32_t v = 0; v < n; ++v) {
    work_limit.count(graph, v);
    make_room(lists.literals, graph.degree(v) + LiteralLists::kGroup, work_limit);
    LiteralLists::Head& head = lists.heads[v];
    for (std::size_t k = 0; k < graph.degree(v); ++k) {
      const std::uint32_t u = graph.neighbours(v)[k];
      if (keep(v, u)) lists.literals.push_back((graph.weights(v)[k] > 0 ? u : n + u) * stride);
      if (u == v + 1) head.link = static_cast<std::int8_t>(graph.weights(v)[k]);
    }
    head.is_hub = graph.degree(v) > LiteralLists::kMaxByteDegree;
    head.length = static_cast<std::int8_t>(lists.literals.size() - head.start);
    while (lists.literals.size() % LiteralLists::kGroup != 0 ||
           lists.literals.size() == head.start) {
      lists.literals.push_back(2 * n * stride);
    }
    lists.heads[v + 1].start = static_cast<std::uint32_t>(lists.literals.size());
  }
  return lists;
}

}  // namespace

Layout::Layout(const Graph& graph, bool split, std::uint32_t stride, bool reads_tables,
               WorkLimit work_limit)
    : graph(graph),
      has_literals(graph.has_unit_weights() && 2 * graph.size() * stride <= UINT32_MAX),
      split(split && has_literals),
      blocks(cut_into_blocks(graph, block_reach(graph, work_limit), false, work_limit)) {
  assign_zeros(weight_sums, graph.size(), work_limit);
  assign_zeros(links, graph.size(), work_limit);
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count();
    has_negatives |= has_literals && weight < 0;
    weight_sums[u] += weight;
    weight_sums[v] += weight;
    if (v == u + 1) links[u] = weight;
  });
  if (this->split) {
    first = literal_lists(
        graph, [](std::size_t v, std::size_t u) { return u + 1 < v; }, stride, work_limit);
    second = literal_lists(
        graph, [](std::size_t v, std::size_t u) { return u + 1 >= v; }, stride, work_limit);
  } else if (has_literals) {
    first = literal_lists(
        graph, [](std::size_t, std::size_t) { return true; }, stride, work_limit);
  } else if (graph.size() * stride <= UINT32_MAX) {
    short_blocks = cut_into_short_blocks(graph, work_limit);
    if (reads_tables && !short_blocks.empty()) tables = sum_tables(graph, stride, work_limit);
  }
}

}  // namespace vlr::lanes
