#include "heuristics/graph/population/sliced_graph.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <numeric>
#include <stdexcept>

#include "vlr/large_vectors.hpp"

namespace vlr::population {
namespace {

constexpr std::int64_t kStepsInTypicalWeight = 128;
constexpr std::uint64_t kFewLinks = 16;  // Below this, a plain visit beats any levels.
constexpr std::uint32_t kInverted = ~std::uint32_t{0};

std::int64_t unit_of(const Graph& graph) {
  return std::max<std::int64_t>(1, graph.typical_weight() / kStepsInTypicalWeight);
}

std::uint64_t size_in(std::int64_t unit, std::int64_t weight) {
  return static_cast<std::uint64_t>(unit == 1 ? std::abs(weight)
                                              : (std::abs(weight) + unit / 2) / unit);
}

/// How often a weight appears at `level`, of `levels`.
std::uint64_t copies(std::uint64_t weight, std::uint32_t level, std::uint32_t levels) {
  return level + 1 == levels ? weight >> level : (weight >> level) & 1;
}

/// The number of levels that makes the least work of these weights.
std::uint32_t best_levels(const std::vector<std::uint64_t>& weights, WorkLimit& work_limit) {
  std::uint64_t all = 1;
  for (const std::uint64_t weight : weights) all |= weight;
  const auto most = static_cast<std::uint32_t>(std::bit_width(all));
  std::uint32_t best = most;
  std::uint64_t least_work = ~std::uint64_t{0};
  for (std::uint32_t levels = most; levels >= 1 && levels + 3 >= most; --levels) {
    std::uint64_t work = 0;
    for (std::uint32_t level = 0; level < levels; ++level) {
      work_limit.count(1 + weights.size());
      std::uint64_t links = 0;
      for (const std::uint64_t weight : weights) links += copies(weight, level, levels);
      work += 1 + 2 * ((links + SlicedGraph::kGroup - 1) / SlicedGraph::kGroup);
    }
    if (work > least_work) continue;
    least_work = work;
    best = levels;
  }
  return best;
}

}  // namespace

void SlicedGraph::add_vertex(const Graph& graph, std::uint32_t v,
                             const std::vector<std::uint64_t>& sizes, WorkLimit& work_limit) {
  const auto link = [&](std::uint32_t u, bool is_negative, std::size_t times) {
    work_limit.count();
    make_room(links, times, work_limit);
    make_room(signs, times, work_limit);
    for (std::size_t copy = 0; copy < times; ++copy) {
      links.push_back(u * kStride);
      signs.push_back(is_negative ? kInverted : 0);
    }
  };
  const std::uint64_t strength = std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0});
  const std::uint32_t levels =
      strength < kFewLinks || graph.has_unit_weights() ? 1 : best_levels(sizes, work_limit);
  const bool is_plain = levels == 1 && strength >> kMostPlainBits == 0;
  has_signs |=
      is_plain && std::ranges::any_of(graph.weights(v), [](auto weight) { return weight < 0; });
  make_room(level_groups, levels, work_limit);
  std::uint64_t count = 0;
  std::uint64_t highest = 0;
  for (std::uint32_t level = 0; level < levels; ++level) {
    const std::size_t start = links.size();
    for (std::size_t k = 0; k < sizes.size(); ++k) {
      link(graph.neighbours(v)[k], graph.weights(v)[k] < 0, copies(sizes[k], level, levels));
    }
    count = count / 2 + (links.size() - start);
    highest = std::max(highest, count);
    if (is_plain) break;
    link(v, true, (start - links.size()) % kGroup);
    level_groups.push_back(static_cast<std::uint32_t>((links.size() - start) / kGroup));
  }
  vertices.push_back({strength, static_cast<std::uint8_t>(is_plain ? 0 : levels),
                      static_cast<std::uint8_t>(std::bit_width(highest)), 0});
}

void SlicedGraph::sort_into_sizes(WorkLimit& work_limit) {
  std::vector<std::uint64_t> strengths;
  reserve_large(strengths, vertices.size());
  double total = 0;
  for (const Vertex& vertex : vertices) {
    work_limit.count();
    if (vertex.strength > 0) total += static_cast<double>(strengths.emplace_back(vertex.strength));
  }
  if (strengths.empty()) return;
  const auto median = strengths.begin() + static_cast<std::ptrdiff_t>(strengths.size() / 2);
  std::nth_element(strengths.begin(), median, strengths.end(), work_limit.less());
  for (Vertex& vertex : vertices) {
    work_limit.count();
    if (vertex.strength == 0) continue;
    const double ratio = static_cast<double>(vertex.strength) / static_cast<double>(*median);
    const int half_octaves = std::ilogb(ratio * ratio * std::numbers::sqrt2);
    vertex.size = static_cast<std::uint8_t>(std::clamp(kMedianSize + half_octaves, 0, kSizes - 1));
    shares[vertex.size] += static_cast<double>(vertex.strength) / total;
  }
}

double SlicedGraph::count_links(const Graph& graph, double most, WorkLimit work_limit) {
  if (graph.has_unit_weights())
    return static_cast<double>(2 * graph.edge_count() + kGroup * graph.size());
  const std::int64_t unit = unit_of(graph);
  double links = 0;
  for (std::size_t v = 0; v < graph.size() && links <= most; ++v) {
    work_limit.count(graph, v);
    std::uint64_t all = 0;
    std::uint64_t digits = 0;
    for (const std::int64_t weight : graph.weights(v)) {
      all |= size_in(unit, weight);
      digits += static_cast<std::uint64_t>(std::popcount(size_in(unit, weight)));
    }
    links += static_cast<double>(digits + kGroup * std::bit_width(all));
  }
  return links;
}

SlicedGraph::SlicedGraph(const Graph& graph, WorkLimit work_limit) : unit(unit_of(graph)) {
  if (graph.size() > UINT32_MAX / kStride)
    throw std::length_error("too many vertices for a population");
  std::vector<std::uint64_t> sizes;
  reserve_large(vertices, graph.size());
  reserve_large(links, 2 * graph.edge_count());
  reserve_large(signs, 2 * graph.edge_count());
  if (graph.has_unit_weights() && graph.edge_count() > 0)
    reserve_large(bonds.emplace_back(), graph.edge_count() + kGroup);
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    if (v % kChunk == 0) {
      level_starts.push_back(level_groups.size());
      link_starts.push_back(links.size());
    }
    sizes.clear();
    for (const std::int64_t weight : graph.weights(v)) sizes.push_back(size_in(unit, weight));
    add_vertex(graph, v, sizes, work_limit);
  }
  sort_into_sizes(work_limit);

  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    for (std::uint64_t rest = size_in(unit, weight); rest != 0; rest &= rest - 1) {
      const auto level = static_cast<std::size_t>(std::countr_zero(rest));
      if (bonds.size() <= level) bonds.resize(level + 1);
      work_limit.count();
      make_room(bonds[level], kGroup, work_limit);
      bonds[level].push_back({u, v, weight > 0 ? kInverted : 0});
    }
  });
  for (std::vector<Bond>& level : bonds)
    level.resize((level.size() + kGroup - 1) / kGroup * kGroup);
}

}  // namespace vlr::population
