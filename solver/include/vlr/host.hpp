#pragma once

#include <cstddef>
#include <functional>

#include "vlr/work_limit.hpp"

namespace vlr {

/// Asked between small steps of a search, perhaps from several threads: should it pause now?
using ShouldPause = std::function<bool()>;

/// What a search borrows from whoever runs it. Neither part changes any result.
struct Host {
  /// Called during the steps that are too long to wait for the next ShouldPause, setting up
  /// included. After it has thrown, a search can still tell what it has found, and nothing else.
  InterruptCheck heartbeat;
  /// Calls `work` with 0 to count - 1, on any threads. If it is empty, TBB does that.
  std::function<void(std::size_t count, const std::function<void(std::size_t)>& work)> for_each;

  /// The host must outlive it.
  [[nodiscard]] WorkLimit work_limit() const { return WorkLimit(heartbeat); }
  /// By `for_each`, or by TBB.
  void run_each(std::size_t count, const std::function<void(std::size_t)>& work) const;
};

}  // namespace vlr
