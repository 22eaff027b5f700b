#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "harness/study/study.hpp"

namespace vlr {

/// Runs of one cell that are searched together.
struct Job {
  std::size_t instance = 0;
  std::size_t variant = 0;
  std::vector<std::uint64_t> runs;

  [[nodiscard]] RunKey key(std::size_t lane) const { return {instance, variant, runs[lane]}; }
};

/// Can one run of this variant use several threads?
bool is_cooperative(const Variant& variant);
/// Whether the job's runs are searched together, each in one lane of a vector.
bool takes_a_lane(const Study& study, const Job& job);
/// Whether the work of some stored run depended on how many runs shared its batch, as it did under
/// the accounting of format version 1.
bool shares_batches(const Study& study);
/// Whether one run of the variant gets every thread. It does not under a budget of core-seconds,
/// since threads that wait for each other would spend that budget.
bool runs_alone(const Study& study, const Variant& variant);

/// The number of runs that a cell should have, with any spare runs that are kept.
std::uint64_t runs_of(const Study& study, std::size_t instance, std::size_t variant);

/// An estimate of a job's time, in units that are comparable within one study.
double job_cost(const Study& study, const Job& job);

/// Batches `runs` (sorted) for `workers` that take one job after another: few and full batches,
/// split only until the last round has work for all, the longest first.
std::vector<Job> plan_jobs(const Study& study, const std::vector<RunKey>& runs, std::size_t lanes,
                           std::size_t workers);

/// The runs that the study's folder should hold, in order: all, or its shard's share. The share
/// does not depend on the machine.
std::vector<RunKey> planned_runs(const Study& study);

}  // namespace vlr
