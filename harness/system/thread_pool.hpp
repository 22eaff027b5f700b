#pragma once

#include <cstddef>
#include <functional>

namespace vlr {

/// Runs `work` where TBB has exactly `threads` threads.
void with_threads(std::size_t threads, const std::function<void()>& work);

/// Calls `work` with 0 to count - 1, in that order, as threads come free.
void for_each_in_order(std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace vlr
