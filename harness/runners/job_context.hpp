#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "harness/store/result_folder.hpp"
#include "harness/study/plan.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr {

struct RunSettings {
  Kernel kernel = Kernel::kScalar;
  std::size_t threads = 1;
  double checkpoint_seconds = 55;
  std::vector<std::string> replaced;  ///< The variants whose stored runs are dropped first.
};

/// What a job needs of the study around it.
struct JobContext {
  const Study& study;
  const Instance& instance;
  const RunSettings& settings;
  ResultFolder& folder;
  ThreadPool& pool;
  /// True once the study is ending early. The job then returns without a trace of being done.
  std::function<bool()> should_stop;
  /// Takes the share of the job that is done, and the evaluations made since the last call.
  std::function<void(double, double)> report;

  /// A row with the run's identity filled in.
  [[nodiscard]] RunRow row_for(const RunKey& key) const {
    return {study.config.instances[key.instance].name, study.config.variants[key.variant].name,
            key.run, run_seed(study, key)};
  }
};

/// Searches a batch with one of our own algorithms, from its checkpoint if it has one.
void run_search_job(const JobContext& context, const Job& job);

/// Runs an outside program once. Whatever it does, the run gets a row.
void run_outside_job(const JobContext& context, const Job& job);
/// Throws InputError unless every outside program can be started under the study's budget.
void check_outside_programs(const Config& config);

}  // namespace vlr
