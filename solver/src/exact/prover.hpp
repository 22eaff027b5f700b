#pragma once

#include <memory>

#include "exact/doll_search.hpp"
#include "exact/proofs.hpp"

namespace vlr::exact {

/// Solves a graph part by part, in steps.
class Prover final : public Subsolver {
 public:
  /// Null if some part is too large. With a `count` above 1 the graph is one part, and that many
  /// best cuts are found. The graph must outlive it.
  static std::unique_ptr<Prover> of(const Graph& graph, std::size_t count, WorkLimit work_limit);

  /// The ticks that it would take if no bound helped.
  [[nodiscard]] double most_ticks() const { return most_ticks_; }
  [[nodiscard]] bool is_done() const { return !cuts_.empty(); }

  [[nodiscard]] std::uint64_t ticks() const override { return ticks_; }
  [[nodiscard]] Status status() const override {
    return is_done() ? Status::kProved : Status::kSearching;
  }
  [[nodiscard]] const Assignment& best() const override { return is_done() ? cuts_[0] : nothing_; }
  /// The cuts that it has proved best, best first. There are none until it is done.
  [[nodiscard]] std::vector<Assignment> kept() const override { return cuts_; }
  [[nodiscard]] double demand(const Others& /*others*/) const override {
    return share_of_a_proof(most_ticks_);
  }
  void transfer(Serialiser& serialiser) override {
    Subsolver::transfer(serialiser);
    serialiser(search_, sides_, part_, ticks_, cuts_);
  }

  Prover(const Graph& graph, std::vector<std::vector<std::uint32_t>> parts, std::size_t count);

 private:
  void step() override;

  const Graph& graph_;
  std::vector<std::vector<std::uint32_t>> parts_;
  std::size_t count_;
  double most_ticks_ = 0;
  DollSearch search_;
  Bits sides_;
  std::size_t part_ = 0;
  std::uint64_t ticks_ = 0;
  std::vector<Assignment> cuts_;
  Assignment nothing_ = {INT64_MIN, {}};
};

}  // namespace vlr::exact
