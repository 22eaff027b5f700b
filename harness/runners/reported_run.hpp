#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/store/files/watched_values.hpp"
#include "instances/text/number.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/incumbent.hpp"

namespace vlr {

/// What a run has reported within its budget.
struct ReportedRun {
  enum class Ending {
    kUnexplained,
    kDone,             ///< It has finished on purpose.
    kOptimal,          ///< It also claims that its solution is optimal.
    kNothingFeasible,  ///< It claims that there is no feasible solution.
    kNothingFound,     ///< It says that it has found no feasible solution.
  };

  /// Each improvement, with the evaluations that it came after. For a timed run of a solver that is
  /// not ours, they are microseconds of processor time instead.
  std::vector<Incumbent::Step> steps;
  Bits solution;  ///< That of the last step.
  std::uint64_t evaluations = 0;
  std::uint64_t evaluations_to_best = 0;
  double seconds = 0;
  double core_seconds = 0;
  std::string failure;  ///< Empty if it ended well.
  Ending ending = Ending::kUnexplained;
  /// If not empty: why the last step counts on the program's word, and has no solution.
  std::string lateness;
  WatchedValues watched;

  // Only a search of ours has the rest.
  std::vector<Incumbent::Step> trace;  ///< The rows that have not been written yet.
  bool needs_a_last_row = true;
  std::uint64_t climbs = 0;
  std::uint64_t revisits = 0;
  double setup_seconds = 0;

  void transfer(Serialiser& serialiser) {
    serialiser(steps, solution, evaluations, evaluations_to_best, seconds, core_seconds, failure,
               ending, lateness, watched, trace, needs_a_last_row, climbs, revisits, setup_seconds);
  }
};

inline std::string false_claim_text(const Number& claim, const Number& value) {
  return "false claim: it says " + to_text(claim) + ", but its solution is worth " + to_text(value);
}

/// Keeps the best of the solutions that a solver hands over: first by the number of constraints
/// that they break, and then by their values.
class BestSoFar {
 public:
  /// Both must outlive it.
  BestSoFar(const AnyProblem& problem, ReportedRun& run) : problem_(problem), run_(run) {}

  [[nodiscard]] bool is_feasible() const { return broken_ == 0; }
  [[nodiscard]] bool is_beaten_by(const Bits& solution, const Number& value) const {
    const bool is_cheaper =
        run_.steps.empty() || is_better(value, run_.steps.back().value, problem_.sense());
    if (broken_ == 0 && !is_cheaper) return false;
    const std::size_t broken = problem_.broken(solution).size();
    return broken != broken_ ? broken < broken_ : is_cheaper;
  }
  /// The way to a feasible solution is no part of the history.
  void keep(Bits solution, const Incumbent::Step& step) {
    if (broken_ > 0) run_.steps.clear();
    broken_ = problem_.broken(solution).size();
    run_.steps.push_back(step);
    run_.solution = std::move(solution);
  }

 private:
  const AnyProblem& problem_;
  ReportedRun& run_;
  std::size_t broken_ = SIZE_MAX;
};

}  // namespace vlr
