#include "exact/branching/tree_search.hpp"

#include <algorithm>
#include <cmath>
#include "vlr/graph.hpp"

namespace vlr::exact {
namespace {

constexpr double kWhole = 1e-5;
constexpr std::uint32_t kNoVariable = UINT32_MAX;
// Once this share of the variables is fixed at the root, it starts again without them.
constexpr double kWorthARestart = 0.2;

/// Can nothing with this lower bound cost less than `cutoff`? Costs are whole.
bool rules_out(double bound, std::int64_t cutoff) {
  const auto most = static_cast<double>(cutoff - 1);
  return bound > most + std::abs(most) * 0x1p-51;
}

}  // namespace

TreeSearch::TreeSearch(Subproblem problem)
    : problem_(std::move(problem)),
      domain_(problem_),
      has_relaxation_(Simplex::suits(problem_)),
      phase_(Phase::kPropagating),
      pseudo_costs_(2 * problem_.size()),
      highest_cost_(problem_.constant),
      fixed_cost_(problem_.constant),
      ticks_(2000 + 80 * problem_.volume()) {
  for (std::size_t v = 0; v < problem_.size(); ++v) {
    highest_cost_ += std::max<std::int64_t>(problem_.costs[v], 0);
    rises_.push_back({problem_.costs[v]});
    for (const auto& [other, weight] : problem_.couplings[v])
      rises_[v].hoped += std::min<std::int64_t>(weight, 0);
  }
}

std::uint64_t TreeSearch::take_ticks() {
  return std::exchange(ticks_, 0) + simplex_.take_ticks() + 20 * domain_.take_work();
}

double TreeSearch::progress() const {
  double share = 0;
  double size = 1;
  for (const Branch& branch : path_) {
    size /= 2;
    share += branch.is_last ? size : 0;
  }
  return is_done() ? 1 : share;
}

std::optional<Assignment> TreeSearch::step(std::int64_t cutoff, WorkLimit work_limit) {
  ticks_ += 200;
  if (problem_.is_linear()) cutoff = std::min(cutoff, highest_cost_ + 1);
  if (phase_ == Phase::kPropagating) return enter(cutoff, work_limit);
  return phase_ == Phase::kRelaxing ? relax(cutoff, work_limit) : std::nullopt;
}

std::optional<Assignment> TreeSearch::candidate(std::span<const std::int8_t> values,
                                                std::int64_t cutoff) {
  ticks_ += 20 * (problem_.size() + problem_.couplings.items.size());
  const std::int64_t cost = problem_.cost_of(values);
  if (cost >= cutoff) return std::nullopt;
  ticks_ += 20 * problem_.volume();
  if (!problem_.allows(values)) return std::nullopt;
  return Assignment{-cost, problem_.solution_of(values)};
}

std::optional<Assignment> TreeSearch::enter(std::int64_t cutoff, WorkLimit work_limit) {
  if ((!path_.empty() && rules_out(path_.back().bound, cutoff)) ||
      !domain_.propagate(problem_, work_limit)) {
    backtrack();
  } else if (domain_.free_count() == 0) {
    std::optional<Assignment> found = candidate(domain_.values(), cutoff);
    backtrack();
    return found;
  } else if (path_.empty() && static_cast<double>(domain_.trail().size()) >
                                  kWorthARestart * static_cast<double>(problem_.size())) {
    const std::uint64_t ticks = take_ticks() + 40 * problem_.volume();
    *this = TreeSearch(problem_.restricted(domain_.values(), work_limit));
    ticks_ += ticks;
  } else if (has_relaxation_) {
    if (simplex_.is_empty()) simplex_ = Simplex(problem_);
    simplex_.restrict(problem_, domain_.values());
    phase_ = Phase::kRelaxing;
  } else {
    branch_by_savings(cutoff);
  }
  return std::nullopt;
}

/// `sign` is 1 for a variable that has been fixed, and -1 for one that is about to be freed.
void TreeSearch::count_in(std::uint32_t v, std::int64_t sign) {
  const bool is_one = domain_.values()[v] == 1;
  if (is_one) fixed_cost_ += sign * rises_[v].fixed;
  for (const auto& [other, weight] : problem_.couplings[v]) {
    rises_[other].fixed += is_one ? sign * weight : 0;
    rises_[other].hoped -= sign * std::min<std::int64_t>(weight, 0);
  }
  ticks_ += 40 + 24 * problem_.couplings[v].size();
}

void TreeSearch::branch_by_savings(std::int64_t cutoff) {
  for (; counted_ < domain_.trail().size(); ++counted_) count_in(domain_.trail()[counted_], 1);
  // All is doubled here, since each of two free variables stands for half of their product.
  const auto rise = [&](std::uint32_t v) { return 2 * rises_[v].fixed + rises_[v].hoped; };
  std::int64_t bound = 2 * fixed_cost_;
  std::uint32_t chosen = kNoVariable;
  for (std::uint32_t v = 0; v < problem_.size(); ++v) {
    if (!domain_.is_free(v)) continue;
    bound += std::min<std::int64_t>(rise(v), 0);
    if (chosen == kNoVariable || std::abs(rise(v)) > std::abs(rise(chosen))) chosen = v;
  }
  ticks_ += 40 * problem_.size();
  const std::int64_t room = 2 * (std::min(cutoff, kMaxTotalWeight) - 1) - bound;
  if (room < 0) return backtrack();
  if (std::abs(rise(chosen)) <= room)
    return descend({chosen, rise(chosen) < 0, false, domain_.trail().size(), -HUGE_VAL});
  for (std::uint32_t v = 0; v < problem_.size(); ++v) {
    if (domain_.is_free(v) && std::abs(rise(v)) > room) domain_.fix(problem_, v, rise(v) < 0);
  }
}

std::optional<Assignment> TreeSearch::relax(std::int64_t cutoff, WorkLimit work_limit) {
  const Simplex::Status status = simplex_.pivot(problem_, static_cast<double>(cutoff - 1));
  if (status == Simplex::Status::kGoingOn) return std::nullopt;
  phase_ = Phase::kPropagating;
  if (status == Simplex::Status::kFailed) {
    has_relaxation_ = false;
    ticks_ += std::exchange(simplex_, {}).take_ticks();
    return std::nullopt;
  }
  bound_.compute(problem_, domain_.values(), simplex_.multipliers());
  ticks_ += bound_.ticks + 80 * problem_.size();
  note_pseudo_cost(std::min(bound_.value, static_cast<double>(cutoff)));
  if (rules_out(bound_.value, cutoff)) {
    backtrack();
    return std::nullopt;
  }
  const std::size_t fixed_before = domain_.trail().size();
  for (std::uint32_t v = 0; v < problem_.size(); ++v) {
    const double reduced = bound_.reduced_costs[v];
    if (domain_.is_free(v) && rules_out(bound_.value + std::abs(reduced), cutoff))
      domain_.fix(problem_, v, reduced < 0);
  }
  if (path_.empty() && domain_.trail().size() > fixed_before) return std::nullopt;
  if (!domain_.propagate(problem_, work_limit)) {
    backtrack();
    return std::nullopt;
  }
  std::uint32_t v = most_telling_fraction();
  std::optional<Assignment> found;
  if (v == kNoVariable) {
    std::vector<std::int8_t> rounded(domain_.values().begin(), domain_.values().end());
    for (std::uint32_t k = 0; k < rounded.size(); ++k) {
      if (!domain_.is_free(k)) continue;
      rounded[k] = simplex_.value(k) > 0.5 ? 1 : 0;
      if (v == kNoVariable || rounded[k] > rounded[v]) v = k;
    }
    if (v == kNoVariable) return std::nullopt;
    found = candidate(rounded, cutoff);
  }
  const double relaxed = std::clamp(simplex_.value(v), 0.0, 1.0);
  descend({v, relaxed > 0.3, false, domain_.trail().size(), bound_.value, relaxed});
  return found;
}

void TreeSearch::note_pseudo_cost(double bound) {
  if (path_.empty()) return;
  const Branch& branch = path_.back();
  const double distance = branch.value ? 1 - branch.relaxed : branch.relaxed;
  if (branch.relaxed < kWhole || branch.relaxed > 1 - kWhole ||
      !std::isfinite(bound - branch.bound))
    return;
  const double cost = std::max(0.0, bound - branch.bound) / std::max(distance, 0.01);
  for (Mean* mean : {&pseudo_costs_[2 * branch.variable + (branch.value ? 1 : 0)], &mean_cost_})
    *mean = {mean->sum + cost, mean->count + 1};
}

std::uint32_t TreeSearch::most_telling_fraction() const {
  const double usual = mean_cost_.sum / mean_cost_.count;
  const auto expected = [&](const Mean& mean, double distance) {
    return std::max(distance * (mean.count > 0 ? mean.sum / mean.count : usual), 1e-4 * usual);
  };
  std::uint32_t chosen = kNoVariable;
  double best = -1;
  for (std::uint32_t v = 0; v < problem_.size(); ++v) {
    const double x = simplex_.value(v);
    if (x < kWhole || x > 1 - kWhole || !domain_.is_free(v)) continue;
    const double score = expected(pseudo_costs_[2 * std::size_t{v}], x) *
                         expected(pseudo_costs_[2 * std::size_t{v} + 1], 1 - x);
    if (score > best) {
      best = score;
      chosen = v;
    }
  }
  return chosen;
}

void TreeSearch::descend(const Branch& branch) {
  path_.push_back(branch);
  domain_.fix(problem_, branch.variable, branch.value);
}

void TreeSearch::backtrack() {
  while (!path_.empty() && path_.back().is_last) path_.pop_back();
  if (path_.empty()) {
    phase_ = Phase::kDone;
    return;
  }
  Branch branch = path_.back();
  path_.pop_back();
  for (; counted_ > branch.fixed_before; --counted_) count_in(domain_.trail()[counted_ - 1], -1);
  domain_.keep_only(problem_, branch.fixed_before);
  branch.value = !branch.value;
  branch.is_last = true;
  descend(branch);
}

}  // namespace vlr::exact
