// A maximum flow by Boykov and Kolmogorov's method (2004): a tree grows from the source and one
// from the sink, and both are mended after each augmentation instead of being grown again. On
// grids it is quicker than the libraries' flows.
#pragma once

#include <cstdint>
#include <vector>

#include "core/jagged.hpp"

namespace vlr::exact {

class FlowNetwork {
 public:
  struct Arc {
    std::uint32_t head = 0;
    std::uint32_t reverse = 0;  ///< Its place among all arcs.
    std::int64_t residual = 0;
  };

  /// `degrees` has the number of edges that each node will get.
  FlowNetwork(const std::vector<std::uint32_t>& degrees, WorkLimit& work_limit);

  /// With that capacity in each direction.
  void add_edge(std::uint32_t a, std::uint32_t b, std::int64_t capacity);
  /// From the source if it is above 0, and to the sink if it is below. A node has at most one.
  void add_terminal_arc(std::uint32_t node, std::int64_t capacity) {
    nodes_[node].excess = capacity;
  }

  std::int64_t maximise_flow(WorkLimit& work_limit);

  /// After that: does the residual network lead from the source to it, or from it to the sink?
  [[nodiscard]] bool is_with_source(std::uint32_t node) const {
    return nodes_[node].tree == kSource;
  }
  [[nodiscard]] bool is_with_sink(std::uint32_t node) const { return nodes_[node].tree == kSink; }
  [[nodiscard]] const Jagged<Arc>& arcs() const { return arcs_; }

 private:
  enum Tree : std::uint8_t { kFree, kSource, kSink };
  static constexpr std::uint32_t kTerminal = UINT32_MAX;
  static constexpr std::uint32_t kOrphan = UINT32_MAX - 1;
  struct Node {
    std::int64_t excess = 0;
    std::uint64_t stamp = 0;         // The augmentation at which `depth` was known to be right.
    std::uint32_t parent = kOrphan;  // The arc that leads there.
    std::uint32_t above = 0;         // That arc's head.
    std::uint32_t depth = 0;
    Tree tree = kFree;
    bool is_active = false;
  };

  /// Of `arc` in the source's tree, and of its reverse in the sink's: the way that a tree grows.
  [[nodiscard]] std::int64_t& outward(Tree tree, std::uint32_t arc) {
    return arcs_.items[tree == kSource ? arc : arcs_.items[arc].reverse].residual;
  }
  void activate(std::uint32_t node);
  std::uint32_t grow_from(std::uint32_t node);
  std::int64_t augment(std::uint32_t bridge);
  std::uint32_t depth_of(std::uint32_t node);
  void adopt(std::uint32_t orphan);

  Jagged<Arc> arcs_;
  std::vector<std::uint32_t> next_arcs_;  // While edges are added.
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> active_;
  std::vector<std::uint32_t> orphans_;
  std::uint64_t augmentations_ = 0;
  std::size_t work_ = 0;
};

}  // namespace vlr::exact
