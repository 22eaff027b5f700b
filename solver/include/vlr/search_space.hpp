#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "vlr/any_problem.hpp"
#include "vlr/assignment.hpp"
#include "vlr/problem.hpp"
#include "vlr/work_limit.hpp"

namespace vlr {

/// Any BooleanProblem, behind one type.
class FlipState {
 public:
  using HasScore = void;

  template <BooleanProblem State>
  static FlipState of(State state) {
    return FlipState(std::make_unique<Holder<State>>(std::move(state)));
  }

  [[nodiscard]] std::size_t size() const { return held_->size(); }
  [[nodiscard]] std::int64_t value() const { return held_->value(); }
  [[nodiscard]] std::int64_t gain(std::size_t i) const { return held_->gain(i); }
  void flip(std::size_t i) { held_->flip(i); }
  /// The score of the solution; see `score_of`.
  [[nodiscard]] std::int64_t score() const { return held_->score(); }
  /// All of them at once.
  void gains(std::span<std::int64_t> all) const { held_->gains(all); }
  /// A black box's state remembers answers. This has the next value or gain come from a call.
  void refresh() const { held_->refresh(); }

 private:
  struct Held {
    virtual ~Held() = default;
    [[nodiscard]] virtual std::size_t size() const = 0;
    [[nodiscard]] virtual std::int64_t value() const = 0;
    [[nodiscard]] virtual std::int64_t gain(std::size_t i) const = 0;
    virtual void flip(std::size_t i) = 0;
    [[nodiscard]] virtual std::int64_t score() const = 0;
    virtual void gains(std::span<std::int64_t> all) const = 0;
    virtual void refresh() const = 0;
  };
  template <class State>
  struct Holder final : Held {
    explicit Holder(State state) : state(std::move(state)) {}
    [[nodiscard]] std::size_t size() const override { return state.size(); }
    [[nodiscard]] std::int64_t value() const override { return state.value(); }
    [[nodiscard]] std::int64_t gain(std::size_t i) const override { return state.gain(i); }
    void flip(std::size_t i) override { state.flip(i); }
    [[nodiscard]] std::int64_t score() const override { return score_of(state); }
    void gains(std::span<std::int64_t> all) const override {
      for (std::size_t i = 0; i < all.size(); ++i) all[i] = state.gain(i);
    }
    void refresh() const override {
      if constexpr (requires {
                      typename State::HasScore;
                      state.refresh();
                    })
        state.refresh();
    }
    State state;
  };

  explicit FlipState(std::unique_ptr<Held> held) : held_(std::move(held)) {}

  std::unique_ptr<Held> held_;
};

/// A problem as a search sees it: an integer score of some bits, the sides, to be maximised. It
/// also says what a search's finds mean for the problem. It never changes, so any thread may call
/// it.
///
/// The defaults suit a problem with whole values, whose sides are its variables and whose score is
/// its value, negated if that is minimised.
class SearchSpace {
 public:
  /// A value that is not recomputed is off by at most this share of itself, or of the smallest
  /// weight if that is more.
  static constexpr double kTolerance = 1e-9;

  virtual ~SearchSpace() = default;

  [[nodiscard]] virtual const AnyProblem& problem() const = 0;
  /// At all zeros. The space must outlive it.
  [[nodiscard]] virtual FlipState new_state() const = 0;
  /// The graph whose cut is the score, for the fast searches; null if there is none.
  [[nodiscard]] virtual const Graph* as_graph() const { return nullptr; }

  /// The number of sides.
  [[nodiscard]] virtual std::size_t size() const { return problem().variables(); }
  /// A typical step of the score: VLR's increment of tau.
  [[nodiscard]] virtual std::int64_t unit() const { return 1; }
  /// What a state's value is worth in the problem's terms, if no constraint is broken. It is only
  /// a guide where weights were rounded or narrowed.
  struct Ruler {
    double origin = 0;
    double step = 1;  ///< Negative if the problem is minimised.

    [[nodiscard]] double at(std::int64_t value) const {
      return origin + step * static_cast<double>(value);
    }
  };
  [[nodiscard]] virtual Ruler ruler() const { return {0, direction()}; }
  /// What a gain and a flip take, in ticks of about a tenth of a nanosecond.
  struct Costs {
    std::uint64_t gain = 0;
    std::uint64_t flip = 0;
  };
  [[nodiscard]] virtual Costs costs() const { return {1000, 1000}; }
  [[nodiscard]] virtual Bits solution_of(const Bits& bits) const { return bits; }
  [[nodiscard]] virtual Bits assignment_of(const Bits& solution) const { return solution; }

  /// Something to show at once: by default, two passes of descent from all zeros.
  [[nodiscard]] virtual Assignment first_assignment(WorkLimit work_limit) const;
  /// The score of some sides. Nothing if only a counted evaluation could tell it.
  [[nodiscard]] virtual std::optional<std::int64_t> free_score(const Bits& bits) const;
  /// No sides have a higher score, as far as can be told without a search.
  [[nodiscard]] virtual std::int64_t highest_score() const { return INT64_MAX; }
  /// Are sides and their mirror image one solution?
  [[nodiscard]] bool has_mirror_images() const { return as_graph() != nullptr; }

  /// Do sides with this score break no constraint? Those that do have the lower scores.
  [[nodiscard]] virtual bool is_feasible(std::int64_t /*score*/) const { return true; }
  /// The problem's value at any sides with this score, if the score tells it.
  [[nodiscard]] virtual std::optional<Number> known_value(std::int64_t score) const;
  /// The most that the score's word on that value can be off, which may be infinite.
  [[nodiscard]] virtual double error_of(std::int64_t /*score*/) const { return 0; }
  /// Recomputes the value from the problem. Throws std::logic_error if the search's claim, `score`,
  /// disagrees.
  [[nodiscard]] virtual Number checked_value(const Bits& bits, std::int64_t score) const;
  /// How far apart two values can be that the search takes in the wrong order.
  [[nodiscard]] double order_error() const { return 2 * (weight_error_ + drift_); }
  /// That error if a weight is lost, which is worth a warning before any search. Else 0.
  [[nodiscard]] double lost_precision() const { return loses_a_weight_ ? order_error() : 0; }
  /// Does a proof for the score hold for the problem, at this value?
  [[nodiscard]] bool resolves(const Number& value) const {
    return !loses_a_weight_ && order_error() <= tolerance_at(value);
  }

 protected:
  SearchSpace() = default;
  SearchSpace(const SearchSpace&) = default;
  SearchSpace& operator=(const SearchSpace&) = default;

  /// Two passes from all zeros in this order, or by the variables' numbers if it is empty. The
  /// second takes an order backwards, and so drops the last variables first.
  [[nodiscard]] Assignment descent(std::vector<std::uint32_t> order, WorkLimit work_limit) const;
  [[nodiscard]] double direction() const { return problem().sense() == Sense::kMaximize ? 1 : -1; }
  [[noreturn]] static void refuse_claim(const Number& claimed, const Number& value);
  [[nodiscard]] double tolerance_at(const Number& value) const {
    return kTolerance * std::max(abs_of(value), smallest_weight_);
  }

  // A space that rounds the weights to whole numbers sets these while it is made.
  double weight_error_ = 0;      // The sum of what each weight lost.
  double drift_ = 0;             // How far the values were from the problem's before that.
  bool loses_a_weight_ = false;  // Some weight is off by over 1%, or was whole and is changed.
  double smallest_weight_ = 0;
};

/// Takes a state from all zeros to `sides`. `work_of(i)` is what a flip of i counts for.
template <BooleanProblem State, class WorkOf>
State moved_to(State state, const Bits& bits, WorkLimit work_limit, WorkOf work_of) {
  for (std::size_t i = 0; i < bits.size(); ++i) {
    work_limit.count(work_of(i));
    if (bits[i]) state.flip(i);
  }
  return state;
}
FlipState state_at(const SearchSpace& space, const Bits& bits, WorkLimit work_limit);

}  // namespace vlr
