#pragma once

#include <cstdint>

#include "core/checks.hpp"
#include "vlr/search.hpp"

namespace vlr {

/// A smaller problem, the core, that stands for a larger one, with the way there and back.
template <class Core>
class Reduction {
 public:
  virtual ~Reduction() = default;

  [[nodiscard]] virtual const Core& core() const = 0;
  /// What every solution of the core gains in value by being lifted.
  [[nodiscard]] virtual std::int64_t constant() const = 0;
  /// The solution of the whole that one of the core stands for.
  [[nodiscard]] virtual Bits lift(const Bits& core_solution, WorkLimit work_limit) const = 0;
  /// The core's part of a solution. Restricting what was lifted gives it back.
  [[nodiscard]] virtual Bits restrict(const Bits& solution) const = 0;
};

/// The same two steps for a cut with its value.
inline Cut lift_cut(const Reduction<Graph>& reduction, const Cut& cut, WorkLimit work_limit) {
  if constexpr (kCostlyChecks) assert(reduction.core().cut(cut.sides) == cut.value);
  return {cut.value + reduction.constant(), reduction.lift(cut.sides, work_limit)};
}
inline Cut restrict_cut(const Reduction<Graph>& reduction, const Bits& sides,
                        WorkLimit work_limit) {
  Cut cut = {0, reduction.restrict(sides)};
  cut.value = cut_value(reduction.core(), cut.sides, work_limit);
  return cut;
}

}  // namespace vlr
