#include "vlr/thread_pool.hpp"

#include <algorithm>
#include <system_error>

namespace vlr {

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard guard(mutex_);
    is_closing_ = true;
  }
  has_work_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void ThreadPool::for_each(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count == 0) return;
  std::unique_lock lock(mutex_);
  add_helpers(calls_left_ + count - 1);
  Loop loop = {work, count};
  open_.push_back(&loop);
  calls_left_ += count - 1;
  if (count > 1) has_work_.notify_all();
  while (loop.begun < loop.count) take_turn(loop, lock);
  has_ended_.wait(lock, [&] { return loop.ended == loop.count; });
  calls_left_ -= count - 1;
  if (loop.failure) std::rethrow_exception(loop.failure);
}

void ThreadPool::add_helpers(std::size_t count) {
  try {
    while (helpers_.size() < std::min(most_helpers_, count))
      helpers_.emplace_back([this] { help(); });
  } catch (const std::system_error&) {
    most_helpers_ = helpers_.size();
  }
}

void ThreadPool::take_turn(Loop& loop, std::unique_lock<std::mutex>& lock) {
  const std::size_t index = loop.begun++;
  if (loop.begun == loop.count) std::erase(open_, &loop);
  if (!loop.failure) {
    std::exception_ptr failure;
    lock.unlock();
    try {
      loop.work(index);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (!loop.failure) loop.failure = std::move(failure);
  }
  if (++loop.ended == loop.count) has_ended_.notify_all();
}

void ThreadPool::help() {
  std::unique_lock lock(mutex_);
  while (true) {
    has_work_.wait(lock, [&] { return is_closing_ || !open_.empty(); });
    if (is_closing_) return;
    take_turn(*open_.front(), lock);
  }
}

}  // namespace vlr
