#include "core/threads/tbb_workers.hpp"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace vlr {
namespace {

// TBB's limit on threads is one for the process, and the least of those that are set holds. So each
// arena sets one that leaves room for the others, and is bound by its own size.
constexpr std::size_t kLeastProcessLimit = 256;
constexpr std::size_t kWorkerStackBytes = 8 << 20;  // As a main thread's. TBB's default is half.

std::mutex arenas_mutex;  // Keeps the start of one arena apart from the end of another.
std::atomic<int> live_arenas = 0;
// A process that is forked while an arena lives has TBB's locks, but not the threads that hold
// them.
bool has_lost_workers = false;

void note_fork_in_child() {
  has_lost_workers = has_lost_workers || live_arenas > 0;
}

}  // namespace

// TBB ends the process if the system refuses it a thread, as under `ulimit -u` or a container's
// limit on processes. So the threads are tried first.
std::size_t TbbWorkers::usable_threads(std::size_t wanted) {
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

TbbWorkers::TbbWorkers(std::size_t threads) : arena_(static_cast<int>(threads)) {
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

TbbWorkers::~TbbWorkers() {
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

TbbWorkers::CallersCores::CallersCores(tbb::task_arena& arena) : task_scheduler_observer(arena) {
  if (sched_getaffinity(0, sizeof cores_, &cores_) == 0) observe(true);
}

void TbbWorkers::CallersCores::on_scheduler_entry(bool is_worker) {
  const int core = sched_getcpu();
  if (!is_worker) return callers_core_.store(core);
  if (core >= 0 && core == callers_core_) {
    cpu_set_t others = cores_;
    CPU_CLR(core, &others);
    sched_setaffinity(0, sizeof others, &others);
  }
  sched_setaffinity(0, sizeof cores_, &cores_);
}

}  // namespace vlr
