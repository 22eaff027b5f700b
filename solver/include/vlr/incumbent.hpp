#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "vlr/encoding.hpp"
#include "vlr/search.hpp"

namespace vlr {

/// The best that a run has reached, in the model's own terms. Every value that is shown while a
/// search goes on, or that ends it, comes from here.
///
/// A cut's value nearly always tells the model's. Where it does not, the solution is evaluated, and
/// is kept if it is the best, since the search may go on to cuts that are better only to itself.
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

  /// The encoding must outlive it.
  Incumbent(const Encoding& encoding, const std::optional<Number>& target)
      : encoding_(&encoding), target_(target) {}

  /// Takes note of the run's best cut. What is kept depends on when this is called, so a repeatable
  /// search calls it at fixed counts.
  void observe(const Search& search, std::size_t run);
  /// The same at any moment, if that needs no evaluation. It has no effect on what is kept.
  void glance(const Search& search, std::size_t run);

  /// Nothing before the first cut whose value is known.
  [[nodiscard]] const std::optional<Number>& value() const { return value_; }
  [[nodiscard]] bool is_on_target() const;

  /// The better of `result`, which is the run's, and what was kept. Its value is recomputed.
  [[nodiscard]] Find best_with(const RunResult& result) const;
  /// How it came to `best`, from the run's own log and from what was evaluated: no step is worse
  /// than the one before, and the last is `best`.
  [[nodiscard]] std::vector<Step> steps_to(const Step& best,
                                           const std::vector<Improvement>& log) const;

  void transfer(Archive& archive) { archive(value_, evaluated_cut_, evaluated_, kept_); }

 private:
  [[nodiscard]] std::optional<Number> value_without_evaluation(std::int64_t cut) const;
  [[nodiscard]] Find evaluate(const RunResult& result) const;
  [[nodiscard]] bool beats(const Number& a, const Number& b) const;
  void raise_to(const Number& value);

  const Encoding* encoding_;
  std::optional<Number> target_;
  std::optional<Number> value_;
  std::optional<std::int64_t> evaluated_cut_;
  std::vector<Step> evaluated_;  // Those that improved; `kept_` is the last one's solution.
  Bits kept_;
};

}  // namespace vlr
