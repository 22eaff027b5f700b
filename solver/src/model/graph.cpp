#include "vlr/graph.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace vlr {

Graph::Graph(std::size_t vertices, std::span<const Edge> edges) : starts_(vertices + 1) {
  std::int64_t room = kMaxTotalWeight;
  for (const Edge& edge : edges) {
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
  neighbours_.resize(starts_.back());
  weights_.resize(starts_.back());

  std::vector<std::size_t> next(starts_);
  for (const Edge& edge : edges) {
    if (edge.u == edge.v) continue;
    for (const auto& [from, to] : {std::pair{edge.u, edge.v}, std::pair{edge.v, edge.u}}) {
      neighbours_[next[from]] = to;
      weights_[next[from]++] = edge.weight;
    }
  }
  sort_and_merge();
  measure_weights();
}

void Graph::sort_and_merge() {
  std::vector<std::pair<std::uint32_t, std::int64_t>> row;
  std::size_t kept = 0;
  for (std::size_t v = 0; v < size(); ++v) {
    row.clear();
    for (std::size_t k = starts_[v]; k < starts_[v + 1]; ++k) {
      row.emplace_back(neighbours_[k], weights_[k]);
    }
    std::sort(row.begin(), row.end());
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

void Graph::measure_weights() {
  has_unit_weights_ = std::all_of(weights_.begin(), weights_.end(),
                                  [](std::int64_t weight) { return std::abs(weight) == 1; });
  if (has_unit_weights_) return;
  std::vector<std::int64_t> sizes;
  sizes.reserve(edge_count());
  for_each_edge([&](auto, auto, std::int64_t weight) { sizes.push_back(std::abs(weight)); });
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>((sizes.size() - 1) / 2);
  std::nth_element(sizes.begin(), middle, sizes.end());
  typical_weight_ = *middle;
}

std::int64_t Graph::strength(std::size_t v) const {
  std::int64_t sum = 0;
  for (const std::int64_t weight : weights(v)) sum += std::abs(weight);
  return sum;
}

std::int64_t Graph::cut(const Bits& sides) const {
  std::int64_t sum = 0;
  for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    sum += weight * static_cast<int>(sides[u] != sides[v]);
  });
  return sum;
}

}  // namespace vlr
