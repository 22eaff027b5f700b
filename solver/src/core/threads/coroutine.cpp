#include "core/threads/coroutine.hpp"

#include <sys/mman.h>
#include <ucontext.h>

#include <exception>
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

}  // namespace

/// One side of a switch of stacks, with what a sanitizer must be told of it.
struct StackContext {
  /// Returns when the other side switches back. `for_good` if that will never happen.
  void switch_to(StackContext& other, [[maybe_unused]] bool for_good) {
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
  void arrive_from([[maybe_unused]] StackContext& other) const {
#if defined(__SANITIZE_ADDRESS__)
    __sanitizer_finish_switch_fiber(shadow, &other.stack, &other.stack_bytes);
#endif
  }

  ucontext_t registers{};
  const void* stack = nullptr;
  std::size_t stack_bytes = 0;
  void* shadow = nullptr;
};

class Coroutine::Fiber {
 public:
  explicit Fiber(std::function<void(WorkLimit)> work)
      : work_(std::move(work)),
        stack_(mmap(nullptr, kStackBytes, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0)) {
    if (stack_ == MAP_FAILED) throw std::bad_alloc();
    mprotect(stack_, kGuardBytes, PROT_NONE);
    getcontext(&own_.registers);
    own_.stack = own_.registers.uc_stack.ss_sp = stack_;
    own_.stack_bytes = own_.registers.uc_stack.ss_size = kStackBytes;
    makecontext(&own_.registers, enter, 0);
#if defined(__SANITIZE_THREAD__)
    own_.shadow = __tsan_create_fiber(0);
#endif
  }
  ~Fiber() {
    is_abandoned_ = true;
    if (has_begun_ && !is_done_) caller_.switch_to(own_, false);
#if defined(__SANITIZE_ADDRESS__)
    ASAN_UNPOISON_MEMORY_REGION(stack_, kStackBytes);
#elif defined(__SANITIZE_THREAD__)
    __tsan_destroy_fiber(own_.shadow);
#endif
    munmap(stack_, kStackBytes);
  }
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;

  [[nodiscard]] bool is_done() const {
    return is_done_;
  }

  void resume() {
    if (!std::exchange(has_begun_, true)) entering = this;
    caller_.switch_to(own_, false);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  static void enter() {
    entering->run();
  }

  void run() {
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

  static inline thread_local Fiber* entering = nullptr;  // makecontext passes no pointer.

  std::function<void(WorkLimit)> work_;
  void* stack_;
  StackContext own_;
  StackContext caller_;
  std::exception_ptr failure_;
  bool has_begun_ = false;
  bool is_done_ = false;
  bool is_abandoned_ = false;
};

Coroutine::Coroutine(std::function<void(WorkLimit)> work)
    : fiber_(std::make_unique<Fiber>(std::move(work))) {}

Coroutine::~Coroutine() = default;

void Coroutine::resume() {
  fiber_->resume();
  ticks_ += kTicksPerCheck;
}

bool Coroutine::is_done() const {
  return fiber_->is_done();
}

}  // namespace vlr
