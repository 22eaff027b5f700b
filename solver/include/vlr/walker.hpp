#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "vlr/problem.hpp"
#include "vlr/run_state.hpp"

namespace vlr {

/// The bookkeeping that the scalar methods share: it keeps the problem at x, counts evaluations
/// and remembers the best solution ever visited.
template <BooleanProblem Problem>
class Walker {
 public:
  /// A new run. `problem` stands at all zeros.
  Walker(Problem problem, std::uint64_t seed, const ClimbSettings& settings = {})
      : problem_(std::move(problem)),
        run_(start_run(problem_.size(), seed, settings,
                       [this](const Bits& x) { return move_from_zeros(x); })) {}
  /// Continues `run`. `problem` stands at all zeros.
  Walker(Problem problem, RunState run) : problem_(std::move(problem)), run_(std::move(run)) {
    move_from_zeros(run_.x);
  }
  /// Continues `run`. `problem` stands at `run.x` already.
  Walker(std::in_place_t /*in_place*/, Problem problem, RunState run)
      : problem_(std::move(problem)), run_(std::move(run)) {}

  [[nodiscard]] const RunResult& result() const { return run_.result; }
  [[nodiscard]] const RunState& state() const { return run_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }

 protected:
  /// The variable that the next evaluation considers.
  [[nodiscard]] std::size_t position() const { return run_.result.evaluations % problem_.size(); }

  /// Counts one evaluation, or says that the budget is spent.
  bool spend_evaluation(std::uint64_t budget) {
    if (run_.result.evaluations >= budget) return false;
    ++run_.result.evaluations;
    return true;
  }

  /// Spends the budget of a problem without variables, and says whether it was one.
  bool skip_if_empty(std::uint64_t budget) {
    if (problem_.size() > 0) return false;
    if (run_.result.evaluations < budget) run_.result.evaluations = budget;
    return true;
  }

  void flip(std::size_t i) {
#ifndef NDEBUG
    const std::int64_t predicted = problem_.value() + problem_.gain(i);
#endif
    problem_.flip(i);
    assert(problem_.value() == predicted);
    run_.x.flip(i);
    if (const std::int64_t score = score_of(problem_); score > run_.result.best) {
      run_.result.best = score;
      run_.result.solution = run_.x;
      run_.result.evaluations_to_best = run_.result.evaluations;
      run_.improvements.note({run_.result.evaluations, run_.result.best}, problem_.size());
    }
  }

  Problem problem_;
  RunState run_;

 private:
  std::int64_t move_from_zeros(const Bits& x) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i]) problem_.flip(i);
    }
    return problem_.value();
  }
};

}  // namespace vlr
