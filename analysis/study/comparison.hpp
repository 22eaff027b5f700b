#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/statistics/statistics.hpp"
#include "analysis/study/records.hpp"

namespace vlr::analysis {

std::vector<double> values_of(const Cell& cell);
double average(const Cell& cell);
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
  double holm_p = 1;      ///< Of `test()`, adjusted over the comparisons made together.
  std::string note;       ///< Why the tests say nothing, if they do not.

  /// The one that conclusions rest on.
  [[nodiscard]] const Test& test() const { return paired ? *paired : welch; }
  [[nodiscard]] bool a_is_higher() const { return holm_p < kAlpha && test().t > 0; }
  [[nodiscard]] bool b_is_higher() const { return holm_p < kAlpha && test().t < 0; }
};

using VariantPairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// Compares these pairs on every instance where both have runs, as one family for Holm.
std::vector<Comparison> compare(const Study& study, const VariantPairs& pairs);
/// The same for every pair of variants, the earlier one as a.
std::vector<Comparison> compare_all(const Study& study);

}  // namespace vlr::analysis
