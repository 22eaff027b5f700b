#include "heuristics/graph/gains/couplings.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "heuristics/graph/gains/rows.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr::gains {
namespace {

// A vertex is a hub if it is so many times as strong as any other. Holding a lesser one still would
// only take a move away.
constexpr std::int64_t kHubFactor = 3;
// Keys of 32 bits have room for gains below this, beside their bias and their lock.
constexpr std::int64_t kLeastWideReach = 1 << 29;

template <class Weight>
void put(std::int8_t* place, std::int64_t weight) {
  const auto narrow = static_cast<Weight>(weight);
  std::memcpy(place, &narrow, sizeof narrow);
}

}  // namespace

Couplings::Couplings(const Graph& graph, WorkLimit work_limit)
    : graph(graph),
      hub(graph.size()),
      row_size((graph.size() + kRowStep - 1) / kRowStep * kRowStep) {
  assign_zeros(gains_at_zero, graph.size(), work_limit);
  std::int64_t strongest = 0;
  std::int64_t second = 0;
  for (std::size_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    gains_at_zero[v] = graph.gain_at_zero(v);
    const std::int64_t strength = graph.strength(v);
    second = std::max(second, std::min(strength, strongest));
    if (strength > strongest) hub = v;
    strongest = std::max(strongest, strength);
  }
  if (strongest / kHubFactor <= second) hub = graph.size();
  reach = has_hub() ? second : strongest;
  is_wide = reach >= kLeastWideReach;

  std::int64_t heaviest = 0;
  std::int64_t lightest = INT64_MAX;
  std::uint64_t digits = 0;
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count();
    if (u == hub || v == hub) return;
    heaviest = std::max(heaviest, std::abs(weight));
    lightest = std::min(lightest, std::abs(weight));
    digits |= static_cast<std::uint64_t>(weight);
  });
  only_size = lightest == heaviest ? heaviest : 0;
  shift = digits == 0 ? 0 : std::countr_zero(digits);
  heaviest >>= shift;
  weight_bytes = heaviest > INT32_MAX              ? 8
                 : is_wide || heaviest > INT16_MAX ? 4
                 : heaviest > INT8_MAX             ? 2
                                                   : 1;
  ticks_per_row = row_size * (is_wide ? kTicksPerWideEntry : kTicksPerNarrowEntry);
  const std::uint64_t arcs = 2 * (graph.edge_count() - (has_hub() ? graph.degree(hub) : 0));
  const bool is_faster = ticks_per_row * graph.size() <= kTicksPerArc * arcs;
  const bool fits =
      row_size * graph.size() * weight_bytes <= std::max<std::uint64_t>(12 * arcs, 16 << 20);
  is_faster&& fits ? fill_matrix(work_limit) : fill_lists(work_limit);
}

void Couplings::fill_matrix(WorkLimit work_limit) {
  assign_zeros(matrix, row_size * graph.size() * weight_bytes, work_limit);
  for (std::size_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    const std::int64_t* weight = graph.weights(v).data();
    for (const std::uint32_t u : graph.neighbours(v)) {
      std::int8_t* place = &matrix[(v * row_size + u) * weight_bytes];
      const std::int64_t kept = u == hub || v == hub ? 0 : *weight >> shift;
      ++weight;
      weight_bytes == 1   ? put<std::int8_t>(place, kept)
      : weight_bytes == 2 ? put<std::int16_t>(place, kept)
      : weight_bytes == 4 ? put<std::int32_t>(place, kept)
                          : put<std::int64_t>(place, kept);
    }
  }
}

void Couplings::fill_lists(WorkLimit work_limit) {
  reserve_large(starts, graph.size() + 1);
  reserve_large(neighbours, 2 * graph.edge_count());
  is_wide ? reserve_large(wide_changes, 2 * graph.edge_count())
          : reserve_large(narrow_changes, 2 * graph.edge_count());
  for (std::size_t v = 0; v < graph.size(); ++v) {
    work_limit.count(graph, v);
    starts.push_back(neighbours.size());
    for (std::size_t k = 0; k < graph.degree(v) && v != hub; ++k) {
      if (graph.neighbours(v)[k] == hub) continue;
      neighbours.push_back(graph.neighbours(v)[k]);
      const std::int64_t change = 2 * graph.weights(v)[k];
      is_wide ? wide_changes.push_back(change)
              : narrow_changes.push_back(static_cast<std::int32_t>(change));
    }
  }
  starts.push_back(neighbours.size());
}

}  // namespace vlr::gains
