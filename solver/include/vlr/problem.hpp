#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace vlr {

/// A function of Boolean variables to maximise, at a current solution. A newly made problem
/// stands at all zeros. Values must lie within +-2^60.
template <class P>
concept BooleanProblem = requires(P& problem, const P& view, std::size_t i) {
  { view.size() } -> std::convertible_to<std::size_t>;
  { view.value() } -> std::convertible_to<std::int64_t>;
  // What flipping variable i would add to the value.
  { view.gain(i) } -> std::convertible_to<std::int64_t>;
  problem.flip(i);
};

/// How good the current solution is. That is its value, unless the problem declares `HasScore`
/// and has a `score()`: its
/// value then only guides a search, as it does where broken constraints cost a penalty.
template <BooleanProblem P>
std::int64_t score_of(const P& problem) {
  if constexpr (requires { typename P::HasScore; }) {
    return problem.score();
  } else {
    return problem.value();
  }
}

}  // namespace vlr
