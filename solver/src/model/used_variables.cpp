#include "model/used_variables.hpp"

#include <algorithm>

namespace vlr {

std::optional<UsedVariables> UsedVariables::of(const Model& whole) {
  constexpr std::size_t kMostTerms = 1 << 18;  // So that this step is short.
  if (whole.variables() < 8 * whole.term_count() + 4096 || whole.term_count() > kMostTerms) {
    return std::nullopt;
  }
  std::vector<std::uint32_t> places;
  whole.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& /*weight*/) {
    places.insert(places.end(), {i, j});
  });
  std::sort(places.begin(), places.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());
  const auto rank = [&](std::uint32_t i) {
    return static_cast<std::uint32_t>(std::lower_bound(places.begin(), places.end(), i) -
                                      places.begin());
  };
  std::vector<Term> terms;
  whole.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    terms.push_back({rank(i), rank(j), weight});
  });
  const Model model(whole.objective(), std::move(terms), whole.offset());
  return UsedVariables{model.with_sense(whole.sense()), std::move(places)};
}

Bits UsedVariables::gather(const Bits& whole) const {
  Bits solution(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) solution.set(i, whole[places[i]]);
  return solution;
}

Bits UsedVariables::spread(const Bits& solution, std::size_t variables) const {
  Bits whole(variables);
  for (std::size_t i = 0; i < places.size(); ++i) whole.set(places[i], solution[i]);
  return whole;
}

}  // namespace vlr
