#include "vlr/search_space.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace vlr {

Assignment SearchSpace::first_assignment(WorkLimit work_limit) const {
  return descent({}, work_limit);
}

Assignment SearchSpace::descent(std::vector<std::uint32_t> order, WorkLimit work_limit) const {
  Bits bits(size());
  FlipState state = new_state();
  const std::size_t work = 1 + costs().flip / 16;
  for (std::size_t pass = 0; pass < 2; ++pass) {
    for (std::size_t k = 0; k < bits.size(); ++k) {
      work_limit.count(work);
      const std::size_t v = order.empty() ? k : order[k];
      if (state.gain(v) <= 0) continue;
      state.flip(v);
      bits.flip(v);
    }
    std::ranges::reverse(order);
  }
  return {state.score(), bits};
}

std::optional<std::int64_t> SearchSpace::free_score(const Bits& bits) const {
  return state_at(*this, bits, {}).score();
}

std::optional<Number> SearchSpace::known_value(std::int64_t score) const {
  return problem().sense() == Sense::kMaximize ? score : -score;
}

Number SearchSpace::checked_value(const Bits& bits, std::int64_t score) const {
  const Number value = problem().value(solution_of(bits));
  const std::optional<Number> claimed = known_value(score);
  if (claimed && !same_value(value, *claimed)) refuse_claim(*claimed, value);
  return value;
}

void SearchSpace::refuse_claim(const Number& claimed, const Number& value) {
  throw std::logic_error("the search claims " + std::to_string(to_double(claimed)) +
                         ", but its solution is worth " + std::to_string(to_double(value)));
}

FlipState state_at(const SearchSpace& space, const Bits& bits, WorkLimit work_limit) {
  const std::size_t work = 1 + space.costs().flip / 16;
  return moved_to(space.new_state(), bits, work_limit, [&](std::size_t /*i*/) { return work; });
}

}  // namespace vlr
