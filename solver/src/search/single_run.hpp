#pragma once

#include <utility>
#include <vector>

#include "core/checks.hpp"
#include "vlr/graph.hpp"
#include "vlr/search.hpp"

namespace vlr {

/// A search of one run, whose graph is empty if the problem has none. It keeps the incumbent, and
/// the log of how that improved.
class SingleRun : public Search {
 public:
  [[nodiscard]] std::uint64_t evaluations() const final { return result_.evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const final { return result_.best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const final { return result_; }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const final {
    return improvements_.entries();
  }

 protected:
  /// `first` is something to show at once, for a graph so large that preparing the search takes all
  /// the time. The graph must outlive it.
  SingleRun(const Graph& graph, Host host, Assignment first)
      : graph_(graph), host_(std::move(host)), result_{first.value, std::move(first.bits)} {
    improvements_.note({0, result_.best}, 1);
  }

  /// Makes `cut`, which was found after `evaluations`, the incumbent if it is better.
  bool improve(Assignment other, std::uint64_t evaluations) {
    if (other.value <= result_.best) return false;
    if constexpr (kCostlyChecks)
      assert(graph_.size() == 0 || graph_.cut(other.bits) == other.value);
    result_.best = other.value;
    result_.solution = std::move(other.bits);
    result_.evaluations_to_best = evaluations;
    improvements_.note({evaluations, result_.best}, 1);
    return true;
  }

  const Graph& graph_;
  Host host_;
  RunResult result_;
  ImprovementLog improvements_;
};

}  // namespace vlr
