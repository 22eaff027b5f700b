#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "vlr/bits.hpp"

namespace vlr {

/// What a run has found so far.
struct RunResult {
  std::int64_t best = 0;
  Bits solution;
  std::uint64_t evaluations = 0;
  std::uint64_t evaluations_to_best = 0;
  std::uint64_t climbs = 0;    ///< Finished climbs; 0 for other methods.
  std::uint64_t revisits = 0;  ///< Climbs whose key was already in the list.

  bool operator==(const RunResult&) const = default;
  void transfer(Serialiser& serialiser) {
    serialiser(best, solution, evaluations, evaluations_to_best, climbs, revisits);
  }
};

/// A run's best value, and the evaluations after which it first had it.
struct Improvement {
  std::uint64_t evaluations = 0;
  std::int64_t best = 0;
  bool operator==(const Improvement&) const = default;
};

/// When a run improved, in a bounded space: its start, and the last improvement of each sweep,
/// which is all that the vector kernel sees. A full log drops the entry whose neighbours are
/// nearest each other, by ratio. So it depends on the run alone, and not on where that paused.
class ImprovementLog {
 public:
  static constexpr std::size_t kCapacity = 512;

  /// A sweep is `sweep_length` evaluations.
  void note(const Improvement& improvement, std::uint64_t sweep_length) {
    const auto sweep = [&](const Improvement& at) {
      return (at.evaluations + sweep_length - 1) / sweep_length;
    };
    if (entries_.empty() || sweep(entries_.back()) != sweep(improvement))
      return append(improvement);
    entries_.back() = improvement;
  }

  [[nodiscard]] const std::vector<Improvement>& entries() const { return entries_; }
  void transfer(Serialiser& serialiser) { serialiser(entries_); }

 private:
  void append(const Improvement& improvement);

  std::vector<Improvement> entries_;
};

}  // namespace vlr
