// The two ways to hold independent runs: one run of a scalar method, or a batch in lanes. An
// algorithm gives one of each, and start_runs() picks by the kernel.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "paper/lanes/batch.hpp"
#include "vlr/algorithms.hpp"
#include "vlr/max_cut.hpp"

namespace vlr {

/// How many evaluations to make, after `evaluations`, before asking whether to pause: a few
/// milliseconds' worth, however the edges are spread. Work is counted in neighbours read.
std::uint64_t step_length(const Graph& graph, std::uint64_t evaluations, std::size_t work_a_visit);
MaxCut max_cut_at(const Graph& graph, const Bits& sides, WorkLimit work_limit);
/// start_run() for each seed.
std::vector<RunState> first_states(const Launch& launch, const ClimbSettings& settings);

/// `Method` has these members:
///   Scalar                           a Walker over MaxCut
///   kYIsRegion, kTestsLocalOptima    as lanes::Batch takes them
///   advance(Scalar&, budget)         takes the run to the budget
///   sweep(lanes::Batch&, budget)     takes the batch to the end of a sweep, or the budget
template <class Method>
class ScalarRun final : public Search {
 public:
  ScalarRun(const Launch& launch, Method method, const RunState& run)
      : graph_(launch.graph),
        method_(std::move(method)),
        run_(std::in_place, max_cut_at(graph_, run.x, launch.host.work_limit()), run) {}

  void advance(std::uint64_t budget, const ShouldPause& should_pause) override {
    while (evaluations() < budget && !should_pause()) {
      // A visit that improves on the best copies the whole solution.
      const std::uint64_t length = step_length(graph_, evaluations(), 1 + graph_.size() / 256);
      method_.advance(run_, std::min(budget, evaluations() + length));
    }
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return run_.result().evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return run_.result().best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return run_.result(); }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return run_.state().improvements.entries();
  }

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
  LaneRuns(const Launch& launch, Method method, std::vector<RunState>&& runs)
      : graph_(launch.graph),
        host_(launch.host),
        method_(std::move(method)),
        batch_(graph_, launch.kernel, Method::kTestsLocalOptima, host_.work_limit()) {
    batch_.load(std::move(runs), Method::kYIsRegion);
  }

  void advance(std::uint64_t budget, const ShouldPause& should_pause) override {
    while (evaluations() < budget && !should_pause()) {
      const std::uint64_t step_end =
          std::min(budget, evaluations() + step_length(graph_, evaluations(), 1));
      while (evaluations() < step_end) method_.sweep(batch_, step_end);
    }
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return batch_.evaluations(); }
  [[nodiscard]] std::int64_t best(std::size_t run) const override { return batch_.best(run); }
  [[nodiscard]] RunResult result(std::size_t run) const override { return batch_.result(run); }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t run) const override {
    return batch_.improvements(run).entries();
  }

  void transfer(Archive& archive) override {
    std::vector<RunState>& runs = batch_.store();
    archive(runs);
    if (archive.is_loading()) batch_.load(std::move(runs), Method::kYIsRegion);
  }

 private:
  const Graph& graph_;
  Host host_;
  Method method_;
  lanes::Batch batch_;
};

template <class Method>
std::unique_ptr<Search> start_runs(const Launch& launch, Method method,
                                   const ClimbSettings& settings = {}) {
  std::vector<RunState> runs = first_states(launch, settings);
  if (launch.kernel == Kernel::kScalar) {
    return std::make_unique<ScalarRun<Method>>(launch, std::move(method), runs.at(0));
  }
  return std::make_unique<LaneRuns<Method>>(launch, std::move(method), std::move(runs));
}

}  // namespace vlr
