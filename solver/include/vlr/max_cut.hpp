#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/graph.hpp"

namespace vlr {

/// Max-cut as a BooleanProblem. Gains are kept up to date, so reading one is a load and a flip
/// costs the vertex's degree. The graph must outlive it.
class MaxCut {
 public:
  explicit MaxCut(const Graph& graph)
      : graph_(&graph), spins_(graph.size(), 1), gains_(graph.size()) {
    for (std::size_t v = 0; v < graph.size(); ++v) gains_[v] = graph.gain_at_zero(v);
  }

  [[nodiscard]] std::size_t size() const { return gains_.size(); }
  [[nodiscard]] std::int64_t value() const { return value_; }
  [[nodiscard]] std::int64_t gain(std::size_t v) const { return gains_[v]; }

  void flip(std::size_t v) {
    value_ += gains_[v];
    gains_[v] = -gains_[v];
    spins_[v] = -spins_[v];
    const std::int64_t twice_spin = std::int64_t{2} * spins_[v];
    const auto neighbours = graph_->neighbours(v);
    const auto weights = graph_->weights(v);
    for (std::size_t k = 0; k < neighbours.size(); ++k) {
      gains_[neighbours[k]] += twice_spin * spins_[neighbours[k]] * weights[k];
    }
  }

 private:
  const Graph* graph_;
  std::vector<std::int32_t> spins_;
  std::vector<std::int64_t> gains_;
  std::int64_t value_ = 0;
};

}  // namespace vlr
