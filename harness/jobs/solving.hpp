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

/// Searches until the first limit or an interrupt, showing progress, and returns what `deliver`
/// makes of the answer: an exit status. The value is recomputed from the user's terms.
///
/// On a huge graph a single step can outlast the limit. Then the last answer is delivered from
/// another thread, and the program ends there with that status.
int solve(const Instance& instance, const SolveRequest& request,
          const std::function<int(const Answer&)>& deliver);

}  // namespace vlr
