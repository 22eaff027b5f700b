#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace vlr {

/// Called every few milliseconds of long work, perhaps from several threads. It may wait, which
/// pauses that work, or throw, which abandons it. It may be empty.
using InterruptCheck = std::function<void()>;

/// Turns counted work into calls of an InterruptCheck. Every loop whose length grows with the graph
/// counts its steps on one. It is passed by value, so each thread has its own.
class WorkLimit {
 public:
  /// A unit is about one access to memory, so this is at most a few milliseconds.
  static constexpr std::size_t kWorkPerCheck = 1 << 15;

  WorkLimit() = default;
  /// `interrupt_check` may be empty, and must outlive the work limit.
  explicit WorkLimit(const InterruptCheck& interrupt_check)
      : interrupt_check_(interrupt_check ? &interrupt_check : nullptr) {}

  void count(std::size_t work = 1) {
    if ((work_ += work) < kWorkPerCheck) [[likely]]
      return;
    work_ = 0;
    if (interrupt_check_ != nullptr) (*interrupt_check_)();
  }
  /// A pass over the edges at the vertex v of a graph.
  void count(const auto& graph, std::size_t v) { count(1 + graph.degree(v)); }

  /// For the public functions that take a check.
  [[nodiscard]] InterruptCheck check() const {
    return interrupt_check_ != nullptr ? *interrupt_check_ : nullptr;
  }

  /// An ordering for std::sort and its kin, which counts its calls.
  [[nodiscard]] auto less() {
    return [this](const auto& a, const auto& b) {
      count();
      return a < b;
    };
  }

 private:
  const InterruptCheck* interrupt_check_ = nullptr;
  std::size_t work_ = 0;
};

/// Where work is counted only by its checks: what one stands for, in ticks of about a tenth of a
/// nanosecond.
inline constexpr std::uint64_t kTicksPerCheck = 20 * WorkLimit::kWorkPerCheck;

}  // namespace vlr
