// The one way to solve a problem, for the command and for programs alike:
//
//   const vlr::Answer answer = vlr::solve(vlr::Model::qubo(terms), {.seconds = 10});
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "vlr/algorithms.hpp"
#include "vlr/bound.hpp"
#include "vlr/model.hpp"
#include "vlr/stop_reason.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr {

inline constexpr double kDefaultSeconds = 10;
inline constexpr std::string_view kDefaultAlgorithm = "auto";
inline constexpr std::uint64_t kMaxEvaluations = 1'000'000'000'000'000'000;
inline constexpr std::uint64_t kMaxRunsOfASolve = 4096;
inline constexpr std::size_t kMaxSolutions = 10'000;

struct Progress {
  double value = 0;  ///< Of the best solution so far, to within a relative 1e-9.
  double seconds = 0;
  std::uint64_t evaluations = 0;
};

/// The search ends at the first of its limits.
struct SolveOptions {
  /// By the clock, from the call. kDefaultSeconds if there is no budget of evaluations either.
  std::optional<double> seconds;
  /// Of each run. With this alone, the answer is the same on any machine and number of threads.
  std::optional<std::uint64_t> evaluations;
  /// A value that is good enough. It has no other effect on the search.
  std::optional<Number> target;
  /// 0 is `available_threads()`. It takes fewer if the system's limits leave no room for so many.
  std::size_t threads = 0;
  std::uint64_t seed = 1;
  /// Called on the caller's thread, when the value improves and otherwise about five times a
  /// second. Whatever it throws ends the search, and comes out of solve().
  std::function<void(const Progress&)> progress;
  std::stop_token stop;
  std::string algorithm{kDefaultAlgorithm};
  Parameters parameters;
  /// Independent runs, of which run k has the seed `seed + k`. 0 picks a number.
  std::uint64_t runs = 0;
  Kernel kernel = fastest_kernel();
  /// Solutions to go on from. The answer is never worse than any of them.
  std::vector<Bits> starts;
  /// How many distinct solutions to return. A cut and its mirror image are one.
  std::size_t solutions = 1;
  /// First finds a bound, in at most half of the time limit, or in kDefaultBoundSeconds if there is
  /// none. Under a time limit, a search for one solution ends as soon as it meets that bound.
  bool bound = false;
  /// Any two of the solutions differ in at least so many variables; for a cut, from the other's
  /// mirror image too. Above 1 there may be fewer solutions than were asked for.
  std::size_t min_distance = 1;
  /// For `vlr`, `vlh` and their forms: your own rule for how far the threshold falls after a climb.
  /// Whatever it throws ends the search, and comes out of solve().
  EscapeRule escape;

  /// Throws std::invalid_argument, as solve() would.
  void check() const;
};

struct Solution {
  Number value;
  Bits solution;
};

/// Where the work of the run that found an answer went.
struct WorkProfile {
  struct Method {
    std::string name;
    double share = 0;  ///< Of the evaluations.
    /// Its own, without help from the others, to within a relative 1e-9. Nothing if it has none, or
    /// if the search's score does not tell it.
    std::optional<Number> best;
  };
  std::size_t vertices = 0;  ///< Of the graph that was searched, before presolve.
  std::size_t edges = 0;
  std::size_t removed_vertices = 0;
  std::size_t removed_edges = 0;
  std::vector<Method> methods;
};

struct Answer {
  double value = 0;    ///< Recomputed from the model's terms, with its offset.
  Number exact_value;  ///< The same, and an integer if the weights and the offset are whole.
  Bits solution;
  StopReason stop_reason = StopReason::kSeconds;
  double seconds = 0;
  std::uint64_t evaluations = 0;  ///< Of the run that found it.
  std::uint64_t runs = 0;
  /// Not 0 if the weights span too wide a range for the search, which then saw them rounded. It
  /// may have passed over a solution that is better by this much. `value` is right all the same.
  double lost_precision = 0;
  /// What found it: an algorithm, the method of a proof, "greedy" or "start".
  std::string method;
  /// The best solutions found, this one first. There are fewer than were asked for only if the
  /// model has no more, or the time ended before they could be listed.
  std::vector<Solution> solutions;
  /// If it was asked for. A quadratic problem that is not proved has one anyway, from the search,
  /// unless its weights were narrowed.
  std::optional<Bound> bound;
  bool is_proved = false;  ///< By the search, whatever stopped it.
  WorkProfile profile{};
  /// The constraints that the solution breaks, by their places. If there are any, no feasible
  /// solution was found, and this is the nearest. With `is_proved` there is none.
  std::vector<std::size_t> broken{};
  /// If it is optimal, the method of the proof: "colouring", "min-cut", "roof-duality",
  /// "elimination", "matching", "semidefinite", "exact" for presolve and enumeration, or that of
  /// the bound.
  std::string proof{};

  [[nodiscard]] bool is_feasible() const { return broken.empty(); }
  /// Is it feasible, and proved that no solution is better, by the search or by the bound?
  [[nodiscard]] bool is_optimal() const {
    return is_feasible() && (is_proved || stop_reason == StopReason::kOptimal ||
                             (bound && bound->is_met_by(exact_value)));
  }
  /// With a bound: how much better the optimum can be.
  [[nodiscard]] std::optional<double> gap() const {
    if (!bound) return std::nullopt;
    return is_optimal() ? 0 : bound->gap_to(exact_value);
  }
};

/// Searches for the best solution of `model`. It returns within about 0.2 s of its time limit or
/// of a request to stop, with the best that it has, and leaves no thread behind. It prints
/// nothing, and any number of calls may run at once. Throws std::invalid_argument.
Answer solve(const Model& model, const SolveOptions& options = {});
/// The same for any problem. One that is not quadratic has no bound, and needs an algorithm that
/// asks only for gains and flips. A black box gets one run unless more are asked for, and what it
/// throws comes out as a BlackBoxError.
Answer solve_problem(const AnyProblem& problem, const SolveOptions& options = {});

class SearchSpace;
/// Are the weights so far apart that one search of the space cannot do what solve() does?
bool needs_a_second_look(const SearchSpace& space);

}  // namespace vlr
