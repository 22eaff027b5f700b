#include "harness/study/outlook.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/output/number_text.hpp"

namespace vlr {

Message Outlook::spare_notice() const {
  return fmt::format(
             "a timed run of vlr, vlh or sa is one of {} lanes in a full batch. These {} runs come "
             "with "
             "{} spare runs, which are thrown away, so they take {:.3g} times the processor time "
             "that "
             "they are charged, and the study takes about {}. ",
             lanes, lane_runs, spare_runs,
             static_cast<double>(lane_runs + spare_runs) / static_cast<double>(lane_runs),
             analysis::duration_text(seconds.value_or(0))) +
         Message("--keep-spare-runs", "keep_spare_runs=True") +
         " keeps the spare runs, at no more cost";
}

Outlook outlook_of(const Study& study, const std::vector<Job>& jobs, std::size_t lanes,
                   std::size_t threads) {
  Outlook outlook = {.planned = planned_runs(study).size(), .lanes = lanes};
  const Budget& budget = study.config.budget;
  const bool is_by_processor = budget.kind == BudgetKind::kCoreSeconds;
  std::vector<double> loads(is_by_processor ? std::min(threads, available_threads()) : threads);
  double alone = 0;
  for (const Job& job : jobs) {
    const bool is_full = budget.is_timed() && takes_a_lane(study, job);
    const std::size_t width = is_full ? lanes : job.runs.size();
    outlook.lane_runs += is_full ? job.runs.size() : 0;
    outlook.spare_runs += width - job.runs.size();
    double& load = runs_alone(study, study.config.variants[job.variant])
                       ? alone
                       : *std::min_element(loads.begin(), loads.end());
    load += study.config.budget_of(job.instance).seconds *
            static_cast<double>(is_by_processor ? width : 1);
  }
  if (budget.is_timed()) outlook.seconds = alone + *std::max_element(loads.begin(), loads.end());
  return outlook;
}

}  // namespace vlr
