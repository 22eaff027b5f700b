#pragma once

#include <sched.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_scheduler_observer.h>

#include <atomic>
#include <cstddef>
#include <optional>

namespace vlr {

/// An arena, with the settings that make TBB's process-wide workers behave like threads of the
/// caller's own: there are as many as asked for, they keep to the caller's cores, and they end when
/// the last such arena does.
class TbbWorkers {
 public:
  /// So many of `wanted` threads as TBB can have here, the caller included.
  static std::size_t usable_threads(std::size_t wanted);

  explicit TbbWorkers(std::size_t threads);
  TbbWorkers(const TbbWorkers&) = delete;
  TbbWorkers& operator=(const TbbWorkers&) = delete;
  ~TbbWorkers();

  [[nodiscard]] tbb::task_arena& arena() { return arena_; }

 private:
  /// TBB gives each worker the cores that the process had when it first used TBB. This gives it
  /// those that the caller has now. It also moves a worker off the caller's own core, where Linux
  /// may leave it for milliseconds: that made G1 to G54 take 9% longer from Python, on the Zen 5.
  class CallersCores final : public tbb::task_scheduler_observer {
   public:
    explicit CallersCores(tbb::task_arena& arena);
    ~CallersCores() override { observe(false); }
    void on_scheduler_entry(bool is_worker) override;

   private:
    cpu_set_t cores_{};
    std::atomic<int> callers_core_ = -1;
  };

  tbb::task_scheduler_handle lifetime_;  // Empty if the calling thread uses TBB for itself.
  std::optional<tbb::global_control> most_threads_;
  std::optional<tbb::global_control> stack_size_;
  tbb::task_arena arena_;
  std::optional<CallersCores> cores_;
};

}  // namespace vlr
