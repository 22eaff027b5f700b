#include "vlr/search_space.hpp"

#include <stdexcept>
#include <string>

namespace vlr {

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
