#pragma once

#include <ucontext.h>

#include <cstdint>
#include <exception>
#include <functional>

#include "vlr/work_limit.hpp"

namespace vlr {

/// Long work that can pause wherever it counts on its WorkLimit, even inside a library. It has a
/// stack of its own, but runs on the thread of whoever advances it, whose processor time it is. A
/// tick is counted work, so after so many it stands at the same place on any machine, and a
/// checkpoint need only keep their number.
class Coroutine {
 public:
  explicit Coroutine(std::function<void(WorkLimit)> work);
  /// Unfinished work is unwound, as by an exception.
  ~Coroutine();
  Coroutine(const Coroutine&) = delete;
  Coroutine& operator=(const Coroutine&) = delete;

  /// Works up to the next check of its work limit, or to its end. What the work throws comes out
  /// here.
  void resume();
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  [[nodiscard]] bool is_done() const { return is_done_; }

 private:
  /// One side of a switch of stacks, with what a sanitizer must be told of it.
  struct Context {
    /// Returns when the other side switches back. `for_good` if that will never happen.
    void switch_to(Context& other, bool for_good);
    void arrive_from(Context& other) const;

    ucontext_t registers{};
    const void* stack = nullptr;
    std::size_t stack_bytes = 0;
    void* shadow = nullptr;
  };

  void run();

  std::function<void(WorkLimit)> work_;
  void* stack_;
  Context own_;
  Context caller_;
  std::exception_ptr failure_;
  bool has_begun_ = false;
  bool is_done_ = false;
  bool is_abandoned_ = false;
  std::uint64_t ticks_ = 0;
};

}  // namespace vlr
