#pragma once

#include <pthread.h>
#include <sched.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_scheduler_observer.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <vector>

namespace vlr {

/// An arena, with the settings that make TBB's process-wide workers behave like threads of the
/// caller's own: there are as many as asked for, they keep to the caller's cores, and they end when
/// the last such arena does.
class TbbWorkers {
 public:
  /// So many of `wanted` threads as TBB can have here, the caller included. TBB ends the process if
  /// the system refuses it a thread, as under `ulimit -u` or a container's limit on processes. So
  /// the threads are tried first.
  static std::size_t usable_threads(std::size_t wanted) {
    if (has_lost_workers) return 1;
    std::mutex gate;  // It holds the trial's threads until all have started.
    std::vector<std::jthread> trial;
    const std::lock_guard closed(gate);
    try {
      while (trial.size() + 1 < wanted)
        trial.emplace_back([&] { const std::lock_guard passed(gate); });
    } catch (const std::system_error&) {
      return 1 + trial.size() / 2;  // The rest is left for the processes that a study starts.
    }
    return wanted;
  }

  explicit TbbWorkers(std::size_t threads) : arena_(static_cast<int>(threads)) {
    [[maybe_unused]] static const int once = pthread_atfork(nullptr, nullptr, note_fork_in_child);
    ++live_arenas;
    const std::lock_guard guard(arenas_mutex);
    if (tbb::this_task_arena::current_thread_index() == tbb::task_arena::not_initialized)
      lifetime_ = tbb::task_scheduler_handle(tbb::attach());
    most_threads_.emplace(
        tbb::global_control::max_allowed_parallelism,
        std::max<std::size_t>({threads, kLeastProcessLimit, std::thread::hardware_concurrency()}));
    stack_size_.emplace(tbb::global_control::thread_stack_size, kWorkerStackBytes);
    arena_.initialize();
    cores_.emplace(arena_);
  }
  TbbWorkers(const TbbWorkers&) = delete;
  TbbWorkers& operator=(const TbbWorkers&) = delete;
  ~TbbWorkers() {
    {
      const std::lock_guard guard(arenas_mutex);
      cores_.reset();
      arena_.terminate();
      // This joins the workers, unless another arena or another thread still needs them.
      if (lifetime_) tbb::finalize(lifetime_, std::nothrow);
      most_threads_.reset();
      stack_size_.reset();
    }
    --live_arenas;
  }

  [[nodiscard]] tbb::task_arena& arena() { return arena_; }

 private:
  static void note_fork_in_child() { has_lost_workers = has_lost_workers || live_arenas > 0; }

  /// TBB gives each worker the cores that the process had when it first used TBB. This gives it
  /// those that the caller has now. It also moves a worker off the caller's own core, where Linux
  /// may leave it for milliseconds: that made G1 to G54 take 9% longer from Python, on the Zen 5.
  class CallersCores final : public tbb::task_scheduler_observer {
   public:
    explicit CallersCores(tbb::task_arena& arena) : task_scheduler_observer(arena) {
      if (sched_getaffinity(0, sizeof cores_, &cores_) == 0) observe(true);
    }
    ~CallersCores() override { observe(false); }
    void on_scheduler_entry(bool is_worker) override {
      const int core = sched_getcpu();
      if (!is_worker) return callers_core_.store(core);
      if (core >= 0 && core == callers_core_) {
        cpu_set_t others = cores_;
        CPU_CLR(core, &others);
        sched_setaffinity(0, sizeof others, &others);
      }
      sched_setaffinity(0, sizeof cores_, &cores_);
    }

   private:
    cpu_set_t cores_{};
    std::atomic<int> callers_core_ = -1;
  };

  // TBB's limit on threads is one for the process, and the least of those that are set holds. So
  // each arena sets one that leaves room for the others, and is bound by its own size.
  static constexpr std::size_t kLeastProcessLimit = 256;
  static constexpr std::size_t kWorkerStackBytes = 8 << 20;  // A main thread's, twice TBB's.

  static inline std::mutex arenas_mutex;  // Keeps one arena's start apart from another's end.
  static inline std::atomic<int> live_arenas = 0;
  // A process forked while an arena lives has TBB's locks, but not the threads that hold them.
  static inline bool has_lost_workers = false;

  tbb::task_scheduler_handle lifetime_;  // Empty if the calling thread uses TBB for itself.
  std::optional<tbb::global_control> most_threads_;
  std::optional<tbb::global_control> stack_size_;
  tbb::task_arena arena_;
  std::optional<CallersCores> cores_;
};

}  // namespace vlr
