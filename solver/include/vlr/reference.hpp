// Algorithms 1 to 4 of "VLR: A Memory-Based Optimization Heuristic" (Yun, Ha and McKay, 2014).
// The numbers in the margin are the paper's line numbers. Line 02 of the two main procedures is
// start_run(). The end condition is a budget of evaluations, which may fall in mid-sweep: calling
// a main procedure again with a larger budget goes on from there.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "vlr/walker.hpp"

namespace vlr {

/// Is r < h(x') / (h(x) + h(x')), for r = draw / 2^16? The slack is f(x) - tau. Never true when
/// h(x') is 0, which covers the paper's test that the sum is positive.
constexpr bool accepts(std::int64_t slack, std::int64_t gain, std::uint16_t draw) {
  const std::int64_t h = std::max<std::int64_t>(slack, 0);
  const std::int64_t h_next = slack + gain;
  return h_next > 0 && scale_by_draw(h + h_next, draw) < h_next;
}

/// One run of VLH or of VLR. Call one of the two main procedures, as often as you like.
template <BooleanProblem Problem>
class Reference : public Walker<Problem> {
 public:
  using Walker<Problem>::Walker;

  /// Algorithm 2.
  const RunResult& vlh_main(std::uint64_t budget) {
    while (uncertain_climbing(budget)) {  // 03, 04, 08
      escape(run_.x, f());                // 05-07
    }
    return run_.result;  // 09
  }

  /// Algorithm 3.
  const RunResult& vlr_main(std::uint64_t budget) {
    while (uncertain_climbing2(budget)) {  // 03, 04, 08
      escape(run_.y, run_.y_value);        // 05-07
      set_y_to_x();                        // 02 of Algorithm 4, for the next climb
    }
    return run_.result;  // 09
  }

 protected:
  using Walker<Problem>::problem_;
  using Walker<Problem>::run_;

  /// Algorithm 1. False if the budget ends first.
  bool uncertain_climbing(std::uint64_t budget) {
    if (this->skip_if_empty(budget)) return false;
    while (true) {                                                        // 02
      for (std::size_t i = this->position(); i < problem_.size(); ++i) {  // 03
        if (!this->spend_evaluation(budget)) return false;
        if (accepts(slack(), problem_.gain(i), run_.random.draw())) {  // 04-07
          this->flip(i);                                               // 08
        }
      }
      const bool stuck = has_been_stuck();
      run_.threshold += run_.memory.increment();     // 11
      if (stuck || is_local_optimum()) return true;  // 12
    }
  }

  /// Algorithm 4. False if the budget ends first.
  bool uncertain_climbing2(std::uint64_t budget) {
    if (this->skip_if_empty(budget)) return false;
    while (true) {                                                        // 03
      for (std::size_t i = this->position(); i < problem_.size(); ++i) {  // 04
        if (!this->spend_evaluation(budget)) return false;
        if (accepts(slack(), problem_.gain(i), run_.random.draw())) {  // 05-08
          this->flip(i);                                               // 09
          if (f() > run_.y_value) set_y_to_x();                        // 10
        }
      }
      const bool stuck = has_been_stuck();
      run_.threshold += run_.memory.increment();  // 13
      if (stuck) return true;                     // 14
    }
  }

  [[nodiscard]] std::int64_t f() const { return problem_.value(); }
  [[nodiscard]] std::int64_t slack() const { return f() - run_.threshold; }

  /// Did the whole sweep stay at or below tau and flip nothing? An accepted flip always lands
  /// above tau, so the slack at the end of the sweep tells.
  [[nodiscard]] bool has_been_stuck() const { return slack() <= 0; }

  [[nodiscard]] bool is_local_optimum() const {
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      if (problem_.gain(i) > 0) return false;
    }
    return true;
  }

  void set_y_to_x() {
    run_.y = run_.x;
    run_.y_value = f();
  }

  void escape(const Bits& key, std::int64_t value) {
    run_.memory.escape(key, value, run_.threshold, run_.result);
    run_.result.climbs = run_.memory.climbs();
    run_.result.revisits = run_.memory.revisits();
  }
};

}  // namespace vlr
