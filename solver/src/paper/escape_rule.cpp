#include "paper/escape_rule.hpp"

#include <cmath>
#include <sstream>
#include <stdexcept>

namespace vlr {
namespace {

SearchSpace::Ruler ruler_of(const SearchSpace* space) {
  return space != nullptr ? space->ruler() : SearchSpace::Ruler();
}

double best_value(const SearchSpace* space, std::int64_t score) {
  const SearchSpace::Ruler ruler = ruler_of(space);
  if (space == nullptr) return ruler.at(score);
  if (!space->is_feasible(score)) return -HUGE_VAL * ruler.step;
  return to_double(space->known_value(score).value_or(ruler.at(score)));
}

/// The best may be exact where a score is rounded to the nearest step. A rule must still find that
/// a climb which ties with the best is equal to it.
double climbs_value(const SearchSpace::Ruler& ruler, std::int64_t score, double best) {
  const double value = ruler.at(score);
  return std::abs(value - best) < 0.75 * std::abs(ruler.step) ? best : value;
}

/// A fall of so many times d, in units of the score. A whole multiple is exact whatever the weights
/// are, so that the paper's rule keeps its bits.
std::int64_t fall_of(double multiple, std::int64_t d) {
  constexpr double kRounding = 1e-14;
  const double fall = multiple * static_cast<double>(d);
  if (!(fall < static_cast<double>(kMaxTotalWeight))) return kMaxTotalWeight;
  const bool is_whole = std::abs(multiple - std::round(multiple)) <= kRounding * multiple;
  return is_whole ? std::llround(multiple) * d : std::llround(fall * (1 + kRounding));
}

}  // namespace

void check_fall(double fall) {
  if (std::isfinite(fall) && fall >= 0) return;
  std::ostringstream text;
  text << "an escape rule must return a finite number of 0 or more, not " << fall;
  throw std::invalid_argument(text.str());
}

void follow_escape_rule(const SearchContext& context, std::vector<RunState>& runs) {
  for (std::size_t k = 0; k < runs.size() && context.escape; ++k) {
    runs[k].memory.follow(
        [rule = context.escape, space = context.user_space(), k](const Memory::Ending& ending) {
          const SearchSpace::Ruler ruler = ruler_of(space);
          const double d = std::abs(ruler.step) * static_cast<double>(ending.d);
          const double best = best_value(space, ending.best);
          const double fall = rule({.value = climbs_value(ruler, ending.value, best),
                                    .best = best,
                                    .threshold = ruler.at(ending.threshold),
                                    .d = d,
                                    .visits = ending.visits,
                                    .evaluations = ending.evaluations,
                                    .run = k + 1});
          check_fall(fall);
          return fall_of(fall / d, ending.d);
        });
  }
}

Dynamics dynamics_of(const SearchSpace* space, const Memory& memory, std::int64_t value,
                     std::int64_t threshold) {
  const SearchSpace::Ruler ruler = ruler_of(space);
  return {.value = ruler.at(value),
          .threshold = ruler.at(threshold),
          .escape_count = std::abs(ruler.step) * static_cast<double>(memory.last_fall()),
          .list_size = static_cast<double>(memory.list_size())};
}

}  // namespace vlr
