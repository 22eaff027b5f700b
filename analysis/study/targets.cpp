#include "analysis/study/targets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/study/comparison.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/effort.hpp"

namespace vlr::analysis {
namespace {

/// Equal targets become one, with the kind of the first. The hardest comes first.
std::vector<Target> distinct_targets(const Study& study, std::size_t i) {
  std::vector<Target> targets = targets_of(study, i);
  const double sign = study.instances[i].sign();
  std::stable_sort(targets.begin(), targets.end(), [&](const Target& a, const Target& b) {
    return sign * a.value > sign * b.value;
  });
  const auto are_same = [](const Target& a, const Target& b) { return is_same(a.value, b.value); };
  targets.erase(std::unique(targets.begin(), targets.end(), are_same), targets.end());
  return targets;
}

}  // namespace

std::vector<Target> targets_of(const Study& study, std::size_t i) {
  const Instance& instance = study.instances[i];
  const double sign = instance.sign();
  std::vector<double> merits = values_of(study, i);
  if (merits.empty()) return {};
  for (double& merit : merits) merit *= sign;
  std::sort(merits.rbegin(), merits.rend());
  const double goal = instance.best_known ? sign * *instance.best_known : merits[0];
  const bool are_whole =
      std::all_of(merits.begin(), merits.end(), [](double m) { return m == std::floor(m); });
  const auto within = [&](double share) {
    const double merit = goal - share * std::abs(goal);
    return sign * (are_whole ? std::ceil(merit) : merit);
  };
  return {{instance.is_proved    ? "proved optimum"
           : instance.best_known ? "best known"
                                 : "best found",
           sign * goal},
          {"best found", sign * merits[0]},
          {"median run", sign * merits[(merits.size() - 1) / 2]},
          {"worst run", sign * merits.back()},
          {"within 0.1%", within(0.001)},
          {"within 1%", within(0.01)},
          {"within 10%", within(0.1)}};
}

Table target_table(const Study& study) {
  Table table = {"targets",
                 "Expected effort to reach each target, in " + effort_unit(study),
                 {{"instance", Column::kText},
                  {"variant", Column::kText},
                  {"target"},
                  {"successes"},
                  {"expected_effort"},
                  {"runs"},
                  {"kind", Column::kText},
                  csv_column("unit"),
                  csv_column("sense"),
                  {.name = "expected_effort_low", .heading = "from"},
                  {.name = "expected_effort_high", .heading = "to"}}};
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    const std::vector<Target> targets = distinct_targets(study, i);
    const Digits digits(values_of(study, i));
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      for (const Target& target : targets) {
        const RunTimes times = times_to(study, target.value, i, v);
        if (times.count() == 0) break;
        const Estimate effort = expected_time(times);
        table.rows.push_back({{instance.name},
                              {study.variants[v].name},
                              value_entry(target.value, digits),
                              count_entry(times.successes.size()),
                              rounded(effort.value, 3),
                              count_entry(times.count()),
                              {target.kind},
                              {effort_unit(study)},
                              {instance.sense()},
                              rounded(effort.interval.low, 3),
                              rounded(effort.interval.high, 3)});
      }
    }
  }
  table.notes = {
      "Expected effort is what all the runs spent until they reached the target or ended, over the "
      "number that "
      "reached it, as in COCO; with no success it is inf. The 95% interval takes the rate of "
      "success to be constant. Percentages are of the best known, or "
      "else of the best found. "
      "The median and the worst run are over all variants."};
  return table;
}

Figure effort_figure(const Study& study) {
  Figure figure = {"effort",
                   study.name + ": effort over all instances and targets",
                   "The share of all runs and targets, on every instance, that an effort reaches. "
                   "Higher and further left is better.",
                   effort_axis(study),
                   share_axis("share of runs and targets reached"),
                   {{}}};
  std::vector<std::vector<Target>> targets;
  for (std::size_t i = 0; i < study.instances.size(); ++i) targets.push_back(targets_of(study, i));
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    Attempts attempts;
    for (std::size_t i = 0; i < study.instances.size(); ++i) {
      attempts.count += study.lost_runs(i, v).count() * targets[i].size();
      for (const Run& run : study.cells[i][v]) {
        for (const Target& target : targets[i])
          attempts.add(study, study.instances[i], run, target.value);
      }
    }
    if (attempts.count > 0)
      figure.panels[0].series.push_back(
          {study.variants[v].name, Series::kSteps, v, attempts.shares(study)});
  }
  return figure;
}

}  // namespace vlr::analysis
