#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "vlr/work_limit.hpp"

namespace vlr::exact {

/// A smaller graph whose best cuts lift to best cuts of the whole. Over and over:
///  - a vertex follows the neighbour whose edge outweighs all its others. That removes degrees 1
///    and 2, and fixes a variable of a QUBO whose linear term decides it;
///  - a small part is solved, and a vertex without edges is dropped.
class Presolve {
 public:
  /// The graph must outlive it. Unless it `reduces`, the core is the graph.
  Presolve(const Graph& graph, bool reduces, const InterruptCheck& interrupt_check);

  [[nodiscard]] const Graph& core() const { return core_ ? *core_ : graph_; }
  /// What a cut of the core gains by being lifted.
  [[nodiscard]] std::int64_t constant() const { return constant_; }
  [[nodiscard]] Bits lift(const Bits& core_sides) const;
  /// A cut of the core that lifts to one at least as good.
  [[nodiscard]] Bits restrict(const Bits& sides) const;

 private:
  /// A vertex has the side of another, or the opposite one. `kNobody` is on side 0.
  struct Tie {
    std::uint32_t to;
    bool differs;
  };
  static constexpr std::uint32_t kNobody = UINT32_MAX;

  [[nodiscard]] std::vector<Tie> find_ties(WorkLimit work_limit) const;
  bool contract(std::vector<Tie> ties, const InterruptCheck& interrupt_check);

  const Graph& graph_;
  std::optional<Graph> core_;
  std::vector<Tie> ties_;                 // From the graph's vertices to the core's.
  std::vector<std::uint32_t> originals_;  // Of the core's.
  std::int64_t constant_ = 0;
};

}  // namespace vlr::exact
