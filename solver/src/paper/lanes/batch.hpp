#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "paper/lanes/layout.hpp"
#include "paper/lanes/sweep.hpp"
#include "vlr/run_state.hpp"

namespace vlr::lanes {

/// Writes a solution into a clear lane of `words`, which have a word a vertex and a bit a lane.
void insert_lane(const Bits& bits, std::size_t lane, std::uint64_t* words, WorkLimit work_limit);
/// The cuts of the first `count` lanes of such words, in one pass over the graph.
PerLane<std::int64_t> cuts_of_lanes(const Graph& graph, const std::uint64_t* words,
                                    std::size_t count, WorkLimit work_limit);

/// Runs in lockstep on the vector kernel: what vlr::Walker is to one run. Each lane has a current
/// solution x and a marked one, y, which moves to x whenever x is strictly better.
///
/// y is not copied at each improvement. The kernel notes where a lane last improved and which
/// vertices flipped, and y is rebuilt from those when the kernel next returns. The best solution is
/// always some y, so it is copied only when such a y is about to be given up.
class Batch {
 public:
  /// With `tests_local_optima`, call `local_optima` once after every sweep.
  Batch(const Graph& graph, Kernel kernel, bool tests_local_optima, WorkLimit work_limit);

  /// Takes over `runs`. y is their `y` if `y_is_region`, and their best solution if not.
  void load(std::vector<RunState> runs, bool y_is_region);
  /// The runs, brought up to date.
  std::vector<RunState>& store();

  /// Visits vertices until the sweep ends or `budget` evaluations are reached, and says whether
  /// the sweep ended. A positive scaled `temperature` asks for Metropolis' rule.
  bool sweep(std::uint64_t budget, std::int64_t temperature = 0);

  [[nodiscard]] std::size_t size() const { return runs_.size(); }
  [[nodiscard]] std::uint64_t evaluations() const { return evaluations_; }
  [[nodiscard]] std::int64_t best(std::size_t lane) const { return runs_[lane].result.best; }
  [[nodiscard]] RunResult result(std::size_t lane) const;
  [[nodiscard]] const ImprovementLog& improvements(std::size_t lane) const {
    return runs_[lane].improvements;
  }
  [[nodiscard]] const Memory& memory(std::size_t lane) const { return runs_[lane].memory; }
  [[nodiscard]] std::int64_t value(std::size_t lane) const { return value_[lane]; }
  [[nodiscard]] std::int64_t threshold(std::size_t lane) const { return threshold_[lane]; }

  /// Between sweeps: raises every threshold, and returns the lanes that had been stuck.
  std::uint64_t raise_thresholds();
  /// Returns those of the lanes `candidates` in which no flip gains.
  std::uint64_t local_optima(std::uint64_t candidates);
  /// Ends the climbs of `lanes`, with y as the key if it is the region's best, and x if not.
  void escape(std::uint64_t lanes);

 private:
  void note_peaks();
  void rebuild_y(std::size_t to);

  const Sweeper& sweeper_;
  WorkLimit work_limit_;
  Layout layout_;
  Lanes lanes_;
  Stretch stretch_;
  std::vector<RunState> runs_;
  bool y_is_region_ = false;
  std::uint64_t evaluations_ = 0;
  std::int64_t increment_ = 1;
  PerLane<std::int64_t> value_{};
  PerLane<std::int64_t> threshold_{};
  PerLane<std::int64_t> y_value_{};
  PerLane<std::uint32_t> y_after_{};  // Vertices visited when y moved, for the lanes in `moved_`.
  std::uint64_t moved_ = 0;
  std::uint64_t best_is_y_ = 0;
  Aligned<std::uint64_t> y_;
  Bits key_;
};

}  // namespace vlr::lanes
