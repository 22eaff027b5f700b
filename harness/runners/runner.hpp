#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "harness/runners/run_settings.hpp"
#include "harness/store/result_folder.hpp"
#include "harness/study/plan.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr {

class FileRecord;

/// What a job needs of the study around it.
struct JobContext {
  const Study& study;
  const Instance& instance;
  const RunSettings& settings;
  ResultFolder& folder;
  FileRecord& file_record;
  ThreadPool& pool;
  /// True once the study is ending early. The job then returns without a trace of being done.
  std::function<bool()> should_stop;
  /// Takes the share of the job that is done, and the evaluations made since the last call.
  std::function<void(double, double)> report;
};

/// One way to make the runs of a variant. It gives what they find to a RunRecorder each, which
/// checks and stores it. One runner serves all the jobs of a study, from several threads at once.
class Runner {
 public:
  virtual ~Runner() = default;

  /// Before any work starts: throws InputError, with the cause alone, unless it can run the variant
  /// under the config's budget.
  virtual void check(const Config& /*config*/, const Variant& /*variant*/) const {}
  /// Likewise, unless the variant can take this problem.
  virtual void check_fits(const Variant& variant, const Instance& instance) const = 0;
  /// Gives every run of the job a row, unless the study stops first.
  virtual void run(const JobContext& context, const Job& job) = 0;
};

// For a variant that has one of our algorithms, with or without an escape rule.
void check_algorithm_fits(const Variant& variant, const Instance& instance);
BatchOrder order_for(const JobContext& context, const Job& job);

/// Searches a batch with one of our own algorithms, from its checkpoint if it has one.
std::unique_ptr<Runner> make_search_runner();
/// Starts an outside program once a run.
std::unique_ptr<Runner> make_outside_runner();
/// Has the settings' `call_function` make each run of a function, and each batch under an escape
/// rule.
std::unique_ptr<Runner> make_function_runner();

}  // namespace vlr
