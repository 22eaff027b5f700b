#include "vlr/graph.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "common/large_vectors.hpp"

namespace vlr {

Graph::Graph(std::size_t vertices, std::span<const Edge> edges) : Graph(vertices, edges, {}) {}

Graph::Graph(std::size_t vertices, std::span<const Edge> edges, const Heartbeat& heartbeat) {
  Pulse pulse(heartbeat);
  assign_zeros(starts_, vertices + 1, pulse);
  std::int64_t room = kMaxTotalWeight;
  for (const Edge& edge : edges) {
    pulse.count();
    if (edge.u >= vertices || edge.v >= vertices) {
      throw std::invalid_argument("an edge ends outside the graph");
    }
    if (edge.u == edge.v) continue;
    if (edge.weight > room || edge.weight < -room) {
      throw std::invalid_argument("the absolute weights add up to more than 2^60");
    }
    room -= std::abs(edge.weight);
    ++starts_[edge.u + 1];
    ++starts_[edge.v + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  assign_zeros(neighbours_, starts_.back(), pulse);
  assign_zeros(weights_, starts_.back(), pulse);

  constexpr std::size_t kAhead = 16;
  std::vector<std::size_t> next;
  assign_zeros(next, vertices, pulse);
  std::copy_n(starts_.begin(), vertices, next.begin());
  for (const Edge& edge : edges) {
    pulse.count(4);
    if (static_cast<std::size_t>(&edges.back() - &edge) >=
        2 * kAhead) {  // The far ends are scattered.
      __builtin_prefetch(&next[(&edge)[2 * kAhead].v]);
      __builtin_prefetch(neighbours_.data() + next[(&edge)[kAhead].v], 1);
      __builtin_prefetch(weights_.data() + next[(&edge)[kAhead].v], 1);
    }
    if (edge.u == edge.v) continue;
    for (const auto& [from, to] : {std::pair{edge.u, edge.v}, std::pair{edge.v, edge.u}}) {
      neighbours_[next[from]] = to;
      weights_[next[from]++] = edge.weight;
    }
  }
  sort_and_merge(heartbeat);
  measure_weights(heartbeat);
}

void Graph::sort_and_merge(const Heartbeat& heartbeat) {
  Pulse pulse(heartbeat);
  std::vector<std::pair<std::uint32_t, std::int64_t>> row;
  std::size_t kept = 0;
  for (std::size_t v = 0; v < size(); ++v) {
    pulse.count(*this, v);
    row.clear();
    make_room(row, degree(v));
    for (std::size_t k = starts_[v]; k < starts_[v + 1]; ++k) {
      row.emplace_back(neighbours_[k], weights_[k]);
    }
    if (!std::is_sorted(row.begin(), row.end())) std::sort(row.begin(), row.end(), pulse.less());
    starts_[v] = kept;
    for (std::size_t k = 0; k < row.size();) {
      const std::uint32_t neighbour = row[k].first;
      std::int64_t weight = 0;
      for (; k < row.size() && row[k].first == neighbour; ++k) weight += row[k].second;
      if (weight == 0) continue;
      neighbours_[kept] = neighbour;
      weights_[kept++] = weight;
    }
  }
  starts_.back() = kept;
  neighbours_.resize(kept);
  weights_.resize(kept);
}

void Graph::measure_weights(const Heartbeat& heartbeat) {
  Pulse pulse(heartbeat);
  has_unit_weights_ = std::all_of(weights_.begin(), weights_.end(), [&](std::int64_t weight) {
    pulse.count();
    return std::abs(weight) == 1;
  });
  if (has_unit_weights_) return;
  std::vector<std::int64_t> sizes;
  reserve_large(sizes, edge_count());
  for_each_edge([&](auto, auto, std::int64_t weight) {
    pulse.count();
    sizes.push_back(std::abs(weight));
  });
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>((sizes.size() - 1) / 2);
  std::nth_element(sizes.begin(), middle, sizes.end(), pulse.less());
  typical_weight_ = *middle;
}

std::int64_t Graph::strength(std::size_t v) const {
  std::int64_t sum = 0;
  for (const std::int64_t weight : weights(v)) sum += std::abs(weight);
  return sum;
}

std::int64_t Graph::cut(const Bits& sides) const {
  return pulsed_cut(*this, sides, {});
}

}  // namespace vlr
