// Runs of one of our own searches under a study's budget. It knows no folder, so it serves both in
// the study's process and in that of a user's escape rule.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "harness/runners/reported_run.hpp"
#include "harness/study/config.hpp"
#include "harness/system/clock.hpp"
#include "vlr/stop_reason.hpp"

namespace vlr {

struct BatchOrder {
  std::string algorithm;
  Parameters parameters;
  Kernel kernel = Kernel::kScalar;
  /// One for each lane among which the batch's time is divided. Spare runs come last.
  std::vector<std::uint64_t> seeds;
  std::vector<std::uint64_t> runs;  ///< The numbers of those that were asked for.
  Budget budget;
  std::uint64_t trace_every = 1;
  std::optional<Number> target;
  std::size_t own_threads = 0;  ///< 0 unless the batch has every thread to itself.
  bool is_watched = false;

  void transfer(Serialiser& serialiser);
};

class Batch {
 public:
  /// A reading of the two clocks by which the batch is charged. Only differences count.
  using Clock = std::function<Cost()>;
  using TakeRun = std::function<void(std::size_t lane, const ReportedRun&)>;

  /// The space must outlive it. The rule is told the lane, from 1, in place of the run's number.
  Batch(const SearchSpace& space, BatchOrder order, const Host& host, Clock clock,
        const EscapeRule& escape = {});

  /// Searches for up to a fifth of a second, and gives each run that then ends to `take`.
  void take_turn(const ShouldPause& should_stop, const TakeRun& take);
  /// The run is not wanted, or no longer.
  void close(std::size_t lane) { std::erase(open_, lane); }
  [[nodiscard]] const std::vector<std::size_t>& open_lanes() const { return open_; }
  /// Removes and returns the rows that a run's trace has gained.
  std::vector<Incumbent::Step> take_trace(std::size_t lane);

  [[nodiscard]] std::uint64_t evaluations() const { return search_->evaluations(); }
  [[nodiscard]] double share_done() const;
  /// What searching has cost. Writing traces, rows and checkpoints is left out, since how much of
  /// that there is depends on the number of runs.
  [[nodiscard]] double seconds() const { return seconds_; }
  [[nodiscard]] double core_seconds_a_run() const { return core_seconds_ / lanes(); }
  void transfer(Serialiser& serialiser);

 private:
  void charge(const std::function<void()>& work);
  [[nodiscard]] double lanes() const { return static_cast<double>(order_.seeds.size()); }
  [[nodiscard]] std::uint64_t last_evaluation() const;
  [[nodiscard]] std::uint64_t turn_end() const;
  [[nodiscard]] double seconds_left() const;
  void watch();
  bool ends(std::size_t lane, const PausedRun& batch);

  const SearchSpace& space_;
  BatchOrder order_;
  bool is_cooperative_;
  Clock clock_;
  std::unique_ptr<Search> search_;
  std::vector<Incumbent> incumbents_;
  std::vector<ReportedRun> runs_;
  std::vector<std::size_t> open_;  // The lanes whose runs have not ended.
  double seconds_ = 0;
  double core_seconds_ = 0;
  double setup_seconds_ = 0;
  std::uint64_t next_look_;  // The evaluations at which the dynamics are next logged.
};

}  // namespace vlr
