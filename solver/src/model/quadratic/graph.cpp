#include "vlr/graph.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "vlr/large_vectors.hpp"

namespace vlr {

Graph::Graph(std::size_t vertices, std::span<const Edge> edges,
             const InterruptCheck& interrupt_check)
    : Graph(from_batches(
          vertices, [&](const auto& take) { take(edges); }, interrupt_check)) {}

Graph Graph::from_batches(std::size_t vertices, const Batches& list,
                          const InterruptCheck& interrupt_check) {
  const WorkLimit work_limit(interrupt_check);
  Graph graph;
  graph.count_degrees(vertices, list, work_limit);
  graph.place_edges(list, work_limit);
  graph.sort_and_merge(work_limit);
  graph.measure_weights(work_limit);
  return graph;
}

void Graph::count_degrees(std::size_t vertices, const Batches& list, WorkLimit work_limit) {
  assign_zeros(starts_, vertices + 1, work_limit);
  std::int64_t room = kMaxTotalWeight;
  list([&](std::span<const Edge> edges) {
    for (const Edge& edge : edges) {
      work_limit.count();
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
  });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
}

void Graph::place_edges(const Batches& list, WorkLimit work_limit) {
  constexpr std::size_t kAhead = 16;
  assign_zeros(neighbours_, starts_.back(), work_limit);
  assign_zeros(weights_, starts_.back(), work_limit);
  std::vector<std::size_t> next;
  assign_zeros(next, size(), work_limit);
  std::copy_n(starts_.begin(), size(), next.begin());
  list([&](std::span<const Edge> edges) {
    for (std::size_t k = 0; k < edges.size(); ++k) {
      work_limit.count(4);
      if (k + 2 * kAhead < edges.size()) {  // The far ends are scattered.
        __builtin_prefetch(&next[edges[k + 2 * kAhead].v]);
        __builtin_prefetch(neighbours_.data() + next[edges[k + kAhead].v], 1);
        __builtin_prefetch(weights_.data() + next[edges[k + kAhead].v], 1);
      }
      const Edge& edge = edges[k];
      if (edge.u == edge.v) continue;
      for (const auto& [from, to] : {std::pair{edge.u, edge.v}, std::pair{edge.v, edge.u}}) {
        neighbours_[next[from]] = to;
        weights_[next[from]++] = edge.weight;
      }
    }
  });
}

// A symmetric matrix is its own transpose, and transposing leaves every row in order.
void Graph::sort_by_transposing(WorkLimit work_limit) {
  std::vector<std::uint32_t> neighbours(neighbours_.size());
  std::vector<std::int64_t> weights(weights_.size());
  std::vector<std::size_t> next = starts_;
  for (std::uint32_t v = 0; v < size(); ++v) {
    work_limit.count(*this, v);
    for (std::size_t k = starts_[v]; k < starts_[v + 1]; ++k) {
      const std::size_t place = next[neighbours_[k]]++;
      neighbours[place] = v;
      weights[place] = weights_[k];
    }
  }
  neighbours_ = std::move(neighbours);
  weights_ = std::move(weights);
}

void Graph::sort_and_merge(WorkLimit work_limit) {
  constexpr std::size_t kMostToTranspose = 1 << 20;  // Beyond the caches, sorting is quicker.
  std::vector<std::pair<std::uint32_t, std::int64_t>> row;
  std::size_t kept = 0;
  for (std::size_t v = 0; v < size(); ++v) {
    work_limit.count(*this, v);
    if (std::ranges::is_sorted(neighbours(v))) continue;
    if (neighbours_.size() <= kMostToTranspose) {
      sort_by_transposing(work_limit);
      break;
    }
    row.clear();
    make_room(row, degree(v));
    for (std::size_t k = starts_[v]; k < starts_[v + 1]; ++k)
      row.emplace_back(neighbours_[k], weights_[k]);
    std::sort(row.begin(), row.end(), work_limit.less());
    for (std::size_t k = 0; k < row.size(); ++k)
      std::tie(neighbours_[starts_[v] + k], weights_[starts_[v] + k]) = row[k];
  }
  for (std::size_t v = 0; v < size(); ++v) {
    work_limit.count(*this, v);
    for (std::size_t k = std::exchange(starts_[v], kept); k < starts_[v + 1];) {
      const std::uint32_t neighbour = neighbours_[k];
      std::int64_t weight = 0;
      for (; k < starts_[v + 1] && neighbours_[k] == neighbour; ++k) weight += weights_[k];
      if (weight == 0) continue;
      neighbours_[kept] = neighbour;
      weights_[kept++] = weight;
    }
  }
  starts_.back() = kept;
  neighbours_.resize(kept);
  weights_.resize(kept);
}

void Graph::measure_weights(WorkLimit work_limit) {
  has_unit_weights_ = std::all_of(weights_.begin(), weights_.end(), [&](std::int64_t weight) {
    work_limit.count();
    return std::abs(weight) == 1;
  });
  if (has_unit_weights_) return;
  // Digit by digit from the top, which needs no copy of the weights. Each edge is there twice.
  constexpr int kDigitBits = 12;
  constexpr std::size_t kMostToCopy = 4096;
  std::uint64_t all = 0;
  for (const std::int64_t weight : weights_) {
    work_limit.count();
    all |= static_cast<std::uint64_t>(std::abs(weight));
  }
  std::size_t rank = (edge_count() - 1) / 2 * 2;
  std::uint64_t found = 0;
  for (int left = static_cast<int>(std::bit_width(all)); left > 0;) {
    const int bits = std::min(left, edge_count() < 1000 ? 6 : kDigitBits);
    left -= bits;
    std::vector<std::size_t> counts(std::size_t{1} << bits);
    for (const std::int64_t weight : weights_) {
      work_limit.count();
      const std::uint64_t digit =
          (static_cast<std::uint64_t>(std::abs(weight)) >> left) - (found << bits);
      if (digit < counts.size()) ++counts[digit];
    }
    std::size_t digit = 0;
    for (; rank >= counts[digit]; ++digit) rank -= counts[digit];
    found = found << bits | digit;
    if (left == 0 || counts[digit] > kMostToCopy) continue;
    std::vector<std::int64_t> rest;
    for (const std::int64_t weight : weights_) {
      work_limit.count();
      if (static_cast<std::uint64_t>(std::abs(weight)) >> left == found)
        rest.push_back(std::abs(weight));
    }
    std::nth_element(rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(rank), rest.end());
    typical_weight_ = rest[rank];
    return;
  }
  typical_weight_ = static_cast<std::int64_t>(found);
}

std::int64_t Graph::strength(std::size_t v) const {
  std::int64_t sum = 0;
  for (const std::int64_t weight : weights(v)) sum += std::abs(weight);
  return sum;
}

double Graph::norm(std::size_t v) const {
  double squares = 0;
  for (const std::int64_t weight : weights(v))
    squares += static_cast<double>(weight) * static_cast<double>(weight);
  return std::sqrt(squares);
}

std::int64_t Graph::weight_between(std::uint32_t u, std::uint32_t v) const {
  const auto row = neighbours(u);
  const auto place = std::lower_bound(row.begin(), row.end(), v);
  if (place == row.end() || *place != v) return 0;
  return weights(u)[static_cast<std::size_t>(place - row.begin())];
}

std::int64_t Graph::gain_at_zero(std::size_t v) const {
  return std::accumulate(weights(v).begin(), weights(v).end(), std::int64_t{0});
}

std::int64_t Graph::cut(const Bits& sides) const {
  return cut_value(*this, sides, {});
}

}  // namespace vlr
