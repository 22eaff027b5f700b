#pragma once

#include <cstddef>
#include <cstdint>

#include "vlr/graph.hpp"

namespace vlr {

/// Turns counted work into calls of a Heartbeat. Every loop whose length grows with the graph
/// counts its turns on one. It is passed by value, so each thread has its own.
class Pulse {
 public:
  /// A unit is about one access to memory, so this is at most a few milliseconds.
  static constexpr std::size_t kWorkABeat = 1 << 15;

  Pulse() = default;
  /// `heartbeat` may be empty, and must outlive the pulse.
  explicit Pulse(const Heartbeat& heartbeat) : heartbeat_(heartbeat ? &heartbeat : nullptr) {}

  void count(std::size_t work = 1) {
    if ((work_ += work) < kWorkABeat) [[likely]]
      return;
    work_ = 0;
    if (heartbeat_ != nullptr) (*heartbeat_)();
  }
  /// A pass over the edges at v.
  void count(const Graph& graph, std::size_t v) { count(1 + graph.degree(v)); }

  /// An ordering for std::sort and its kin, which counts its calls.
  [[nodiscard]] auto less() {
    return [this](const auto& a, const auto& b) {
      count();
      return a < b;
    };
  }

 private:
  const Heartbeat* heartbeat_ = nullptr;
  std::size_t work_ = 0;
};

/// `graph.cut(sides)`, with a pulse.
inline std::int64_t pulsed_cut(const Graph& graph, const Bits& sides, Pulse pulse) {
  std::int64_t sum = 0;
  graph.for_each_edge([&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
    pulse.count();
    sum += weight * static_cast<int>(sides[u] != sides[v]);
  });
  return sum;
}

}  // namespace vlr
