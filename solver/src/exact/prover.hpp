#pragma once

#include <memory>

#include "exact/doll_search.hpp"
#include "vlr/graph.hpp"
#include "vlr/search.hpp"
#include "vlr/work_limit.hpp"

namespace vlr::exact {

/// Solves a graph part by part, in steps.
class Prover {
 public:
  /// Null if some part is too large. With a `count` above 1 the graph is one part, and that many
  /// best cuts are found. The graph must outlive it.
  static std::unique_ptr<Prover> of(const Graph& graph, std::size_t count, WorkLimit work_limit);

  /// The ticks that it would take if no bound helped.
  [[nodiscard]] double most_ticks() const { return most_ticks_; }
  /// Works until it has counted `ticks` in all, or is done, or should pause.
  void advance(std::uint64_t ticks, const ShouldPause& should_pause);
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  [[nodiscard]] bool is_done() const { return part_ == parts_.size(); }
  /// Once it is done; best first.
  [[nodiscard]] std::vector<Assignment> assignments() const;

  void transfer(Serialiser& serialiser) { serialiser(search_, sides_, part_, ticks_); }

  Prover(const Graph& graph, std::vector<std::vector<std::uint32_t>> parts, std::size_t count);

 private:
  const Graph& graph_;
  std::vector<std::vector<std::uint32_t>> parts_;
  std::size_t count_;
  double most_ticks_ = 0;
  DollSearch search_;
  Bits sides_;
  std::size_t part_ = 0;
  std::uint64_t ticks_ = 0;
};

}  // namespace vlr::exact
