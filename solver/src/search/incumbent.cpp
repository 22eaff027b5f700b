#include "vlr/incumbent.hpp"

#include <algorithm>
#include <cmath>

#include "vlr/arithmetic.hpp"

namespace vlr {

void Incumbent::observe(const Search& search, std::size_t run) {
  const std::int64_t score = search.best(run);
  if (!space_->is_feasible(score)) return;
  if (const auto value = value_without_evaluation(score)) return raise_to(*value);
  // A black box's long whole values share their scores, and cost nothing to look up.
  if (evaluated_score_ == score && !space_->problem().is_black_box()) return;
  evaluated_score_ = score;
  Find find = evaluate(search.result(run));
  raise_to(find.step.value);
  if (!evaluated_.empty() && !beats(find.step.value, evaluated_.back().value)) return;
  evaluated_.push_back(find.step);
  kept_ = std::move(find.solution);
}

void Incumbent::glance(const Search& search, std::size_t run) {
  if (const auto value = value_without_evaluation(search.best(run))) raise_to(*value);
}

bool Incumbent::is_on_target() const {
  return target_ && value_ && reaches(*value_, *target_, space_->problem().sense());
}

Incumbent::Find Incumbent::best_with(const RunResult& result) const {
  Find last = evaluate(result);
  if (evaluated_.empty() || !beats(evaluated_.back().value, last.step.value)) return last;
  return {evaluated_.back(), kept_};
}

std::vector<Incumbent::Step> Incumbent::steps_to(const Step& best,
                                                 const std::vector<Improvement>& log) const {
  std::vector<Step> known = evaluated_;
  for (const Improvement& entry : log) {
    if (const auto value = space_->known_value(entry.best))
      known.push_back({entry.evaluations, *value});
  }
  std::stable_sort(known.begin(), known.end(),
                   [](const Step& a, const Step& b) { return a.evaluations < b.evaluations; });
  std::vector<Step> steps;
  for (const Step& step : known) {
    if (step.evaluations >= best.evaluations || beats(step.value, best.value)) break;
    if (steps.empty() ||
        (step.evaluations > steps.back().evaluations && !beats(steps.back().value, step.value)))
      steps.push_back(step);
  }
  steps.push_back(best);
  return steps;
}

/// Nothing if the rounding is too coarse to show, or to tell on which side of the target it is.
std::optional<Number> Incumbent::value_without_evaluation(std::int64_t score) const {
  const std::optional<Number> value = space_->known_value(score);
  const double error = space_->error_of(score);
  if (!value || !target_ || error == 0) return value;
  const auto reaches_with = [&](double change) {
    return reaches(to_double(*value) + change, *target_, space_->problem().sense());
  };
  return reaches_with(-error) == reaches_with(error) ? value : std::nullopt;
}

Incumbent::Find Incumbent::evaluate(const RunResult& result) const {
  return {{result.evaluations_to_best, space_->checked_value(result.solution, result.best)},
          space_->solution_of(result.solution)};
}

bool Incumbent::beats(const Number& a, const Number& b) const {
  return is_better(a, b, space_->problem().sense());
}

void Incumbent::raise_to(const Number& value) {
  if (!value_ || beats(value, *value_)) value_ = value;
}

}  // namespace vlr
