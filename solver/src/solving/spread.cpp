#include "solving/spread.hpp"

#include <algorithm>
#include <bit>

#include "core/split_mix.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

// A step away is the cheapest of so many flips.
constexpr std::size_t kFlipsWeighed = 48;
// It gives up after so many tries in a row, which happens when the solutions fill the space.
constexpr std::size_t kMostFailures = 64;

/// The solutions so far, as sides. A QUBO's anchor is on side 0 in all of them.
class Spread {
 public:
  Spread(const SearchSpace& space, std::size_t distance)
      : space_(space),
        distance_(distance),
        movable_(std::min(space.size(), space.problem().variables())),
        mirrors_(space.problem().kind() == "maxcut") {}

  [[nodiscard]] const std::vector<Assignment>& chosen() const { return chosen_; }

  bool offer(Assignment found) {
    found.bits = space_.assignment_of(space_.solution_of(found.bits));
    measure(found.bits);
    if (!space_.is_feasible(found.value) || too_near()) return false;
    chosen_.push_back(std::move(found));
    return true;
  }

  /// Moves on from one of those chosen, until none is near, and then descends.
  bool make_one(const ShouldPause& should_stop) {
    Bits bits = chosen_[random_.below(chosen_.size())].bits;
    FlipState state = state_at(space_, bits, {});
    measure(bits);
    Bits is_locked(bits.size());
    while (const auto near = too_near()) {
      const auto v = step_away(state, bits, *near, is_locked);
      if (!v || should_stop()) return false;
      flip(state, bits, *v);
      is_locked.flip(*v);
    }
    for (bool has_gained = true; std::exchange(has_gained, false) && !should_stop();) {
      for (std::size_t v = 0; v < movable_; ++v) {
        if (state.gain(v) <= 0) continue;
        flip(state, bits, v);
        too_near() ? flip(state, bits, v) : void(has_gained = true);
      }
    }
    return offer({state.score(), std::move(bits)});
  }

 private:
  void measure(const Bits& bits) {
    differing_.assign(chosen_.size(), 0);
    for (std::size_t k = 0; k < chosen_.size(); ++k) {
      for (std::size_t w = 0; w < bits.words().size(); ++w)
        differing_[k] += std::popcount(bits.words()[w] ^ chosen_[k].bits.words()[w]);
    }
  }

  [[nodiscard]] std::optional<std::size_t> too_near() const {
    for (std::size_t k = 0; k < chosen_.size(); ++k) {
      if (differing_[k] < distance_ || (mirrors_ && movable_ - differing_[k] < distance_)) return k;
    }
    return std::nullopt;
  }

  void flip(FlipState& state, Bits& bits, std::size_t v) {
    state.flip(v);
    bits.flip(v);
    for (std::size_t k = 0; k < chosen_.size(); ++k)
      bits[v] != chosen_[k].bits[v] ? ++differing_[k] : --differing_[k];
  }

  std::optional<std::size_t> step_away(const FlipState& state, const Bits& bits, std::size_t near,
                                       const Bits& is_locked) {
    const bool is_near_the_mirror = differing_[near] >= distance_;
    std::optional<std::size_t> best;
    std::int64_t best_gain = 0;
    const std::size_t first = random_.below(movable_);
    for (std::size_t k = 0, weighed = 0; k < movable_ && weighed < kFlipsWeighed; ++k) {
      const std::size_t v = (first + k) % movable_;
      if (is_locked[v] || (bits[v] != chosen_[near].bits[v]) != is_near_the_mirror) continue;
      ++weighed;
      if (const std::int64_t gain = state.gain(v); !best || gain > best_gain) {
        best = v;
        best_gain = gain;
      }
    }
    return best;
  }

  const SearchSpace& space_;
  std::size_t distance_;
  std::size_t movable_;
  bool mirrors_;
  SplitMix random_;
  std::vector<Assignment> chosen_;
  std::vector<std::size_t> differing_;  // From each of those, of the bits last measured.
};

}  // namespace

std::vector<Solution> spread_solutions(const SearchSpace& space, Solution best,
                                       const std::vector<Assignment>& candidates, std::size_t count,
                                       std::size_t distance, const ShouldPause& should_stop) {
  const AnyProblem& problem = space.problem();
  Spread spread(space, distance);
  const bool may_move = !problem.is_black_box();
  const Bits bits = space.assignment_of(best.solution);
  std::vector<Solution> solutions = {std::move(best)};
  if (!spread.offer({may_move ? state_at(space, bits, {}).score() : 0, bits})) return solutions;
  const auto take_last = [&] {
    const Assignment& found = spread.chosen().back();
    solutions.push_back(
        {space.checked_value(found.bits, found.value), space.solution_of(found.bits)});
  };
  for (const Assignment& found : candidates) {
    if (solutions.size() < count && !should_stop() && spread.offer(found)) take_last();
  }
  for (std::size_t failures = 0;
       may_move && solutions.size() < count && failures < kMostFailures && !should_stop();) {
    failures = spread.make_one(should_stop) ? 0 : failures + 1;
    if (failures == 0) take_last();
  }
  std::stable_sort(solutions.begin(), solutions.end(), [&](const Solution& a, const Solution& b) {
    return is_better(a.value, b.value, problem.sense());
  });
  return solutions;
}

}  // namespace vlr
