#include "vlr/encoding.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <string>

#include "model/levels.hpp"
#include "model/quadratic/narrowing.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/max_cut.hpp"
#include "vlr/terms.hpp"

namespace vlr {
namespace {

// The graph's weights add up to at most four times the scaled terms', which must stay in 2^60.
constexpr int kScaledBits = 57;
// Up to this total, a double tells well enough whether a scaled decimal is whole.
constexpr double kMostDecimalUnits = 0x1p46;
// As shares of a weight.
constexpr double kRoundingToAvoid = 1e-6;
constexpr double kRoundingToReport = 1e-2;
// Repeated terms are added up if the weights then shrink by this factor. That step cannot pause.
constexpr double kLeastCancellation = 1024;
constexpr std::size_t kMostTermsToMerge = 1 << 20;

/// Correctly rounded, which std::pow need not be.
double power_of_ten(int exponent) {
  const std::string text = "1e" + std::to_string(exponent);
  double power = 0;
  std::from_chars(text.data(), text.data() + text.size(), power);
  return power;
}

/// std::ldexp, without a call where the power of two is a normal number.
double times_two_to(double x, int exponent) {
  if (std::abs(exponent) > 1000) return std::ldexp(x, exponent);
  return x * std::bit_cast<double>(static_cast<std::uint64_t>(1023 + exponent) << 52);
}

/// std::llround, likewise.
std::int64_t rounded(double x) {
  const auto whole = static_cast<std::int64_t>(x);
  return whole + static_cast<std::int64_t>(2 * (x - static_cast<double>(whole)));
}

}  // namespace

Encoding::Encoding(Model model, const InterruptCheck& interrupt_check, Huge huge)
    : model_(std::move(model)),
      searched_(model_),
      at_zero_(model_.objective() == Objective::kSpin ? model_.value(Bits(model_.variables()))
                                                      : model_.offset()) {
  const WorkLimit work_limit(interrupt_check);
  choose_scale(work_limit);
  const double rounding = measure_rounding(work_limit);
  is_on_a_grid_ = rounding == 0 && weight_error_ <= tolerance_at(0);
  if (rounding > kRoundingToAvoid && huge == Huge::kNarrow) {
    make_room_for_small_weights(work_limit);
    if (loses_a_weight_ && model_.term_count() <= kMostTermsToMerge) split_into_levels(work_limit);
  }
  make_graph(work_limit);
}

Encoding::Encoding(const AnyProblem& problem, double drift, const InterruptCheck& interrupt_check,
                   Huge huge)
    : Encoding(*problem.quadratic(), interrupt_check, huge) {
  problem_ = &problem;
  drift_ = drift;
}

Encoding Encoding::without_narrowing() const {
  return problem_ != nullptr ? Encoding(*problem_, drift_, {}, Huge::kKeep)
                             : Encoding(model_, {}, Huge::kKeep);
}

void Encoding::split_into_levels(WorkLimit work_limit) {
  std::vector<Number> weights;
  model_.for_each_term([&](auto, auto, const Number& weight) { weights.push_back(weight); });
  std::optional<Levels> levels = Levels::better_than(weight_error_, weights, work_limit);
  if (!levels) return;
  searched_ = model_;
  narrowing_ = nullptr;
  levels_ = std::make_shared<const Levels>(std::move(*levels));
  choose_scale(work_limit);
  weight_error_ = levels_->error;
  loses_a_weight_ = levels_->loses_a_weight;
}

void Encoding::make_room_for_small_weights(WorkLimit work_limit) {
  const auto narrow = [&] {
    const auto found = Narrowing::find(searched_, work_limit);
    narrowing_ = found ? std::make_shared<const Narrowing>(*found) : nullptr;
    choose_scale(work_limit);
    return measure_rounding(work_limit);
  };
  const double whole_weight = total_weight_;
  if (narrow() <= kRoundingToAvoid || model_.term_count() > kMostTermsToMerge) return;
  std::vector<Term> terms;
  model_.for_each_term([&](auto i, auto j, auto weight) { terms.push_back({i, j, weight}); });
  merge_terms(terms);
  double merged_weight = 0;
  for (const Term& term : terms) merged_weight += abs_of(term.weight);
  if (merged_weight * kLeastCancellation > whole_weight) return;
  searched_ = Model(model_.objective(), std::move(terms), model_.offset(), model_.variables())
                  .with_sense(model_.sense());
  narrow();
  weight_error_ += distance_between(model_, searched_);
}

template <class Visit>
void Encoding::for_each_term(WorkLimit work_limit, Visit visit) const {
  searched_.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    work_limit.count();
    if (!narrowing_ && !levels_) [[likely]]
      return visit(i, j, weight);
    visit(i, j, narrowing_ ? narrowing_->weight(weight) : levels_->weight(weight));
  });
}

void Encoding::choose_scale(WorkLimit work_limit) {
  double smallest = HUGE_VAL;
  double total = 0;
  bool are_whole = true;
  for_each_term(work_limit, [&](auto, auto, const Number& weight) {
    const double size = abs_of(weight);
    if (size > 0) smallest = std::min(smallest, size);
    total += size;
    are_whole = are_whole && weight.index() == 0;
  });
  total_weight_ = total;
  smallest_weight_ = total > 0 ? smallest : 0;
  is_exact_ = are_whole && total < std::ldexp(1.0, kScaledBits);
  scale_ = 1;
  binary_exponent_ = 0;
  if (is_exact_ || total == 0) return;
  const std::optional<double> scale = decimal_scale(smallest, work_limit);
  scale_ = scale.value_or(1);
  if (!scale) binary_exponent_ = kScaledBits - 1 - std::ilogb(total);
}

// A power of ten that makes every weight whole, if a small enough one does.
std::optional<double> Encoding::decimal_scale(double smallest, WorkLimit work_limit) const {
  std::optional<Number> misfit;  // A weight that the last power left with a fraction.
  const int least = std::max(-308, static_cast<int>(-0.30103 * std::ilogb(smallest)) - 3);
  for (int exponent = least; exponent <= 308; ++exponent) {
    const double scale = power_of_ten(exponent);
    if (smallest * scale < 0.5) continue;
    if (total_weight_ * scale > kMostDecimalUnits) break;
    const auto is_whole = [&](const Number& weight) {
      // The last digits of a whole weight are no noise of floating point.
      if (exponent < 0 && (weight.index() == 0 || abs_of(weight) < 0x1p53)) {
        const long double exact =
            std::visit([](auto w) { return static_cast<long double>(w); }, weight);
        return std::fmod(exact, static_cast<long double>(power_of_ten(-exponent))) == 0;
      }
      const double scaled = to_double(weight) * scale;
      return std::abs(scaled - static_cast<double>(rounded(scaled))) <= 0x1p-50 * std::abs(scaled);
    };
    if (misfit && !is_whole(*misfit)) continue;
    misfit.reset();
    for_each_term(work_limit, [&](auto, auto, const Number& weight) {
      if (!misfit && !is_whole(weight)) misfit = weight;
    });
    if (!misfit) return scale;
  }
  return std::nullopt;
}

inline std::int64_t Encoding::scaled(const Number& weight) const {
  return is_exact_ ? std::get<std::int64_t>(weight)
                   : rounded(times_two_to(to_double(weight) * scale_, binary_exponent_));
}

// Returns the largest share of a weight that is lost. To change a whole weight counts as losing it.
// A short decimal is taken as it is written, so its last binary digits are no loss.
double Encoding::measure_rounding(WorkLimit work_limit) {
  double worst = 0;
  weight_error_ = 0;
  loses_a_weight_ = false;
  if (is_exact_) return 0;
  for_each_term(work_limit, [&](auto, auto, const Number& weight) {
    const double given = to_double(weight);
    const double taken =
        times_two_to(static_cast<double>(scaled(weight)), -binary_exponent_) / scale_;
    double error = std::abs(given - taken);
    if (weight.index() == 0 && std::abs(given) > 0x1p53 && std::abs(taken) < 0x1p63) {
      error = std::abs(static_cast<double>(std::get<0>(weight) - static_cast<std::int64_t>(taken)));
    }
    if (error == 0) return;
    weight_error_ += error;
    worst = std::max(worst, weight.index() == 0 ? 1 : error / std::abs(given));
  });
  if (binary_exponent_ == 0 && total_weight_ * scale_ <= kMostDecimalUnits) return 0;
  loses_a_weight_ = worst > kRoundingToReport;
  return worst;
}

// Its cut, times the divisor, is twice what the terms add to the value at zero.
void Encoding::make_graph(WorkLimit work_limit) {
  const Objective objective = model_.objective();
  const bool is_cut = objective == Objective::kCut;
  const std::int64_t sign = model_.sense() == Sense::kMaximize ? 1 : -1;
  std::int64_t common = 0;
  std::vector<std::int64_t> to_anchor;
  assign_zeros(to_anchor, is_cut ? 0 : model_.variables(), work_limit);
  for_each_term(work_limit, [&](std::uint32_t i, std::uint32_t j, const Number& given) {
    const std::int64_t weight = sign * scaled(given);
    if (common != 1) common = std::gcd(common, weight);
    if (objective == Objective::kBinary) to_anchor[j] += weight;  // 2 x y = x + y - (x xor y)
    if (objective == Objective::kBinary || i == j) to_anchor[i] += weight;
  });
  const int factor = is_cut ? 2 : objective == Objective::kSpin ? 4 : 1;
  divisor_ = std::max<std::int64_t>(common * factor, 1);

  const auto list = [&](const auto& take) {
    std::vector<Edge> batch;
    const auto add = [&](std::uint32_t u, std::uint32_t v, std::int64_t weight) {
      batch.push_back({u, v, common > 1 ? weight / common : weight});
      if (batch.size() < 4096) return;
      take(batch);
      batch.clear();
    };
    for_each_term(work_limit, [&](std::uint32_t i, std::uint32_t j, const Number& given) {
      if (i != j) add(i, j, (is_cut ? sign : -sign) * scaled(given));
    });
    const auto anchor = static_cast<std::uint32_t>(to_anchor.size());
    for (std::uint32_t i = 0; i < anchor; ++i) add(i, anchor, to_anchor[i]);
    take(batch);
  };
  graph_ = Graph::from_batches(model_.variables() + (is_cut ? 0 : 1), list, work_limit.check());
}

FlipState Encoding::new_state() const {
  return FlipState::of(MaxCut(graph_));
}

Bits Encoding::assignment_of(const Bits& solution) const {
  Bits sides(graph_.size());
  std::copy(solution.words().begin(), solution.words().end(), sides.words().begin());
  return sides;
}

Bits Encoding::solution_of(const Bits& sides) const {
  if (model_.objective() == Objective::kCut) return sides;
  Bits solution(model_.variables());
  const std::uint64_t mirror = sides[solution.size()] ? ~std::uint64_t{0} : 0;
  for (std::size_t w = 0; w < solution.words().size(); ++w) {
    const std::size_t used = std::min<std::size_t>(64, solution.size() - 64 * w);
    solution.words()[w] = (sides.words()[w] ^ mirror) & ~std::uint64_t{0} >> (64 - used);
  }
  return solution;
}

/// What the terms that the search sees add to their sum at zero.
Number Encoding::change_of(std::int64_t cut) const {
  const std::int64_t doubled = (model_.sense() == Sense::kMaximize ? cut : -cut) * divisor_;
  if (is_exact_) return doubled / 2;
  return std::ldexp(static_cast<double>(doubled), -binary_exponent_ - 1) / scale_;
}

Number Encoding::estimate(std::int64_t cut) const {
  const Number change = change_of(cut);
  if (narrowing_) return narrowing_->value(change).value_or(at_zero_);
  if (is_exact_ && at_zero_.index() == 0) return plus(at_zero_, change);
  return to_double(at_zero_) + to_double(change);
}

double Encoding::error_of(std::int64_t cut) const {
  if (levels_) return HUGE_VAL;
  if (is_exact_ && at_zero_.index() == 0 && !narrowing_) return order_error();
  const Number change = change_of(cut);
  const std::optional<Number> added = narrowing_ ? narrowing_->value(change) : at_zero_;
  if (!added) return HUGE_VAL;
  // Each sum and quotient is rounded, and so is each decimal that a double holds.
  const double sizes = abs_of(*added) + (is_exact_ && narrowing_ ? 0 : abs_of(change)) +
                       (scale_ == 1 ? 0 : total_weight_);
  return order_error() + sizes * 0x1p-51 + std::numeric_limits<double>::denorm_min();
}

std::optional<Number> Encoding::known_value(std::int64_t cut) const {
  const Number value = estimate(cut);
  return error_of(cut) <= tolerance_at(value) ? std::optional(value) : std::nullopt;
}

bool Encoding::keeps_order() const {
  return levels_ ? weight_error_ == 0 : !narrowing_ || narrowing_->keeps_order();
}

double Encoding::step() const {
  return std::ldexp(static_cast<double>(divisor_), -binary_exponent_ - 1) / scale_;
}

double Encoding::rounding() const {
  if (is_exact_ && at_zero_.index() == 0) return 0;
  const double terms = binary_exponent_ == 0 ? 0 : static_cast<double>(model_.term_count());
  return total_weight_ * (0x1p-48 + terms * 0x1p-55) + abs_of(at_zero_) * 0x1p-50 +
         4 * std::numeric_limits<double>::denorm_min();
}

Number Encoding::checked_value(const Bits& sides, std::int64_t cut) const {
  const Number value = model_.value(solution_of(sides));
  const Number claimed = estimate(cut);
  const double error = error_of(cut);
  const bool agrees = error == 0 ? !is_better(value, claimed, Sense::kMaximize) &&
                                       !is_better(claimed, value, Sense::kMaximize)
                      : narrowing_ || levels_
                          ? graph_.cut(sides) == cut
                          : std::abs(to_double(value) - to_double(claimed)) <= 2 * error;
  if (!agrees) refuse_claim(claimed, value);
  return drift_ > 0 ? problem_->value(solution_of(sides)) : value;
}

}  // namespace vlr
