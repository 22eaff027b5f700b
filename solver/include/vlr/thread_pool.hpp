#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace vlr {

inline constexpr std::size_t kMaxThreads = 4096;

/// The cores that this process may use, by its affinity and its container's quota.
std::size_t available_threads();
/// So many of `wanted` threads as leave half of a limited address space (`ulimit -v`, `ulimit -d`)
/// for their work; at least 1.
std::size_t affordable_threads(std::size_t wanted);

/// The threads of one call of solve(), or of one study: a `tbb::task_arena` of its own, so that two
/// calls neither starve each other nor share a limit. TBB's workers end with the last pool, so the
/// process may fork afterwards.
class ThreadPool {
 public:
  /// The caller is one of the `threads`. The others start when there is work for them. There are
  /// fewer if the system refuses so many, and none in a process that was forked during a call.
  explicit ThreadPool(std::size_t threads);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Calls `work` with 0 to count - 1, in that order, as threads come free. It may be called from
  /// inside `work`, and a thread that waits there takes up no call of another loop. If a call
  /// throws, no more are begun, and this throws once all have ended.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& work);

 private:
  class Arena;

  std::unique_ptr<Arena> arena_;
};

}  // namespace vlr
