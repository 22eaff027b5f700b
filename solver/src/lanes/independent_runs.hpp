// The two ways to hold independent runs: one run of a scalar method, or a batch in lanes. An
// algorithm gives one of each, and start_runs() picks by the kernel.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "lanes/batch.hpp"
#include "vlr/algorithms.hpp"
#include "vlr/max_cut.hpp"

namespace vlr {

inline constexpr std::uint64_t kPauseEvery = 1 << 16;

/// `Method` has these members:
///   Scalar                           a Walker over MaxCut
///   kYIsRegion, kTestsLocalOptima    as lanes::Batch takes them
///   advance(Scalar&, budget)         takes the run to the budget
///   sweep(lanes::Batch&, budget)     takes the batch to the end of a sweep, or the budget
template <class Method>
class ScalarRun final : public Search {
 public:
  ScalarRun(const Graph& graph, Method method, RunState run)
      : graph_(graph), method_(std::move(method)), run_(MaxCut(graph), std::move(run)) {}

  void advance(std::uint64_t budget, const ShouldPause& should_pause) override {
    while (evaluations() < budget && !should_pause()) {
      method_.advance(run_, std::min(budget, evaluations() + kPauseEvery));
    }
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return run_.result().evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return run_.result().best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return run_.result(); }

  void transfer(Archive& archive) override {
    std::vector<RunState> runs = {run_.state()};
    archive(runs);
    if (archive.is_loading()) run_ = typename Method::Scalar(MaxCut(graph_), std::move(runs.at(0)));
  }

 private:
  const Graph& graph_;
  Method method_;
  typename Method::Scalar run_;
};

template <class Method>
class LaneRuns final : public Search {
 public:
  LaneRuns(const Graph& graph, Kernel kernel, Method method, std::vector<RunState>&& runs)
      : method_(std::move(method)), batch_(graph, kernel, Method::kTestsLocalOptima) {
    batch_.load(std::move(runs), Method::kYIsRegion);
  }

  void advance(std::uint64_t budget, const ShouldPause& should_pause) override {
    while (evaluations() < budget && !should_pause()) {
      const std::uint64_t step_end = std::min(budget, evaluations() + kPauseEvery);
      while (evaluations() < step_end) method_.sweep(batch_, step_end);
    }
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return batch_.evaluations(); }
  [[nodiscard]] std::int64_t best(std::size_t run) const override { return batch_.best(run); }
  [[nodiscard]] RunResult result(std::size_t run) const override { return batch_.result(run); }

  void transfer(Archive& archive) override {
    std::vector<RunState>& runs = batch_.store();
    archive(runs);
    if (archive.is_loading()) batch_.load(std::move(runs), Method::kYIsRegion);
  }

 private:
  Method method_;
  lanes::Batch batch_;
};

template <class Method>
std::unique_ptr<Search> start_runs(const Launch& launch, Method method,
                                   const ClimbSettings& settings = {}) {
  const Graph& graph = launch.graph;
  std::vector<RunState> runs;
  for (const std::uint64_t seed : launch.seeds) {
    runs.push_back(
        start_run(graph.size(), seed, settings, [&](const Bits& x) { return graph.cut(x); }));
  }
  if (launch.kernel == Kernel::kScalar) {
    return std::make_unique<ScalarRun<Method>>(graph, std::move(method), std::move(runs.at(0)));
  }
  return std::make_unique<LaneRuns<Method>>(graph, launch.kernel, std::move(method),
                                            std::move(runs));
}

}  // namespace vlr
