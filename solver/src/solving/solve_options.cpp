#include "solving/solve_options.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace vlr {

std::string_view stop_reason_name(StopReason reason) {
  constexpr std::array<std::string_view, 8> kNames = {"seconds",     "evaluations", "target",
                                                      "interrupted", "optimal",     "precision",
                                                      "infeasible",  "exhausted"};
  return kNames.at(static_cast<std::size_t>(reason));
}

void SolveOptions::check() const {
  const auto require = [](bool holds, const std::string& rule) {
    if (!holds) throw std::invalid_argument(rule);
  };
  require(!seconds || *seconds > 0, "seconds must be above 0");
  require(!evaluations || (*evaluations >= 1 && *evaluations <= kMaxEvaluations),
          "evaluations must be from 1 to 1e18");
  require(!target || std::isfinite(to_double(*target)), "the target must be finite");
  require(threads <= kMaxThreads, "threads must be at most " + std::to_string(kMaxThreads));
  require(runs <= kMaxRunsOfASolve, "runs must be at most " + std::to_string(kMaxRunsOfASolve));
  require(solutions >= 1 && solutions <= kMaxSolutions,
          "solutions must be from 1 to " + std::to_string(kMaxSolutions));
  require(min_distance >= 1, "min_distance must be at least 1");
  static_cast<void>(find_algorithm(algorithm).resolve(parameters));
  if (escape) find_algorithm(algorithm).check_takes_a_rule(parameters);
  choose_kernel(kernel_name(kernel));
}

SolveOptions completed(SolveOptions options, const AnyProblem& problem) {
  constexpr std::uint64_t kRunsUnderEvaluations = 64;
  options.check();
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  // For terms that would take a search space, so their search makes the check, within the time
  // limit.
  if (algorithm.needs != Needs::kTerms) algorithm.check_fits(problem);
  if (problem.quadratic() == nullptr) options.kernel = Kernel::kScalar;
  if (!options.seconds) options.seconds = options.evaluations ? HUGE_VAL : kDefaultSeconds;
  // Islands wait for each other, so more of them than cores would only shorten every search.
  if (options.threads == 0 || (options.threads > 1 && algorithm.cooperative && options.runs <= 1))
    options.threads =
        std::min(options.threads == 0 ? kMaxThreads : options.threads, available_threads());
  options.threads = affordable_threads(options.threads);
  if (options.runs == 0 && problem.is_black_box()) options.runs = 1;
  if (options.runs == 0) {
    options.runs = algorithm.cooperative ? 1
                   : options.evaluations ? kRunsUnderEvaluations
                                         : algorithm.batch_size(options.kernel) * options.threads;
  }
  if (!options.evaluations && algorithm.cooperative) {
    options.parameters.emplace("islands", static_cast<double>(options.threads));
  }
  return options;
}

}  // namespace vlr
