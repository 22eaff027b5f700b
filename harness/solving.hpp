#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "instances/instance.hpp"
#include "vlr/algorithms.hpp"

namespace vlr {

struct SolveRequest {
  std::string algorithm;
  Parameters parameters;
  std::uint64_t seed = 1;
  /// Run k has the seed `seed + k`. 0 picks a number; see docs/solve.md.
  std::uint64_t runs = 0;
  std::optional<double> deadline;  ///< On the clock of now().
  std::optional<std::uint64_t> evaluations;
  std::optional<Number> target;
  Kernel kernel = Kernel::kScalar;
  std::size_t threads = 1;
};

struct Answer {
  Number value;
  Bits solution;
  std::uint64_t evaluations = 0;  ///< Of the run that found it.
  std::uint64_t runs = 0;
  std::string stop_reason;  ///< "seconds", "evaluations", "target" or "interrupted".
};

/// Searches until the first limit or an interrupt, showing progress. The value is recomputed.
Answer solve(const Instance& instance, const SolveRequest& request);

}  // namespace vlr
