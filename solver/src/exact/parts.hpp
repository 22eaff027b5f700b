#pragma once

#include <cstdint>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::exact {

/// The pieces into which a graph falls without its vertex of highest degree, such as the anchor of
/// a QUBO. With that vertex on side 0, each can be solved alone.
struct Parts {
  Parts(const Graph& graph, WorkLimit work_limit);

  static std::uint32_t joint_of(const Graph& graph);

  [[nodiscard]] std::size_t count() const { return starts.size() - 1; }
  [[nodiscard]] std::size_t size(std::size_t part) const { return starts[part + 1] - starts[part]; }
  /// The joint first, if it touches the part.
  [[nodiscard]] std::vector<std::uint32_t> vertices(std::size_t part) const;

  std::uint32_t joint = 0;
  std::vector<std::uint32_t> members;
  std::vector<std::uint32_t> starts = {0};
  std::vector<bool> touches_joint;
};

}  // namespace vlr::exact
