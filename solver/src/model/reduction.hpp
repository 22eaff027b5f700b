#pragma once

#include <cstdint>

#include "core/checks.hpp"
#include "vlr/assignment.hpp"
#include "vlr/graph.hpp"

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
inline Assignment lift_assignment(const Reduction<Graph>& reduction, const Assignment& found,
                                  WorkLimit work_limit) {
  if constexpr (kCostlyChecks) assert(reduction.core().cut(found.bits) == found.value);
  return {found.value + reduction.constant(), reduction.lift(found.bits, work_limit)};
}
inline Assignment restrict_assignment(const Reduction<Graph>& reduction, const Bits& bits,
                                      WorkLimit work_limit) {
  Assignment found = {0, reduction.restrict(bits)};
  found.value = cut_value(reduction.core(), found.bits, work_limit);
  return found;
}

}  // namespace vlr
