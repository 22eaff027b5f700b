#include "harness/runners/run_study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <set>
#include <utility>

#include "harness/runners/checkpoint.hpp"
#include "harness/runners/continuation.hpp"
#include "harness/runners/file_record.hpp"
#include "harness/runners/runner.hpp"
#include "harness/system/clock.hpp"
#include "harness/system/interrupted.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

/// The runners of one study.
class Runners {
 public:
  [[nodiscard]] Runner& of(const Variant& variant) const {
    return variant.has_python() ? *function_ : variant.is_program() ? *outside_ : *search_;
  }

 private:
  std::unique_ptr<Runner> search_ = make_search_runner();
  std::unique_ptr<Runner> outside_ = make_outside_runner();
  std::unique_ptr<Runner> function_ = make_function_runner();
};

/// Adds up what the jobs report, and passes it on.
class ProgressSum {
 public:
  ProgressSum(const Study& study, const std::vector<Job>& jobs, const RunSettings& settings)
      : settings_(settings), done_(jobs.size()) {
    for (const Job& job : jobs) total_ += costs_.emplace_back(job_cost(study, job));
  }

  void note(std::size_t job, double share, double evaluations) {
    const std::lock_guard guard(mutex_);
    share = std::min(share, 1.0);
    progress_.share += (share - std::exchange(done_[job], share)) * costs_[job] / total_;
    progress_.evaluations += evaluations;
    progress_.seconds = now() - began_;
    settings_.on_progress(progress_);
  }

 private:
  const RunSettings& settings_;
  std::mutex mutex_;
  std::vector<double> costs_;
  std::vector<double> done_;
  double total_ = 0;
  StudyProgress progress_;
  double began_ = now();
};

/// Batches `runs` into jobs. Those of a checkpoint keep their batch, and come first.
std::vector<Job> jobs_for(const Study& study, const std::vector<RunKey>& runs,
                          const ResultFolder& folder, const RunSettings& settings) {
  const std::size_t lanes = lane_count(settings.kernel);
  std::set<RunKey> unplanned(runs.begin(), runs.end());
  std::vector<Job> jobs;
  std::error_code no_checkpoints;
  for (const auto& file : fs::directory_iterator(folder.path() / ".checkpoints", no_checkpoints)) {
    const std::optional<Checkpoint> saved = load_checkpoint(file.path(), study);
    if (!saved || saved->job.runs.size() > lanes) continue;
    std::vector<RunKey> open;
    for (std::size_t lane = 0; lane < saved->job.runs.size(); ++lane) {
      if (!folder.has(study, saved->job.key(lane))) open.push_back(saved->job.key(lane));
    }
    const auto is_unplanned = [&](const RunKey& key) { return unplanned.contains(key); };
    if (open.empty() || !std::all_of(open.begin(), open.end(), is_unplanned)) continue;
    for (const RunKey& key : open) unplanned.erase(key);
    jobs.push_back(saved->job);
  }
  const std::vector<Job> fresh = plan_jobs(
      study, {unplanned.begin(), unplanned.end()}, lanes,
      jobs.empty() ? settings.threads : std::max(settings.threads, jobs.size() + 1) - jobs.size());
  jobs.insert(jobs.end(), fresh.begin(), fresh.end());
  return jobs;
}

void run_jobs(const Study& study, const std::vector<Instance>& instances, std::vector<Job> jobs,
              ResultFolder& folder, const RunSettings& settings) {
  const auto cooperative = std::stable_partition(jobs.begin(), jobs.end(), [&](const Job& job) {
    return !runs_alone(study, study.config.variants[job.variant]);
  });
  // The jobs of a large instance go together, and its search space is kept only while they last.
  const auto group = [&](const Job& job) {
    return instances[job.instance].is_large() ? job.instance : SIZE_MAX;
  };
  const auto by_group = [&](const Job& a, const Job& b) { return group(a) < group(b); };
  std::stable_sort(jobs.begin(), cooperative, by_group);
  std::stable_sort(cooperative, jobs.end(), by_group);
  std::vector<std::atomic<std::size_t>> jobs_left(2 * instances.size());
  const auto jobs_like = [&](std::size_t index) -> auto& {
    return jobs_left[2 * jobs[index].instance +
                     (std::cmp_less(index, cooperative - jobs.begin()) ? 0 : 1)];
  };
  for (std::size_t index = 0; index < jobs.size(); ++index) ++jobs_like(index);
  std::vector<std::atomic<bool>> has_begun(instances.size());
  const Runners runners;
  ProgressSum progress(study, jobs, settings);
  FileRecord file_record;
  ThreadPool pool(settings.threads);
  std::atomic<bool> has_failed = false;
  std::exception_ptr first_failure;
  const auto should_stop = [&] { return settings.should_stop() || has_failed; };
  const auto run_job = [&](std::size_t index) {
    if (should_stop()) return;
    const Job& job = jobs[index];
    const JobContext context = {study,
                                instances[job.instance],
                                settings,
                                folder,
                                file_record,
                                pool,
                                should_stop,
                                [&](double share, double evaluations) { progress.note(index, share, evaluations); }};
    try {
      // The space is made here, before the job's clock starts.
      const double lost = context.instance.space().lost_precision();
      if (lost != 0 && study.config.variants[job.variant].algorithm != kDefaultAlgorithm &&
          !has_begun[job.instance].exchange(true))
        settings.on_warning(precision_warning(study.config.instances[job.instance].name, lost));
      runners.of(study.config.variants[job.variant]).run(context, job);
      if (--jobs_like(index) == 0) context.instance.forget_large_space();
      if (!should_stop()) progress.note(index, 1, 0);
    } catch (const Interrupted&) {
      return;
    } catch (...) {
      if (!has_failed.exchange(true)) first_failure = std::current_exception();
    }
  };
  const auto side_by_side = static_cast<std::size_t>(cooperative - jobs.begin());
  pool.for_each(side_by_side, run_job);
  for (std::size_t index = side_by_side; index < jobs.size(); ++index) run_job(index);
  if (first_failure) std::rethrow_exception(first_failure);
}

}  // namespace

void check_runnable(const Config& config, const std::vector<Instance>& instances) {
  const Runners runners;
  for (const Variant& variant : config.variants) {
    std::size_t instance = instances.size();
    try {
      runners.of(variant).check(config, variant);
      for (const std::string& file : variant.files.listed) {
        if (stamp_of(variant.files.directory / file).empty())
          throw InputError(
              fmt::format("cannot find {}, which is among its files, or it is not a plain file",
                          excerpt(file)));
      }
      for (instance = 0; instance < instances.size(); ++instance)
        runners.of(variant).check_fits(variant, instances[instance]);
    } catch (const InputError& error) {
      const std::string on =
          instance < instances.size() ? " on " + excerpt(config.instances[instance].name) : "";
      throw InputError(fmt::format("{}: variant {}{}", config.name, excerpt(variant.name), on),
                       error.what());
    }
  }
}

std::string precision_warning(std::string_view name, double lost) {
  return fmt::format(
      "{}: the weights span more than the search's precision of 56 bits, so it saw them rounded, "
      "and may miss a solution that is better by up to {:.3g}; values are still computed from the "
      "weights as given",
      name, lost);
}

StoredStudy run_study(Study study, const std::vector<Instance>& instances,
                      const fs::path& folder_path, const RunSettings& settings) {
  check_runnable(study.config, instances);
  for (const Variant& variant : study.config.variants) {
    if (!variant.has_python() || settings.call_function) continue;
    throw NeedsPython("variant " + excerpt(variant.name),
                      "a Python function needs vlr's Python package: install it, and use the `vlr` "
                      "command that comes with it");
  }
  if (fs::exists(folder_path / "manifest.json"))
    study = as_continued(std::move(study), instances, folder_path, settings.replaced);
  ResultFolder folder(folder_path, study,
                      this_program(kernel_name(settings.kernel), settings.threads),
                      settings.replaced);
  for (const std::string& name : folder.unchecked_programs()) {
    settings.on_warning(
        fmt::format("this folder has no record of the files of {}; if they were edited since its "
                    "runs, give ",
                    name) +
        option_text("replace", {name}));
  }
  for (const std::string& name : folder.unwatched_variants()) {
    settings.on_warning(
        fmt::format("the stored runs of {} were not watched; to make them again, give ", name) +
        option_text("replace", {name}));
  }
  std::vector<RunKey> runs = planned_runs(study);
  std::erase_if(runs, [&](const RunKey& key) { return folder.has(study, key); });
  std::vector<Job> jobs = jobs_for(study, runs, folder, settings);
  Outlook outlook = outlook_of(study, jobs, lane_count(settings.kernel), settings.threads);
  outlook.stored = outlook.planned - runs.size();
  settings.on_start(outlook);

  try {
    run_jobs(study, instances, std::move(jobs), folder, settings);
  } catch (const std::system_error& error) {
    throw std::runtime_error(fmt::format(
        "{}. Finished runs are kept, and the same command goes on from them", error.what()));
  }
  StoredStudy stored = folder.close();
  if (settings.should_stop()) {
    throw Interrupted(
        fmt::format("interrupted. Finished runs are kept, and the same command{} goes on from them",
                    settings.replaced.empty() ? "" : " without --replace"));
  }
  fs::remove_all(folder_path / ".inputs");
  if (stored.missing_runs().empty()) fs::remove_all(folder_path / ".checkpoints");
  return stored;
}

}  // namespace vlr
