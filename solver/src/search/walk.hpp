#pragma once

#include <algorithm>
#include <memory>
#include <type_traits>

#include "model/clauses/term_space.hpp"
#include "model/clauses/term_state.hpp"
#include "model/constrained/row_space.hpp"
#include "search/solution_pool.hpp"
#include "search/subsolver.hpp"
#include "search/trail.hpp"

namespace vlr {

/// Null unless the problem is a formula, a polynomial or a model with rows, and is not quadratic.
inline const boolean::TermTable* table_of(const SearchContext& context) {
  const auto* terms = dynamic_cast<const boolean::TermSpace*>(context.space);
  return terms != nullptr ? &terms->table() : nullptr;
}

/// Null unless the problem is a model with rows.
inline const boolean::RowSpace* row_space_of(const SearchContext& context) {
  return dynamic_cast<const boolean::RowSpace*>(context.space);
}

}  // namespace vlr

namespace vlr::generic {

inline constexpr std::uint64_t kTicksPerFlip = 150;  ///< Besides the terms that it visits.
inline constexpr std::uint64_t kTicksPerVisit = 22;  ///< Of a term or a literal, in a flip.

/// A subsolver that walks by single flips. `State` is a FlipState, or one whose flips are
/// inlined and that counts its work.
template <class State>
class Walk : public Subsolver {
 public:
  [[nodiscard]] std::uint64_t ticks() const final { return ticks_; }
  [[nodiscard]] const Assignment& best() const final { return trail_.best(); }
  void import(const Assignment& found) final {
    if (found.value > imported_.value) imported_ = found;
  }
  [[nodiscard]] std::vector<Assignment> kept() const final { return kept_.assignments(); }
  void transfer(Serialiser& serialiser) override {
    Subsolver::transfer(serialiser);
    serialiser(ticks_, random_, trail_, kept_, imported_, goal_, next_to_move_);
    if constexpr (kIsOfTerms) {
      serialiser(state_);
    } else if (serialiser.is_loading()) {
      state_ = state_at(space_, trail_.x(), {});
    }
  }

 protected:
  static constexpr bool kIsOfTerms = !std::is_same_v<State, FlipState>;

  Walk(const SearchContext& context, State state)
      : space_(*context.space),
        costs_(context.space->costs()),
        state_(std::move(state)),
        random_{SplitMix{context.seeds[0] + context.island * 0x632be59bd9b4e019}.word()},
        trail_(state_.size()),
        kept_(context.count_to_keep, false),
        next_to_move_(state_.size()) {}

  [[nodiscard]] std::size_t size() const { return state_.size(); }
  /// The first steps are short, for the sake of a small budget. A step also pays for reporting a
  /// solution, so it is longer on a large problem.
  [[nodiscard]] std::uint64_t step_end() const {
    return ticks_ + std::min(kTicksPerStep, 1 + ticks_ / 4) + 8 * size();
  }

  void flip(std::size_t v) {
    if constexpr (kIsOfTerms) {
      const std::uint64_t before = state_.work();
      state_.flip(v);
      ticks_ += kTicksPerFlip + kTicksPerVisit * (state_.work() - before);
    } else {
      state_.flip(v);
      ticks_ += costs_.flip;
    }
    trail_.flip(v);
    ++flips;
  }
  void note() {
    const std::int64_t score = state_.score();
    trail_.note(score);
    if (!kept_.would_take(score) || !space_.is_feasible(score)) [[likely]]
      return;
    kept_.offer({score, trail_.x()});
    ticks_ += 500 + 30 * trail_.x().words().size();
  }

  /// A move to another solution takes many steps on a large problem. This begins one.
  void head_for(Bits goal) {
    goal_ = std::move(goal);
    next_to_move_ = 0;
  }
  /// Goes on with the move, if there is one, for a step. False if it had arrived.
  bool move_on() {
    return move_on([this](std::size_t v) { flip(v); });
  }
  /// The same for a search that has more to do at each flip.
  template <class Flip>
  bool move_on(Flip flip_one) {
    if (next_to_move_ == size()) return false;
    for (const std::uint64_t end = step_end(); next_to_move_ < size() && ticks_ < end; ++ticks_) {
      const std::size_t v = next_to_move_++;
      if (goal_[v] != trail_.x()[v]) flip_one(v);
    }
    return true;
  }
  Bits random_solution() { return Random(random_.word()).bits(size()); }
  [[nodiscard]] bool is_behind() const { return imported_.value > best().value; }
  /// The better of its own best and what was imported; a random one if it has neither.
  Bits best_known() {
    const Assignment& found = is_behind() ? imported_ : best();
    return found.value > INT64_MIN ? found.bits : random_solution();
  }

  const SearchSpace& space_;
  SearchSpace::Costs costs_;
  State state_;
  SplitMix random_;
  Trail trail_;
  std::uint64_t ticks_ = 0;

 private:
  SolutionPool kept_;
  Assignment imported_ = {INT64_MIN, {}};
  Bits goal_;
  std::size_t next_to_move_;
};

/// Makes a `Kind<State>` with the quickest state that the space has.
template <template <class> class Kind>
std::unique_ptr<Subsolver> make_for_state(const SearchContext& context) {
  using boolean::TermState;
  const boolean::TermTable* table = table_of(context);
  if (table == nullptr || table->has_rows())
    return std::make_unique<Kind<FlipState>>(context, context.space->new_state());
  if (table->has_parities)
    return std::make_unique<Kind<TermState<true>>>(context,
                                                   TermState<true>(*table, context.work_limit()));
  return std::make_unique<Kind<TermState<false>>>(context,
                                                  TermState<false>(*table, context.work_limit()));
}

}  // namespace vlr::generic
