#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::relaxation {

/// Tries to factorise a graph's matrix of weights, with a given diagonal. It goes by dense fronts
/// (Duff and Reid), so a sparse graph is quick and a dense one can pause. The factor is not kept.
class Cholesky {
 public:
  /// Nothing if the graph is too large to order, or a front would pass about a gigabyte.
  static std::optional<Cholesky> plan(const Graph& graph, WorkLimit work_limit);

  /// Of one try, in multiplications.
  [[nodiscard]] double work() const { return work_; }
  /// If a try succeeds, the matrix with a diagonal that is larger by this share is positive
  /// definite in exact arithmetic.
  [[nodiscard]] double margin() const;
  [[nodiscard]] bool succeeds(std::span<const double> diagonal, WorkLimit work_limit) const;

 private:
  struct Front {
    std::vector<std::uint32_t> vertices;  // In the order of elimination.
    std::size_t pivots = 0;               // The first so many go here.
    std::vector<std::size_t> children;    // The fronts whose remainders it takes.
  };

  explicit Cholesky(const Graph& graph) : graph_(&graph) {}
  bool find_fronts(const std::vector<std::uint32_t>& order, WorkLimit work_limit);
  void add_weights(const Front& front, std::span<const double> diagonal,
                   const std::vector<std::size_t>& rows, double* matrix,
                   WorkLimit& work_limit) const;

  const Graph* graph_;
  std::vector<std::uint32_t> turns_;  // When each vertex goes.
  std::vector<Front> fronts_;         // Children first. One that was merged into another is empty.
  double work_ = 0;
};

}  // namespace vlr::relaxation
