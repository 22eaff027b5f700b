#include "model/clauses/term_space.hpp"

#include <algorithm>
#include <cmath>

#include "model/clauses/term_state.hpp"

namespace vlr::boolean {

void TermSpace::anchor(WorkLimit work_limit) {
  at_zeros_ = problem_.value(solution_of(Bits(table_.variables)));
  cost_at_zeros_ = table_.rewards;
  for (std::size_t k = table_.hard_count; k < table_.terms.size(); ++k) {
    work_limit.count(table_.terms[k].size());
    const auto true_count =
        std::ranges::count_if(table_.terms[k], [](Code c) { return c % 2 == 1; });
    if (table_.has_parities ? true_count % 2 == 0 : true_count == 0)
      cost_at_zeros_ += table_.weights[k];
  }
}

FlipState TermSpace::new_state() const {
  return table_.has_parities ? FlipState::of(TermState<true>(table_))
                             : FlipState::of(TermState<false>(table_));
}

SearchSpace::Ruler TermSpace::ruler() const {
  const Scale& scale = table_.scale;
  const double step =
      std::ldexp(static_cast<double>(std::max<std::int64_t>(scale.divisor, 1)), -scale.exponent);
  return {to_double(estimate(0)), direction() * step};
}

SearchSpace::Costs TermSpace::costs() const {
  const std::size_t literals = table_.terms.items.size();
  const std::size_t width = table_.has_parities ? literals / (table_.terms.size() + 1) + 1 : 3;
  return {12, 200 + 15 * width * (literals / (size() + 1) + 1)};
}

/// Can `estimate` work in whole numbers? Two values differ by up to twice the total weight.
bool TermSpace::is_exact() const {
  const Scale& scale = table_.scale;
  return scale.is_whole && scale.exponent >= 0 && at_zeros_.index() == 0 &&
         2 * scale.total + abs_of(at_zeros_) < 0x1.fp62;
}

Number TermSpace::estimate(std::int64_t score) const {
  const Scale& scale = table_.scale;
  const std::int64_t change =
      (-score - cost_at_zeros_) * (problem_.sense() == Sense::kMinimize ? 1 : -1);
  if (is_exact()) return plus(at_zeros_, times(change >> scale.exponent, scale.divisor));
  return to_double(at_zeros_) + std::ldexp(static_cast<double>(change), -scale.exponent) *
                                    static_cast<double>(scale.divisor);
}

double TermSpace::error_of(std::int64_t score) const {
  const Scale& scale = table_.scale;
  if (!is_feasible(score) || scale.levels) return HUGE_VAL;
  if (is_exact()) return 0;
  return order_error() + 0x1p-50 * (scale.total + abs_of(at_zeros_));
}

std::optional<Number> TermSpace::known_value(std::int64_t score) const {
  if (!is_feasible(score) || table_.scale.loses_a_weight || (table_.scale.is_whole && !is_exact()))
    return std::nullopt;
  const Number value = estimate(score);
  return error_of(score) <= tolerance_at(value) ? std::optional(value) : std::nullopt;
}

Number TermSpace::checked_value(const Bits& bits, std::int64_t score) const {
  const Bits solution = solution_of(bits);
  const Number value = problem_.value(solution);
  const bool holds = problem_.broken(solution).empty();
  if (is_feasible(score) ? !holds : holds && !table_.rows.has_doubts)
    throw std::logic_error("the search is wrong about the constraints");
  if (!is_feasible(score)) return value;
  const double error = error_of(score);
  const Number claimed = estimate(score);
  if (error == 0 ? claimed != value : std::abs(to_double(claimed) - to_double(value)) > error)
    refuse_claim(claimed, value);
  return value;
}

}  // namespace vlr::boolean
