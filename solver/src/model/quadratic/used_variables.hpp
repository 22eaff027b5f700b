#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/reduction.hpp"
#include "vlr/model.hpp"

namespace vlr {

/// A model without the variables that no term names. Lifting makes those 0.
class UsedVariables final : public Reduction<Model> {
 public:
  /// Only for a large quadratic problem with few terms, whose variables are therefore mostly
  /// unused.
  static std::optional<UsedVariables> of(const AnyProblem& problem) {
    if (problem.quadratic() == nullptr) return std::nullopt;
    const Model& whole = *problem.quadratic();
    constexpr std::size_t kMostTerms = 1 << 18;  // So that this step is short.
    if (whole.variables() < 8 * whole.term_count() + 4096 || whole.term_count() > kMostTerms) {
      return std::nullopt;
    }
    return UsedVariables(whole);
  }

  [[nodiscard]] const Model& core() const override { return core_; }
  [[nodiscard]] std::int64_t constant() const override { return 0; }
  [[nodiscard]] Bits lift(const Bits& core_solution, WorkLimit /*work_limit*/) const override {
    Bits solution(size_);
    for (std::size_t i = 0; i < places_.size(); ++i) solution.set(places_[i], core_solution[i]);
    return solution;
  }
  [[nodiscard]] Bits restrict(const Bits& solution) const override {
    Bits core_solution(places_.size());
    for (std::size_t i = 0; i < places_.size(); ++i) core_solution.set(i, solution[places_[i]]);
    return core_solution;
  }

 private:
  explicit UsedVariables(const Model& whole) : size_(whole.variables()) {
    whole.for_each_term([&](auto i, auto j, auto) { places_.insert(places_.end(), {i, j}); });
    std::sort(places_.begin(), places_.end());
    places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
    const auto rank = [&](std::uint32_t i) {
      return static_cast<std::uint32_t>(std::ranges::lower_bound(places_, i) - places_.begin());
    };
    std::vector<Term> terms;
    whole.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
      terms.push_back({rank(i), rank(j), weight});
    });
    core_ = Model(whole.objective(), std::move(terms), whole.offset()).with_sense(whole.sense());
  }

  std::size_t size_;
  Model core_;
  std::vector<std::uint32_t> places_;  // Of the core's variables, in the whole model.
};

}  // namespace vlr
