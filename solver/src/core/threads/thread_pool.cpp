#include "vlr/thread_pool.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>

#include "core/threads/tbb_workers.hpp"
#include "vlr/host.hpp"

#ifdef VLR_TELLS_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace vlr {
namespace {

using Work = std::function<void(std::size_t)>;

/// Hands out the calls of one loop in order. A study puts its longest jobs first, and TBB's own
/// division of a range would lose that order.
class OrderedLoop {
 public:
  OrderedLoop(std::size_t count, const Work& work) : count_(count), work_(work) {
#ifdef VLR_TELLS_THREAD_SANITIZER
    __tsan_release(this);
#endif
  }

  /// Makes calls until none is left. Several threads do this at once.
  void take_part() {
#ifdef VLR_TELLS_THREAD_SANITIZER
    __tsan_acquire(this);
#endif
    while (const std::optional<std::size_t> index = next_index()) {
      try {
        work_(*index);
      } catch (...) {
        const std::lock_guard guard(mutex_);
        if (!failure_) failure_ = std::current_exception();
      }
    }
  }

  void rethrow_failure() {
    const std::lock_guard guard(mutex_);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::optional<std::size_t> next_index() {
    const std::lock_guard guard(mutex_);
    if (failure_ || begun_ == count_) return std::nullopt;
    return begun_++;
  }

  std::size_t count_;
  const Work& work_;
  std::mutex mutex_;
  std::size_t begun_ = 0;
  std::exception_ptr failure_;
};

/// Runs a loop on up to `threads` threads of the caller's arena.
void run_in_this_arena(OrderedLoop& loop, std::size_t threads) {
  // Without isolation, a thread that waits here could take up another job of a study, whose
  // processor time would then be charged to its own.
  tbb::this_task_arena::isolate([&] {
    // A program that cancels its own TBB tasks must not thereby skip calls of this loop.
    tbb::task_group_context uncancelled(tbb::task_group_context::isolated);
    const auto take_part = [&](std::size_t part) {
      // The caller has just woken the workers. One that waits behind it on its core can now move.
      if (part == 0) std::this_thread::yield();
      loop.take_part();
    };
    tbb::parallel_for(std::size_t{0}, threads, take_part, tbb::simple_partitioner(), uncancelled);
  });
}

}  // namespace

class ThreadPool::Arena {
 public:
  explicit Arena(std::size_t threads) : threads_(threads) {}

  void run(OrderedLoop& loop, std::size_t count) {
    std::call_once(started_, [this] {
      threads_ = TbbWorkers::usable_threads(threads_);
      if (threads_ > 1) workers_.emplace(threads_);
    });
    if (!workers_) return loop.take_part();
    workers_->arena().execute([&] { run_in_this_arena(loop, std::min(count, threads_)); });
  }

 private:
  std::size_t threads_;
  std::once_flag started_;
  std::optional<TbbWorkers> workers_;
};

ThreadPool::ThreadPool(std::size_t threads) : arena_(std::make_unique<Arena>(threads)) {}

ThreadPool::~ThreadPool() = default;

void ThreadPool::for_each(std::size_t count, const Work& work) {
  OrderedLoop loop(count, work);
  count > 1 ? arena_->run(loop, count) : loop.take_part();
  loop.rethrow_failure();
}

void Host::run_each(std::size_t count, const Work& work) const {
  if (for_each) return for_each(count, work);
  OrderedLoop loop(count, work);
  run_in_this_arena(loop, count);
  loop.rethrow_failure();
}

}  // namespace vlr
