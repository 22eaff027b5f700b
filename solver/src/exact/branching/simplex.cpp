#include "exact/branching/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/split_mix.hpp"

namespace vlr::exact {
namespace {

constexpr double kFeasible = 1e-7;
constexpr double kLeastPivot = 1e-7;
constexpr double kNegligible = 1e-12;
// Costs are changed by up to this share, so that no two ratios tie and the method cannot cycle.
constexpr double kPerturbation = 1e-6;
// In entries. A large problem leaves less memory for it, and could not be solved in it anyway.
constexpr std::size_t kLargestTableau = 1 << 23;
constexpr std::size_t kLargeVolume = 400'000;
// The tableau is never factorised again. After so many pivots for each line it starts afresh, which
// takes a few for each.
constexpr std::uint64_t kPivotsPerLine = 200;

std::size_t largest_tableau(const Subproblem& problem) {
  return kLargestTableau / (problem.volume() < kLargeVolume ? 1 : 4);
}

}  // namespace

bool Simplex::suits(const Subproblem& problem) {
  constexpr std::size_t kFewLines = 100;
  return problem.is_linear() &&
         std::min(problem.rows.size() + 1, kFewLines) * problem.size() <= largest_tableau(problem);
}

Simplex::Simplex(const Subproblem& problem) : size_(problem.size()), boxes_(size_) {
  double total = 0;
  for (const std::int64_t cost : problem.costs) total += std::abs(static_cast<double>(cost));
  cost_unit_ = total > 0 ? total / static_cast<double>(size_) : 1 / static_cast<double>(size_ + 1);
  SplitMix random;
  for (const std::int64_t cost : problem.costs) {
    const double scaled = static_cast<double>(cost) / cost_unit_;
    costs_.push_back(scaled + kPerturbation * (0.1 + std::abs(scaled)) * (1 + random.share()) / 2);
  }
  for (std::size_t row = 0; row < problem.rows.size(); ++row) {
    const double unit = 1 / std::abs(static_cast<double>(problem.rows[row][0].value));
    double squares = 0;
    for (const auto& [v, value] : problem.rows[row])
      squares += (unit * static_cast<double>(value)) * (unit * static_cast<double>(value));
    row_units_.push_back(unit);
    row_norms_.push_back(1 / std::sqrt(squares));
    boxes_.push_back({unit * static_cast<double>(problem.ranges[row].lower),
                      unit * static_cast<double>(problem.ranges[row].upper)});
  }
  ticks_ = 60 * problem.volume();
  reset_basis(problem);
}

void Simplex::reset_basis(const Subproblem& problem) {
  values_.assign(boxes_.size(), 0);
  places_.assign(boxes_.size(), kNone);
  slots_.resize(size_);
  for (std::uint32_t v = 0; v < size_; ++v) slots_[places_[v] = v] = {v, 0};
  reduced_ = costs_;
  basics_.clear();
  tableau_.clear();
  objective_ = 0;
  pivots_ = 0;
  move_to_best_bounds(problem);
}

void Simplex::restrict(const Subproblem& problem, std::span<const std::int8_t> values) {
  for (std::size_t v = 0; v < size_; ++v)
    boxes_[v] = {values[v] == 1 ? 1.0 : 0.0, values[v] == 0 ? 0.0 : 1.0};
  pivots_of_solve_ = 0;
  pivots_ > kPivotsPerLine*(basics_.size() + 10) ? reset_basis(problem)
                                                 : move_to_best_bounds(problem);
}

void Simplex::move_to_best_bounds(const Subproblem& problem) {
  moves_.clear();
  for (std::uint32_t slot = 0; slot < size_; ++slot) {
    const auto [lower, upper] = boxes_[slots_[slot].id];
    const double now = slots_[slot].value;
    const bool may_stay = std::abs(reduced_[slot]) < 1e-9 && (now == lower || now == upper);
    const double best = may_stay ? now : reduced_[slot] < 0 ? upper : lower;
    if (best == now) continue;
    moves_.push_back({slot, best - now});
    slots_[slot].value = best;
  }
  ticks_ += 80 * size_;
  apply_moves(problem);
}

void Simplex::shift(const Subproblem& problem, std::uint32_t v, double amount) {
  values_[v] += amount;
  objective_ += costs_[v] * amount;
  for (const auto& [row, value] : problem.columns[v])
    values_[size_ + row] += row_units_[row] * static_cast<double>(value) * amount;
  ticks_ += 60 + 24 * problem.columns[v].size();
}

void Simplex::apply_moves(const Subproblem& problem) {
  for (const auto& [slot, amount] : moves_) {
    if (slots_[slot].id < size_) shift(problem, slots_[slot].id, amount);
  }
  for (std::size_t k = 0; k < basics_.size(); ++k) {
    double sum = 0;
    for (const auto& [slot, amount] : moves_) sum += line(k)[slot] * amount;
    if (sum != 0) shift(problem, basics_[k], sum);
  }
  ticks_ += basics_.size() * (40 + 24 * moves_.size());
}

/// By its distance from its box.
std::uint32_t Simplex::most_violated() {
  std::uint32_t chosen = kNone;
  double worst = 0;
  const auto consider = [&](std::uint32_t id, double norm) {
    const double violation =
        std::max(boxes_[id].lower - values_[id], values_[id] - boxes_[id].upper);
    if (violation <= kFeasible || violation * norm <= worst || !is_basic(id)) return;
    worst = violation * norm;
    chosen = id;
  };
  for (const std::uint32_t v : basics_) consider(v, 1);
  for (std::size_t row = 0; row < row_norms_.size(); ++row)
    consider(static_cast<std::uint32_t>(size_ + row), row_norms_[row]);
  ticks_ += 24 * (basics_.size() + row_norms_.size());
  return chosen;
}

/// How a basic variable or a row's sum changes with each slot.
void Simplex::express(const Subproblem& problem, std::uint32_t id) {
  if (id < size_) {
    alpha_.assign(line(places_[id]), line(places_[id]) + size_);
    return;
  }
  alpha_.assign(size_, 0);
  for (const auto& [v, value] : problem.rows[id - size_]) {
    const double factor = row_units_[id - size_] * static_cast<double>(value);
    if (!is_basic(v)) {
      alpha_[places_[v]] += factor;
      continue;
    }
    const double* const own = line(places_[v]);
    for (std::size_t slot = 0; slot < size_; ++slot) alpha_[slot] += factor * own[slot];
    ticks_ += 6 * size_;
  }
  ticks_ += 50 * problem.rows[id - size_].size();
}

/// The slot that enters, or none if the violation cannot be mended. Those that it passes over go to
/// their other bounds, as `moves_`, and the violation is what is left after that.
std::uint32_t Simplex::ratio_test(double& violation) {
  breakpoints_.clear();
  nonzeros_.clear();
  moves_.clear();
  for (std::uint32_t slot = 0; slot < size_; ++slot) {
    const double size = std::abs(alpha_[slot]);
    if (size < kNegligible) {
      alpha_[slot] = 0;
      continue;
    }
    nonzeros_.push_back(slot);
    const auto [lower, upper] = boxes_[slots_[slot].id];
    const double goal = (alpha_[slot] > 0) == (violation > 0) ? upper : lower;
    if (size > kLeastPivot && slots_[slot].value != goal)
      breakpoints_.push_back({std::abs(reduced_[slot]) / size, slot});
  }
  ticks_ += 400 + 20 * size_ + 70 * nonzeros_.size() + 120 * breakpoints_.size();
  std::make_heap(breakpoints_.begin(), breakpoints_.end(), std::greater());
  for (; !breakpoints_.empty(); breakpoints_.pop_back()) {
    std::pop_heap(breakpoints_.begin(), breakpoints_.end(), std::greater());
    const std::uint32_t slot = breakpoints_.back().slot;
    const auto [lower, upper] = boxes_[slots_[slot].id];
    const double amount = slots_[slot].value == lower ? upper - lower : lower - upper;
    if (std::abs(alpha_[slot] * amount) > std::abs(violation) - kFeasible / 2) return slot;
    violation -= alpha_[slot] * amount;
    moves_.push_back({slot, amount});
    ticks_ += 600;
  }
  return kNone;
}

/// `leaving` takes the slot, at the value `at`.
void Simplex::exchange(std::uint32_t leaving, double at, std::uint32_t slot) {
  const double pivot = alpha_[slot];
  for (const std::uint32_t k : nonzeros_) alpha_[k] /= -pivot;
  alpha_[slot] = 1 / pivot;
  const bool is_sparse = 4 * nonzeros_.size() < size_;
  const auto substitute = [&](double* numbers) {
    const double factor = std::exchange(numbers[slot], 0);
    if (std::abs(factor) < kNegligible) return;
    const double* const alpha = alpha_.data();
    if (is_sparse) {
      for (const std::uint32_t k : nonzeros_) numbers[k] += factor * alpha[k];
    } else {
      for (std::size_t k = 0; k < size_; ++k) numbers[k] += factor * alpha[k];
    }
    ticks_ += 80 + (is_sparse ? 24 * nonzeros_.size() : 6 * size_);
  };
  if (leaving < size_) {
    const std::uint32_t freed = places_[leaving];
    if (freed + 1 < basics_.size()) std::copy_n(line(basics_.size() - 1), size_, line(freed));
    places_[basics_[freed] = basics_.back()] = freed;
    basics_.pop_back();
    tableau_.resize(basics_.size() * size_);
  }
  substitute(reduced_.data());
  for (std::size_t k = 0; k < basics_.size(); ++k) substitute(line(k));
  const std::uint32_t entering = std::exchange(slots_[slot], {leaving, at}).id;
  places_[leaving] = slot;
  places_[entering] = entering < size_ ? static_cast<std::uint32_t>(basics_.size()) : kNone;
  if (entering >= size_) return;
  basics_.push_back(entering);
  tableau_.insert(tableau_.end(), alpha_.begin(), alpha_.end());
}

Simplex::Status Simplex::conclude(Status status) {
  multipliers_.clear();
  for (std::uint32_t slot = 0; slot < size_; ++slot) {
    const std::uint32_t id = slots_[slot].id;
    if (id < size_) continue;
    const auto row = static_cast<std::uint32_t>(id - size_);
    multipliers_.push_back({row, reduced_[slot] * row_units_[row] * cost_unit_});
    // Rounding has taken the sum off its bound.
    if (!(std::abs(values_[id] - slots_[slot].value) < 100 * kFeasible)) pivots_ = INT64_MAX;
  }
  ticks_ += 20 * size_;
  return status;
}

Simplex::Status Simplex::pivot(const Subproblem& problem, double cutoff) {
  const double most = (cutoff - static_cast<double>(problem.constant)) / cost_unit_;
  const double room = most - objective_;
  if (room < -2 * kPerturbation * static_cast<double>(size_)) return conclude(Status::kAboveCutoff);
  const std::uint32_t leaving = most_violated();
  if (leaving == kNone) return conclude(Status::kOptimal);
  if (tableau_.size() + size_ > largest_tableau(problem) ||
      ++pivots_of_solve_ > 1000 + 50 * size_) {
    pivots_ = INT64_MAX;
    return conclude(Status::kFailed);
  }
  ++pivots_;
  const double at = std::clamp(values_[leaving], boxes_[leaving].lower, boxes_[leaving].upper);
  double violation = at - values_[leaving];
  express(problem, leaving);
  const std::uint32_t slot = ratio_test(violation);
  if (slot == kNone) {
    // The multipliers go along Farkas's ray, far enough for their bound to pass the cutoff.
    const double step = 4 * (std::abs(room) + 1) / violation;
    const std::vector<double> reduced = reduced_;
    for (const std::uint32_t k : nonzeros_) reduced_[k] -= step * alpha_[k];
    conclude(Status::kAboveCutoff);
    reduced_ = reduced;
    if (leaving >= size_) {
      const auto row = static_cast<std::uint32_t>(leaving - size_);
      multipliers_.push_back({row, step * row_units_[row] * cost_unit_});
    }
    return Status::kAboveCutoff;
  }
  for (const Move& move : moves_) {
    const auto [lower, upper] = boxes_[slots_[move.slot].id];
    slots_[move.slot].value = move.amount > 0 ? upper : lower;
  }
  moves_.push_back({slot, violation / alpha_[slot]});
  apply_moves(problem);
  exchange(leaving, at, slot);
  return Status::kGoingOn;
}

void LagrangianBound::compute(const Subproblem& problem, std::span<const std::int8_t> values,
                              std::span<const Simplex::Multiplier> multipliers) {
  reduced_costs.assign(problem.costs.begin(), problem.costs.end());
  value = static_cast<double>(problem.constant);
  double magnitude = std::abs(value);
  ticks = 80 * problem.size();
  for (const double cost : reduced_costs) magnitude += std::abs(cost);
  for (const auto& [row, multiplier] : multipliers) {
    const Subproblem::Range& range = problem.ranges[row];
    value += multiplier * static_cast<double>(multiplier > 0 ? range.lower : range.upper);
    magnitude += 2 * std::abs(multiplier) * static_cast<double>(range.most - range.least);
    for (const auto& [v, coefficient] : problem.rows[row])
      reduced_costs[v] -= multiplier * static_cast<double>(coefficient);
    ticks += 20 * problem.rows[row].size();
  }
  for (std::size_t v = 0; v < problem.size(); ++v) {
    if (values[v] == 1 || (values[v] != 0 && reduced_costs[v] < 0)) value += reduced_costs[v];
  }
  value -= 0x1p-50 * static_cast<double>(problem.size() + multipliers.size() + 4) * magnitude;
  if (!std::isfinite(value)) value = -HUGE_VAL;
}

}  // namespace vlr::exact
