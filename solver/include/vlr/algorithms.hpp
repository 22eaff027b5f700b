#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vlr/graph.hpp"
#include "vlr/kernel.hpp"
#include "vlr/search.hpp"
#include "vlr/search_space.hpp"

namespace vlr {

struct Parameter {
  std::string_view name;
  double fallback;
  double least;
  double most;
  bool whole;
  std::string_view help;

  /// Throws std::invalid_argument if `value` is out of bounds.
  void check(double value) const;
};

/// What an algorithm asks of a problem. Terms are those of a formula, a polynomial or a model with
/// rows, and some algorithms ask more of them.
enum class Needs { kGraph, kGainsAndFlips, kTerms };

struct Algorithm {
  std::string_view name;
  std::string_view help;
  std::vector<Parameter> parameters{};
  /// One run uses every lane and every thread, instead of one lane. It has the parameter `islands`.
  bool cooperative = true;
  /// Goes up whenever the algorithm's results change. Runs of two revisions cannot be compared bit
  /// for bit, and a study never mixes them.
  std::uint32_t revision = 1;
  /// What counts as an evaluation. Equal budgets of them are like for like only if this is equal.
  std::string_view evaluation = "a tick of counted work";
  /// If it is not the published method that it stands for: what it is. To be shown beside its name.
  std::string_view label{};
  bool proves = false;  ///< Can its search say that a solution is optimal?
  Needs needs = Needs::kGraph;
  bool is_scalar = false;  ///< It is not cooperative, and has no vector kernel either.
  bool climbs = false;  ///< It is VLR or a form of it, so it takes an escape rule and has dynamics.

  /// `given`, checked, with defaults for the rest. Throws std::invalid_argument.
  [[nodiscard]] Parameters resolve(const Parameters& given) const;
  /// Throws std::invalid_argument, and names the algorithms that would do, unless it can search
  /// this.
  void check_fits(const AnyProblem& problem) const;
  /// Throws std::invalid_argument unless it can follow a user's escape rule with these parameters.
  void check_takes_a_rule(const Parameters& given) const;
  /// The most runs that one search can hold.
  [[nodiscard]] std::size_t batch_size(Kernel kernel) const {
    return cooperative || is_scalar ? 1 : lane_count(kernel);
  }
};

const std::vector<Algorithm>& algorithms();
/// Throws std::invalid_argument if there is none of that name.
const Algorithm& find_algorithm(std::string_view name);

/// Starts one run a seed, from 1 to `batch_size(kernel)` of them. The graph must outlive the
/// search. Throws std::invalid_argument.
std::unique_ptr<Search> start_search(const Graph& graph, std::string_view algorithm,
                                     std::span<const std::uint64_t> seeds,
                                     const Parameters& parameters = {},
                                     Kernel kernel = fastest_kernel());
/// The same, with a host.
std::unique_ptr<Search> start_hosted_search(const Host& host, const Graph& graph,
                                            std::string_view algorithm,
                                            std::span<const std::uint64_t> seeds,
                                            const Parameters& parameters = {},
                                            Kernel kernel = fastest_kernel());
/// The same for any problem. One that has no graph takes the scalar kernel, and so one seed. On
/// a black box, `advance` also returns at each improvement, and stops counting once it has a proof.
std::unique_ptr<Search> start_search_in(const SearchSpace& space, const Host& host,
                                        std::string_view algorithm,
                                        std::span<const std::uint64_t> seeds,
                                        const Parameters& parameters, Kernel kernel,
                                        const EscapeRule& escape = {});

}  // namespace vlr
