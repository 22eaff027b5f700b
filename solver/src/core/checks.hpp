// Invariants come in two tiers. A plain `assert` costs a constant. One that passes over the problem
// stands under `if constexpr (kCostlyChecks)`, so that a debugging build keeps its speed. The
// ASan build turns both on, and a release build has neither.
#pragma once

#include <cassert>

namespace vlr {

#ifdef VLR_COSTLY_CHECKS
inline constexpr bool kCostlyChecks = true;
#else
inline constexpr bool kCostlyChecks = false;
#endif

}  // namespace vlr
