#pragma once

#include <algorithm>
#include <cstdint>
#include <numbers>
#include <vector>

#include "core/metropolis.hpp"
#include "heuristics/graph/gains/gain_table.hpp"

namespace vlr::gains {

/// A stretch of moves at one temperature. A kind of move has
///   advance(table, isotherm, random, landed)
/// which calls `landed` wherever the cut may be the best so far.
struct Isotherm {
  double temperature;
  std::uint64_t stop;                 ///< In the table's ticks.
  std::vector<std::int64_t>* losses;  ///< Gets those of the moves that are refused; may be null.

  /// -temperature * ln(r), for the 16 random bits r.
  [[nodiscard]] std::int64_t loss_allowed(std::uint64_t word) const {
    const std::uint16_t draw = exponential_draw(static_cast<std::uint16_t>(word));
    return static_cast<std::int64_t>(
        std::min(temperature * (std::numbers::ln2 / 4096) * draw, 0x1p61));
  }
};

/// The temperatures of one anneal after another, learnt from the search and not from the weights.
///
/// They lie on a geometric scale whose ends come from the losses that moves meet at a local
/// optimum. An anneal uses only a window of it. There is no use in starting hotter than where the
/// search forgets its past within one level, or in going far below where the last anneals found
/// their best.
class CoolingSchedule {
 public:
  void set(std::vector<std::int64_t> losses);

  /// Plans an anneal. One that starts from a good cut is only warmed part of the way.
  void begin(bool is_reheat, const Bits& start, SplitMix& random);
  /// The present level's share of the anneal. Shares follow the temperature, down to `least` times
  /// the first one's.
  [[nodiscard]] double share(double least) const;
  [[nodiscard]] double temperature() const { return temperatures_[level_]; }
  void note_improvement() { improved_at_ = level_; }
  /// Steps down a level; false if the anneal is over.
  bool descend(const Bits& sides);

  void transfer(Serialiser& serialiser) {
    serialiser(temperatures_, visits_, before_, hot_, cold_, first_, last_, level_, forgot_at_,
               improved_at_, is_reheat_);
  }

 private:
  std::vector<double> temperatures_;  // Hottest first.
  std::vector<Bits> visits_;          // Where the last anneal was as it left each level.
  Bits before_;
  double hot_ = 0;  // The window, in levels.
  double cold_ = 0;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  std::size_t level_ = 0;
  std::size_t forgot_at_ = 0;
  std::size_t improved_at_ = 0;
  bool is_reheat_ = false;
};

}  // namespace vlr::gains
