#pragma once

#include <atomic>
#include <filesystem>

#include "harness/runners/outside/run_clock.hpp"
#include "harness/system/file_watch.hpp"
#include "harness/system/pipe.hpp"
#include "harness/system/process_tree.hpp"
#include "python/src/bindings.hpp"

namespace vlr::python {

/// Stands over one run of a Python function, as a Process does over a program. A worker makes it,
/// and then forks the run's process, so both have a copy. They share the clock.
class Keeper {
 public:
  Keeper(const Budget& budget, double grace_seconds, std::uint64_t memory_mb,
         const std::filesystem::path& directory);
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;
  ~Keeper();

  /// The first call in the run's process.
  void enter();
  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] RunClock& clock() { return shared_->clock; }
  /// Of the run's tree, by the better of the two processes' readings.
  double tree_seconds();
  /// In the worker. See ProcessTree.
  std::string memory_fault() { return tree_.memory_fault(); }

  /// In the worker: waits until the run ends or hangs, or until `lifeline` can be read, and then
  /// ends all its processes. Returns its failure, its seconds, its core-seconds, what it printed,
  /// the files that it opened, and whether those could be watched.
  nb::tuple supervise(pid_t run, int lifeline);

 private:
  struct Shared {
    RunClock clock;
    std::atomic<double> sampled_seconds = 0;  // The worker's last reading of the tree.
  };

  /// Returns why the run must be killed; empty once it has ended by itself.
  std::string wait_for(pid_t run, int lifeline);
  /// Notes what the run has printed, and passes it on. False if nothing was waiting.
  bool pass_on_printed();

  Budget budget_;
  ProcessTree tree_;
  FileWatch watch_;
  Pipe output_;
  Pipe errors_;
  Transcript transcript_;
  Shared* shared_;
};

}  // namespace vlr::python
