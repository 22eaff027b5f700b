#include "analysis/study/targets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/study/comparison.hpp"
#include "analysis/study/curves.hpp"
#include "analysis/study/effort.hpp"

namespace vlr::analysis {
namespace {

/// How many runs of each cell gave no value at all.
class Failures {
 public:
  explicit Failures(const Study& study) : study_(study) {
    for (const Incident& incident : study.incidents) {
      if (incident.status == "failed") ++counts_[{incident.instance, incident.variant}];
    }
  }
  [[nodiscard]] std::size_t of(std::size_t instance, std::size_t variant) const {
    const auto found =
        counts_.find({study_.instances[instance].name, study_.variants[variant].name});
    return found == counts_.end() ? 0 : found->second;
  }

 private:
  const Study& study_;
  std::map<std::pair<std::string, std::string>, std::size_t> counts_;
};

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
  return {{instance.best_known ? "best known" : "best found", sign * goal},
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
                  csv_column("sense")}};
  const Failures failures(study);
  for (std::size_t i = 0; i < study.instances.size(); ++i) {
    const Instance& instance = study.instances[i];
    const std::vector<Target> targets = distinct_targets(study, i);
    const Digits digits(values_of(study, i));
    for (std::size_t v = 0; v < study.variants.size(); ++v) {
      const std::size_t runs = study.cells[i][v].size() + failures.of(i, v);
      for (std::size_t t = 0; t < targets.size() && runs > 0; ++t) {
        double spent = static_cast<double>(failures.of(i, v)) * study.budget;
        std::size_t successes = 0;
        for (const Run& run : study.cells[i][v]) {
          const std::optional<double> effort =
              effort_to_reach(study, instance, run, targets[t].value);
          spent += effort.value_or(total_effort(study, run));
          successes += effort ? 1 : 0;
        }
        table.rows.push_back(
            {{instance.name},
             {study.variants[v].name},
             value_entry(targets[t].value, digits),
             count_entry(successes),
             rounded(successes > 0 ? spent / static_cast<double>(successes) : HUGE_VAL, 3),
             count_entry(runs),
             {targets[t].kind},
             {effort_unit(study)},
             {instance.sense()}});
      }
    }
  }
  table.notes = {
      "Expected effort is what all the runs spent until they reached the target or ended, over the "
      "number that "
      "reached it, as in COCO; with no success it is inf. Percentages are of the best known, or "
      "else of the best found. "
      "The median and the worst run are over all variants."};
  return table;
}

Figure effort_figure(const Study& study) {
  Figure figure = {"effort",
                   study.name + ": effort over all instances and targets",
                   "The share of all runs and targets, on every instance, that an effort reaches. "
                   "Higher and further left is better.",
                   effort_unit(study),
                   "share of runs and targets reached",
                   kShareByEffort,
                   {{}}};
  const Failures failures(study);
  std::vector<std::vector<Target>> targets;
  for (std::size_t i = 0; i < study.instances.size(); ++i) targets.push_back(targets_of(study, i));
  for (std::size_t v = 0; v < study.variants.size(); ++v) {
    Attempts attempts;
    for (std::size_t i = 0; i < study.instances.size(); ++i) {
      attempts.count += failures.of(i, v) * targets[i].size();
      for (const Run& run : study.cells[i][v]) {
        for (const Target& target : targets[i])
          attempts.add(study, study.instances[i], run, target.value);
      }
    }
    if (attempts.last > 0)
      figure.panels[0].series.push_back(
          {study.variants[v].name, Series::kSteps, v, attempts.shares(study)});
  }
  return figure;
}

}  // namespace vlr::analysis
