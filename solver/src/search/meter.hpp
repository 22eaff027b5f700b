// How a search that knows only gains and flips is run on a black box, one counted call at a time.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/black_box/call_space.hpp"
#include "search/solution_pool.hpp"
#include "vlr/search.hpp"

namespace vlr::generic {

/// Thrown through a search in place of a call that it may not make yet.
struct NoCall {};

/// Makes a run's calls, counts them, and keeps the best that any gave.
class Meter {
 public:
  explicit Meter(const boolean::CallSpace& space) : space_(space) {
    result_ = {INT64_MIN, Bits(space.size())};
  }

  /// Runs `work`, whose calls may go on up to `limit`, until it `should_pause`, or until one of
  /// them is the best. The first that is refused ends it.
  void work(std::uint64_t limit, const ShouldPause& should_pause,
            const std::function<void()>& work);
  /// Throws NoCall if none is allowed.
  CallValue call(const Bits& x);
  /// Once every solution has been called. Throws BlackBoxError if the best cannot be told.
  void require_exact_best() const;
  [[nodiscard]] bool is_open() const { return result_.evaluations < limit_; }

  [[nodiscard]] const boolean::CallSpace& space() const { return space_; }
  [[nodiscard]] const RunResult& result() const { return result_; }
  [[nodiscard]] const ImprovementLog& log() const { return log_; }
  void transfer(Serialiser& serialiser) {
    serialiser(result_, log_, kept, best_);
    space_.remember(result_.solution, best_);
  }

  SolutionPool kept{0, false};  ///< The best of all its calls.

 private:
  const boolean::CallSpace& space_;
  RunResult result_;
  CallValue best_;
  ImprovementLog log_;
  std::uint64_t limit_ = 0;
  const ShouldPause* should_pause_ = nullptr;
};

/// A black box as one search of a run sees it. Its states call the function only when they are
/// asked for a value or a gain, and remember the answers around the last solution that they were
/// asked at.
///
/// A search needs whole values. They count from the first value, and the first step away from that
/// is the `unit`, so that a function and any multiple of it look alike.
class MeteredSpace final : public boolean::CallSpace {
 public:
  /// The meter must outlive it.
  explicit MeteredSpace(Meter& meter) : CallSpace(meter.space().problem()), meter_(meter) {}

  [[nodiscard]] FlipState new_state() const override;
  [[nodiscard]] std::int64_t unit() const override { return std::int64_t{1} << 24; }
  [[nodiscard]] Ruler ruler() const override;

  /// The best score of its own calls.
  [[nodiscard]] std::int64_t best() const { return memory_.best; }
  /// Setting a search up may take calls, and so may be paused. It is then begun again, and gets the
  /// answers that it had without a call.
  void begin_setting_up();
  void end_setting_up() { is_setting_up_ = false; }
  /// The answers of setting up come first, and the rest once the search has been transferred.
  void transfer_set_up(Serialiser& serialiser) { serialiser(set_up_); }
  void transfer(Serialiser& serialiser) { serialiser(memory_); }

 private:
  class State;
  struct Memory {
    Bits centre;
    CallValue value = {NAN};            // At the centre.
    std::vector<CallValue> neighbours;  // Valid where the stamp is the centre's.
    std::vector<std::uint64_t> stamps;
    std::uint64_t stamp = 1;
    CallValue origin = {NAN};
    double first_step = 0;
    std::int64_t best = INT64_MIN;
    void transfer(Serialiser& serialiser) {
      serialiser(centre, value, neighbours, stamps, stamp, origin, first_step, best);
    }
  };

  CallValue call(const Bits& x) const;
  [[nodiscard]] double half_way_to(const CallValue& value) const;
  [[nodiscard]] std::int64_t whole(const CallValue& value) const;

  Meter& meter_;
  // One thread uses it, through states that a const space hands out.
  mutable Memory memory_;
  mutable std::vector<CallValue> set_up_;
  mutable std::size_t replayed_ = 0;
  bool is_setting_up_ = false;
};

}  // namespace vlr::generic
