#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/reduction.hpp"
#include "vlr/model.hpp"

namespace vlr {

/// A model without the variables that no term names. Lifting makes those 0.
class UsedVariables final : public Reduction<Model> {
 public:
  /// Only for a large quadratic problem with few terms, whose variables are therefore mostly unused.
  static std::optional<UsedVariables> of(const AnyProblem& problem);

  [[nodiscard]] const Model& core() const override { return core_; }
  [[nodiscard]] std::int64_t constant() const override { return 0; }
  [[nodiscard]] Bits lift(const Bits& core_solution, WorkLimit work_limit) const override;
  [[nodiscard]] Bits restrict(const Bits& solution) const override;

 private:
  explicit UsedVariables(const Model& whole);

  std::size_t size_;
  Model core_;
  std::vector<std::uint32_t> places_;  // Of the core's variables, in the whole model.
};

}  // namespace vlr
