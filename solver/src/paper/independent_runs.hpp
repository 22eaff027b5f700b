// The two ways to hold independent runs: one run of a scalar method, or a batch in lanes. An
// algorithm gives one of each, and start_runs() picks by the kernel.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "paper/escape_rule.hpp"
#include "paper/lanes/batch.hpp"
#include "search/context.hpp"
#include "vlr/max_cut.hpp"

namespace vlr {

/// How many evaluations to make, after `evaluations`, before asking whether to pause: a few
/// milliseconds' worth, however the edges are spread. Work is counted in neighbours read.
std::uint64_t step_length(const Graph& graph, std::uint64_t evaluations,
                          std::size_t work_per_visit);
/// start_run() for each seed.
std::vector<RunState> first_states(const SearchContext& context, const ClimbSettings& settings);

/// What a scalar run walks on: a graph, by inlined flips, or any other search space.
struct OnGraph {
  using State = MaxCut;
  const Graph& graph;

  [[nodiscard]] State at(const Bits& sides, WorkLimit work_limit) const {
    return moved_to(MaxCut(graph), sides, work_limit,
                    [&](std::size_t v) { return 1 + graph.degree(v); });
  }
  [[nodiscard]] std::uint64_t step(std::uint64_t evaluations) const {
    // A visit that improves on the best copies the whole solution.
    return step_length(graph, evaluations, 1 + graph.size() / 256);
  }
};
struct OnSpace {
  using State = FlipState;
  const SearchSpace& space;

  [[nodiscard]] State at(const Bits& sides, WorkLimit work_limit) const {
    return state_at(space, sides, work_limit);
  }
  [[nodiscard]] std::uint64_t step(std::uint64_t /*evaluations*/) const {
    return 1 + (1 << 20) / (space.costs().flip + space.size() / 16);
  }
};

/// `Method` has these members:
///   Scalar<State>                    a Walker
///   kYIsRegion, kTestsLocalOptima    as lanes::Batch takes them
///   advance(Scalar&, budget)         takes the run to the budget
///   sweep(lanes::Batch&, budget)     takes the batch to the end of a sweep, or the budget
template <class Method, class Ground>
class ScalarRun : public Search {
  using Scalar = typename Method::template Scalar<typename Ground::State>;

 public:
  ScalarRun(const SearchContext& context, Ground ground, Method method, const RunState& run)
      : user_space_(context.user_space()),
        ground_(ground),
        method_(std::move(method)),
        run_(std::in_place, ground.at(run.x, context.work_limit()), run) {}

  void advance(std::uint64_t budget, const ShouldPause& should_pause) override {
    while (evaluations() < budget && !should_pause()) {
      const bool is_empty = run_.state().x.size() == 0;
      method_.advance(
          run_, is_empty ? budget : std::min(budget, evaluations() + ground_.step(evaluations())));
    }
  }
  [[nodiscard]] std::uint64_t evaluations() const override { return run_.result().evaluations; }
  [[nodiscard]] std::int64_t best(std::size_t /*run*/) const override { return run_.result().best; }
  [[nodiscard]] RunResult result(std::size_t /*run*/) const override { return run_.result(); }
  [[nodiscard]] std::vector<Improvement> improvements(std::size_t /*run*/) const override {
    return run_.state().improvements.entries();
  }
  [[nodiscard]] Dynamics dynamics(std::size_t /*run*/) const override {
    return dynamics_of(user_space_, run_.state().memory, run_.problem().value(),
                       run_.state().threshold);
  }

  void transfer(Serialiser& serialiser) override {
    std::vector<RunState> runs = {run_.state()};
    serialiser(runs);
    if (serialiser.is_loading())
      run_ = Scalar(std::in_place, ground_.at(runs.at(0).x, {}), runs[0]);
  }

 protected:
  const SearchSpace* user_space_;
  Ground ground_;
  Method method_;
  Scalar run_;
};

/// The same on a black box, which may refuse any call by throwing. So the gain that an evaluation
/// needs is asked for first, and only VLH's test for a local optimum can be left halfway.
template <class Method>
class RunByCalls final : public ScalarRun<Method, OnSpace> {
  using Base = ScalarRun<Method, OnSpace>;
  using Base::run_;

 public:
  using Base::Base;

  void advance(std::uint64_t budget, const ShouldPause& /*should_pause*/) override {
    for (; this->evaluations() < budget; is_halfway_ = false) {
      if constexpr (Method::kTestsLocalOptima) {
        if (is_halfway_) run_.resume_vlh_test();
        is_halfway_ = false;
      }
      run_.problem().refresh();
      static_cast<void>(run_.problem().gain(this->evaluations() % run_.problem().size()));
      is_halfway_ = true;
      this->method_.advance(run_, this->evaluations() + 1);
    }
  }
  /// The current value could take a call, so that of the last climb stands for it.
  [[nodiscard]] Dynamics dynamics(std::size_t /*run*/) const override {
    const RunState& run = run_.state();
    return dynamics_of(this->user_space_, run.memory, run.memory.last_value(), run.threshold);
  }
  void transfer(Serialiser& serialiser) override {
    Base::transfer(serialiser);
    serialiser(is_halfway_);
  }

 private:
  bool is_halfway_ = false;
};

template <class Method>
class LaneRuns final : public Search {
 public:
  LaneRuns(const SearchContext& context, Method method, std::vector<RunState>&& runs)
      : graph_(*context.graph),
        user_space_(context.user_space()),
        host_(context.host),
        method_(std::move(method)),
        batch_(graph_, context.kernel, Method::kTestsLocalOptima, host_->work_limit()) {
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
  [[nodiscard]] Dynamics dynamics(std::size_t run) const override {
    return dynamics_of(user_space_, batch_.memory(run), batch_.value(run), batch_.threshold(run));
  }

  void transfer(Serialiser& serialiser) override {
    std::vector<RunState>& runs = batch_.store();
    serialiser(runs);
    if (serialiser.is_loading()) batch_.load(std::move(runs), Method::kYIsRegion);
  }

 private:
  const Graph& graph_;
  const SearchSpace* user_space_;
  std::shared_ptr<const Host> host_;
  Method method_;
  lanes::Batch batch_;
};

template <class Method>
std::unique_ptr<Search> start_runs(const SearchContext& context, Method method,
                                   std::vector<RunState> runs) {
  follow_escape_rule(context, runs);
  if (context.is_black_box()) {
    return std::make_unique<RunByCalls<Method>>(context, OnSpace{*context.space}, std::move(method),
                                                runs.at(0));
  }
  if (context.space != nullptr) {
    return std::make_unique<ScalarRun<Method, OnSpace>>(context, OnSpace{*context.space},
                                                        std::move(method), runs.at(0));
  }
  if (context.kernel == Kernel::kScalar) {
    return std::make_unique<ScalarRun<Method, OnGraph>>(context, OnGraph{*context.graph},
                                                        std::move(method), runs.at(0));
  }
  return std::make_unique<LaneRuns<Method>>(context, std::move(method), std::move(runs));
}

}  // namespace vlr
