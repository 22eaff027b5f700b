#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "vlr/bits.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

/// The absolute weights of a graph may add up to this, so that no sum in a search overflows.
inline constexpr std::int64_t kMaxTotalWeight = std::int64_t{1} << 60;

struct Edge {
  std::uint32_t u = 0;
  std::uint32_t v = 0;
  std::int64_t weight = 1;
  bool operator==(const Edge&) const = default;
};

/// An undirected graph with integer weights, as sorted adjacency lists.
class Graph {
 public:
  Graph() = default;
  /// Repeated edges add up; loops and zero weights are dropped, as no cut feels them.
  /// Throws std::invalid_argument for an end out of range or weights past kMaxTotalWeight.
  Graph(std::size_t vertices, std::span<const Edge> edges,
        const InterruptCheck& interrupt_check = {});

  /// The same without a list of all edges. `list` is called twice, and gives them in batches.
  using Batches = std::function<void(const std::function<void(std::span<const Edge>)>& take)>;
  static Graph from_batches(std::size_t vertices, const Batches& list,
                            const InterruptCheck& interrupt_check);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t edge_count() const { return neighbours_.size() / 2; }

  /// In increasing order.
  [[nodiscard]] std::span<const std::uint32_t> neighbours(std::size_t v) const {
    return {neighbours_.data() + starts_[v], degree(v)};
  }
  /// In the order of `neighbours(v)`.
  [[nodiscard]] std::span<const std::int64_t> weights(std::size_t v) const {
    return {weights_.data() + starts_[v], degree(v)};
  }
  [[nodiscard]] std::size_t degree(std::size_t v) const { return starts_[v + 1] - starts_[v]; }
  /// The sum of the absolute weights at `v`: the most that flipping it can gain or lose.
  [[nodiscard]] std::int64_t strength(std::size_t v) const;

  /// The root of the squared weights at `v`: the size of its gain in a random cut.
  [[nodiscard]] double norm(std::size_t v) const;
  /// 0 if there is no such edge.
  [[nodiscard]] std::int64_t weight_between(std::uint32_t u, std::uint32_t v) const;
  /// What flipping `v` adds to a cut.
  [[nodiscard]] std::int64_t gain(const Bits& sides, std::size_t v) const {
    const bool side = sides[v];
    const std::int64_t* weight = weights(v).data();
    std::int64_t sum = 0;
    for (const std::uint32_t u : neighbours(v))
      sum += *weight++ * (2 * static_cast<int>(sides[u] == side) - 1);
    return sum;
  }
  /// The same for the empty cut.
  [[nodiscard]] std::int64_t gain_at_zero(std::size_t v) const;

  /// The median absolute weight (the lower of two), or 1 without edges.
  [[nodiscard]] std::int64_t typical_weight() const { return typical_weight_; }
  /// Is every weight 1 or -1?
  [[nodiscard]] bool has_unit_weights() const { return has_unit_weights_; }

  /// Calls `visit(u, v, weight)` once an edge, with u < v, in increasing order.
  template <class Visit>
  void for_each_edge(Visit visit) const {
    for (std::uint32_t u = 0; u < size(); ++u) {
      for (std::size_t k = starts_[u]; k < starts_[u + 1]; ++k) {
        if (u < neighbours_[k]) visit(u, neighbours_[k], weights_[k]);
      }
    }
  }

  [[nodiscard]] std::int64_t cut(const Bits& sides) const;

 private:
  void count_degrees(std::size_t vertices, const Batches& list, WorkLimit work_limit);
  void place_edges(const Batches& list, WorkLimit work_limit);
  void sort_by_transposing(WorkLimit work_limit);
  void sort_and_merge(WorkLimit work_limit);
  void measure_weights(WorkLimit work_limit);

  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> neighbours_;
  std::vector<std::int64_t> weights_;
  std::int64_t typical_weight_ = 1;
  bool has_unit_weights_ = true;
};

/// `graph.cut(sides)`, with a work limit.
inline std::int64_t cut_value(const Graph& graph, const Bits& sides, WorkLimit work_limit) {
  std::int64_t sum = 0;
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    work_limit.count();
    sum += weight * static_cast<int>(sides[u] != sides[v]);
  });
  return sum;
}

}  // namespace vlr
