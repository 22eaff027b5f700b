#include "core/threads/coroutine.hpp"

#include <sys/mman.h>

#include <new>
#include <utility>

#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#elif defined(__SANITIZE_THREAD__)
#include <sanitizer/tsan_interface.h>
#endif

namespace vlr {
namespace {

// As a thread's. Only the pages that are touched take memory, and the lowest ones catch an
// overflow.
constexpr std::size_t kStackBytes = 8 << 20;
constexpr std::size_t kGuardBytes = 64 << 10;

struct Abandoned {};

thread_local Coroutine* entering = nullptr;  // makecontext passes no pointer.

}  // namespace

void Coroutine::Context::switch_to(Context& other, [[maybe_unused]] bool for_good) {
#if defined(__SANITIZE_ADDRESS__)
  __sanitizer_start_switch_fiber(for_good ? nullptr : &shadow, other.stack, other.stack_bytes);
#elif defined(__SANITIZE_THREAD__)
  shadow = __tsan_get_current_fiber();
  __tsan_switch_to_fiber(other.shadow, 0);
#endif
  // Not swapcontext, which AddressSanitizer warns of.
  volatile bool is_back = false;
  getcontext(&registers);
  if (!is_back) {
    is_back = true;
    setcontext(&other.registers);
  }
  arrive_from(other);
}

void Coroutine::Context::arrive_from([[maybe_unused]] Context& other) const {
#if defined(__SANITIZE_ADDRESS__)
  __sanitizer_finish_switch_fiber(shadow, &other.stack, &other.stack_bytes);
#endif
}

Coroutine::Coroutine(std::function<void(WorkLimit)> work)
    : work_(std::move(work)),
      stack_(mmap(nullptr, kStackBytes, PROT_READ | PROT_WRITE,
                  MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0)) {
  if (stack_ == MAP_FAILED) throw std::bad_alloc();
  mprotect(stack_, kGuardBytes, PROT_NONE);
  getcontext(&own_.registers);
  own_.stack = own_.registers.uc_stack.ss_sp = stack_;
  own_.stack_bytes = own_.registers.uc_stack.ss_size = kStackBytes;
  const auto enter = [] { entering->run(); };
  makecontext(&own_.registers, enter, 0);
#if defined(__SANITIZE_THREAD__)
  own_.shadow = __tsan_create_fiber(0);
#endif
}

Coroutine::~Coroutine() {
  is_abandoned_ = true;
  if (has_begun_ && !is_done_) caller_.switch_to(own_, false);
#if defined(__SANITIZE_ADDRESS__)
  ASAN_UNPOISON_MEMORY_REGION(stack_, kStackBytes);
#elif defined(__SANITIZE_THREAD__)
  __tsan_destroy_fiber(own_.shadow);
#endif
  munmap(stack_, kStackBytes);
}

void Coroutine::resume() {
  if (!std::exchange(has_begun_, true)) entering = this;
  caller_.switch_to(own_, false);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  ticks_ += kTicksPerCheck;
}

void Coroutine::run() {
  own_.arrive_from(caller_);
  try {
    const InterruptCheck pause = [this] {
      own_.switch_to(caller_, false);
      if (is_abandoned_) throw Abandoned();
    };
    work_(WorkLimit(pause));
  } catch (...) {
    failure_ = std::current_exception();
  }
  is_done_ = true;
  own_.switch_to(caller_, true);
}

}  // namespace vlr
