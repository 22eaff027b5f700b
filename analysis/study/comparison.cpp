#include "analysis/study/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "analysis/statistics/permutation.hpp"
#include "analysis/statistics/ranks.hpp"

namespace vlr::analysis {
namespace {

/// The values of the runs whose numbers both cells have.
std::pair<std::vector<double>, std::vector<double>> matched_values(const Cell& a, const Cell& b) {
  std::pair<std::vector<double>, std::vector<double>> values;
  auto other = b.begin();
  for (const Run& run : a) {
    while (other != b.end() && other->number < run.number) ++other;
    if (other == b.end() || other->number != run.number) continue;
    values.first.push_back(run.best);
    values.second.push_back(other->best);
  }
  return values;
}

Comparison compare_cells(const Study& study, std::size_t instance, std::size_t a, std::size_t b) {
  const std::vector<double> x = values_of(study.cells[instance][a]);
  const std::vector<double> y = values_of(study.cells[instance][b]);
  Comparison result = {instance, a, b, all_pairs_test(x, y),
                       welch_test(summarise(x), summarise(y))};
  result.ranks = mann_whitney(x, y);
  if (x.size() < 2 || y.size() < 2) {
    result.note = "one run: no test";
  } else if (summarise(x).deviation == 0 && summarise(y).deviation == 0) {
    result.note = "no variance";
  }
  const auto rest_on = [&](const Test& test, std::optional<double> exact_p) {
    result.test = test;
    result.test.p = exact_p.value_or(test.p);
    result.is_exact = exact_p.has_value();
  };
  // An outside program has a generator of its own, so its runs pair with nothing.
  if (!study.paired || study.variants[a].algorithm.empty() || study.variants[b].algorithm.empty()) {
    result.bootstrap = bootstrap_interval(x, y, false);
    rest_on(result.welch, x.size() < 2 || y.size() < 2 ? 1 : permutation_p(x, y));
    return result;
  }
  const auto [first, second] = matched_values(study.cells[instance][a], study.cells[instance][b]);
  rest_on(result.paired.emplace(paired_test(first, second)), paired_permutation_p(first, second));
  result.bootstrap = bootstrap_interval(first, second, true);
  for (std::size_t i = 0; i < first.size(); ++i) result.same_share += first[i] == second[i] ? 1 : 0;
  result.same_share /= static_cast<double>(std::max<std::size_t>(first.size(), 1));
  return result;
}

/// A mean of the runs with a value would favour a variant that fails where it would have done
/// badly.
Comparison compare_by_ranks(const Study& study, std::size_t instance, std::size_t a,
                            std::size_t b) {
  const bool has_means = !study.cells[instance][a].empty() && !study.cells[instance][b].empty();
  Comparison result = has_means ? compare_cells(study, instance, a, b) : Comparison{instance, a, b};
  const double worst = -study.instances[instance].sign() * std::numeric_limits<double>::max();
  std::vector<double> values;
  std::size_t count_of_a = 0;
  for (const std::size_t v : {a, b}) {
    count_of_a = values.size();
    for (const Run& run : study.cells[instance][v]) values.push_back(run.best);
    values.insert(values.end(), study.lost_runs(instance, v).infeasible.size(), worst / 2);
    values.insert(values.end(), study.lost_runs(instance, v).failed.size(), worst);
  }
  std::vector<double> scores = ranks_from_the_top(values);
  for (double& score : scores) score *= -2;  // Whole, and higher for a higher value.
  const Sample x = Sample(scores).first(count_of_a);
  const Sample y = Sample(scores).subspan(count_of_a);
  const std::optional<double> exact_p = x.size() < 2 || y.size() < 2 ? 1 : permutation_p(x, y);
  result.ranks = mann_whitney(x, y);
  result.test = welch_test(summarise(x), summarise(y));
  result.test.p = exact_p.value_or(result.ranks.p);
  result.is_exact = exact_p.has_value();
  result.is_by_ranks = true;
  result.has_means = has_means;
  result.note = "by ranks, with infeasible and failed runs last";
  return result;
}

}  // namespace

std::vector<double> values_of(const Cell& cell) {
  std::vector<double> values;
  for (const Run& run : cell) values.push_back(run.best);
  return values;
}

std::vector<double> values_of(const Study& study, std::size_t instance) {
  std::vector<double> values;
  for (const Cell& cell : study.cells[instance]) {
    for (const Run& run : cell) values.push_back(run.best);
  }
  return values;
}

double average(const Cell& cell) {
  return summarise(values_of(cell)).mean;
}

double median_run(const Study& study, std::size_t instance, std::size_t variant) {
  const double sign = study.instances[instance].sign();
  std::vector<double> scores = values_of(study.cells[instance][variant]);
  for (double& score : scores) score *= sign;
  scores.resize(study.run_count(instance, variant), -HUGE_VAL);
  std::sort(scores.begin(), scores.end());
  return sign * std::midpoint(scores[(scores.size() - 1) / 2], scores[scores.size() / 2]);
}

Standing standing_of(const Study& study, std::size_t instance, std::size_t variant) {
  const Cell& cell = study.cells[instance][variant];
  const auto runs =
      static_cast<double>(std::max<std::size_t>(study.run_count(instance, variant), 1));
  return {static_cast<double>(cell.size()) / runs,
          -static_cast<double>(study.lost_runs(instance, variant).failed.size()) / runs,
          cell.empty() ? 0 : study.instances[instance].sign() * average(cell)};
}

double best_of(const Cell& cell, const Instance& instance) {
  return quantile(values_of(cell), instance.minimize ? 0 : 1);
}

std::size_t count_reaching(const Cell& cell, const Instance& instance, double target) {
  return static_cast<std::size_t>(std::count_if(cell.begin(), cell.end(), [&](const Run& run) {
    return instance.reaches(run.best, target);
  }));
}

std::optional<std::size_t> winner(const Study& study, const Comparison& c) {
  if (!c.a_is_higher() && !c.b_is_higher()) return std::nullopt;
  return c.a_is_higher() != study.instances[c.instance].minimize ? c.a : c.b;
}

Tallies tally(const Study& study, const std::vector<Comparison>& comparisons) {
  Tallies tallies(study.variants.size(), std::vector<Tally>(study.variants.size()));
  for (const Comparison& c : comparisons) {
    tallies[c.b][c.a].compared = ++tallies[c.a][c.b].compared;
    if (const auto better = winner(study, c)) ++tallies[*better][*better == c.a ? c.b : c.a].better;
  }
  return tallies;
}

std::vector<Comparison> compare(const Study& study, const VariantPairs& pairs) {
  std::vector<Comparison> comparisons;
  std::vector<double> p_values;
  for (std::size_t instance = 0; instance < study.instances.size(); ++instance) {
    for (const auto& [a, b] : pairs) {
      const std::optional<double> own = study.feasible_share(instance, a);
      const std::optional<double> other = study.feasible_share(instance, b);
      if (!own || !other || (own == 0 && other == 0)) continue;
      comparisons.push_back(own == 1 && other == 1 ? compare_cells(study, instance, a, b)
                                                   : compare_by_ranks(study, instance, a, b));
      p_values.push_back(comparisons.back().test.p);
    }
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t i = 0; i < adjusted.size(); ++i) comparisons[i].holm_p = adjusted[i];
  return comparisons;
}

std::vector<Comparison> compare_all(const Study& study) {
  VariantPairs pairs;
  for (std::size_t a = 0; a < study.variants.size(); ++a) {
    for (std::size_t b = a + 1; b < study.variants.size(); ++b) pairs.emplace_back(a, b);
  }
  return compare(study, pairs);
}

std::vector<Comparison> compare_as_asked(const Study& study) {
  const std::optional<std::size_t> baseline = study.baseline();
  if (!baseline) return compare_all(study);
  VariantPairs pairs;
  for (std::size_t a = 0; a < study.variants.size(); ++a) {
    if (a != *baseline) pairs.emplace_back(a, *baseline);
  }
  return compare(study, pairs);
}

}  // namespace vlr::analysis
