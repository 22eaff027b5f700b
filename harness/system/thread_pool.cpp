#include "harness/system/thread_pool.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <atomic>

namespace vlr {

void with_threads(std::size_t threads, const std::function<void()>& work) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(static_cast<int>(threads)).execute(work);
}

void for_each_in_order(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  tbb::task_group group;
  for (int worker = 0; worker < tbb::this_task_arena::max_concurrency(); ++worker) {
    group.run([&] {
      for (std::size_t i = next++; i < count; i = next++) work(i);
    });
  }
  group.wait();
}

}  // namespace vlr
