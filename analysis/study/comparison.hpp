#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/statistics/statistics.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

std::vector<double> values_of(const Cell& cell);
/// Of every variant on an instance.
std::vector<double> values_of(const Study& study, std::size_t instance);
double average(const Cell& cell);
/// The median over all the runs, of which there must be one. It is infinite if half are lost.
double median_run(const Study& study, std::size_t instance, std::size_t variant);
/// What ranks a variant on an instance, in order, and higher is better in each: the share of its
/// runs that have a value, the share that failed (negated), and the mean of the values.
using Standing = std::array<double, 3>;
Standing standing_of(const Study& study, std::size_t instance, std::size_t variant);
/// Of a cell that is not empty, in the instance's sense.
double best_of(const Cell& cell, const Instance& instance);
std::size_t count_reaching(const Cell& cell, const Instance& instance, double target);

/// Two variants on one instance. Differences are a minus b.
struct Comparison {
  std::size_t instance = 0;
  std::size_t a = 0;
  std::size_t b = 0;
  Test all_pairs;
  Test welch;
  std::optional<Test> paired;
  RankTest ranks;
  Interval bootstrap;
  double same_share = 0;  ///< Of the pairs, if paired: those with equal values.
  /// The one that conclusions rest on: the t-test, paired if the seeds are, with the p of the
  /// permutation test wherever that can be counted.
  Test test;
  bool is_exact = false;
  /// Some run was lost. `test` and `ranks` are then of the ranks of all runs, in which those are
  /// last, and the other figures are of the runs with a value.
  bool is_by_ranks = false;
  bool has_means = true;  ///< Both variants have a run with a value.
  double holm_p = 1;      ///< Of `test`, adjusted over the comparisons made together.
  std::string note;       ///< Why the tests say nothing, if they do not.

  [[nodiscard]] bool a_is_higher() const { return holm_p < kAlpha && test.t > 0; }
  [[nodiscard]] bool b_is_higher() const { return holm_p < kAlpha && test.t < 0; }
};

/// The variant that is significantly better, in the instance's sense.
std::optional<std::size_t> winner(const Study& study, const Comparison& comparison);

struct Tally {
  std::size_t compared = 0;
  std::size_t better = 0;
};
/// [a][b]: on how many instances a is significantly better than b.
using Tallies = std::vector<std::vector<Tally>>;
Tallies tally(const Study& study, const std::vector<Comparison>& comparisons);

using VariantPairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// Compares these pairs on every instance where both have runs and either has a value, as one
/// family for Holm.
std::vector<Comparison> compare(const Study& study, const VariantPairs& pairs);
/// The same for every pair of variants, the earlier one as a.
std::vector<Comparison> compare_all(const Study& study);
/// The same for each variant against the baseline, as b, if the study has one.
std::vector<Comparison> compare_as_asked(const Study& study);

}  // namespace vlr::analysis
