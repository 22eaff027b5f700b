#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "vlr/search.hpp"
#include "vlr/search_space.hpp"

namespace vlr {

/// The best that a run has reached, in the problem's own terms. Every value that is shown while a
/// search goes on, or that ends it, comes from here.
///
/// A search's score nearly always tells the problem's. Where it does not, the solution is
/// evaluated, and is kept if it is the best, since the search may go on to solutions that are
/// better only to itself.
class Incumbent {
 public:
  /// A value, and the evaluations after which the run first had it.
  struct Step {
    std::uint64_t evaluations = 0;
    Number value;
  };
  struct Find {
    Step step;
    Bits solution;
  };

  /// The space must outlive it.
  Incumbent(const SearchSpace& space, const std::optional<Number>& target)
      : space_(&space), target_(target) {}

  /// Takes note of the run's best score. What is kept depends on when this is called, so a
  /// repeatable search calls it at fixed counts.
  void observe(const Search& search, std::size_t run);
  /// The same at any moment, if that needs no evaluation. It has no effect on what is kept.
  void glance(const Search& search, std::size_t run);

  /// Nothing before the first feasible score whose value is known.
  [[nodiscard]] const std::optional<Number>& value() const { return value_; }
  [[nodiscard]] bool is_on_target() const;

  /// The better of `result`, which is the run's, and what was kept. Its value is recomputed.
  [[nodiscard]] Find best_with(const RunResult& result) const;
  /// How it came to `best`, from the run's own log and from what was evaluated: no step is worse
  /// than the one before, and the last is `best`.
  [[nodiscard]] std::vector<Step> steps_to(const Step& best,
                                           const std::vector<Improvement>& log) const;

  void transfer(Serialiser& serialiser) { serialiser(value_, evaluated_score_, evaluated_, kept_); }

 private:
  [[nodiscard]] std::optional<Number> value_without_evaluation(std::int64_t score) const;
  [[nodiscard]] Find evaluate(const RunResult& result) const;
  [[nodiscard]] bool beats(const Number& a, const Number& b) const;
  void raise_to(const Number& value);

  const SearchSpace* space_;
  std::optional<Number> target_;
  std::optional<Number> value_;
  std::optional<std::int64_t> evaluated_score_;
  std::vector<Step> evaluated_;  // Those that improved; `kept_` is the last one's solution.
  Bits kept_;
};

}  // namespace vlr
