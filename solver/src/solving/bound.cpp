#include "vlr/bound.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "core/deadline.hpp"
#include "exact/cut_values.hpp"
#include "exact/relaxation/cut_bound.hpp"
#include "exact/structure/colouring.hpp"
#include "exact/structure/settlement.hpp"
#include "model/quadratic/used_variables.hpp"
#include "solving/bound.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/encoding.hpp"

namespace vlr {
namespace {

// Of the bound, or of its distance from a random solution if that is less.
constexpr double kTolerance = 1e-5;
// The relaxation of so few vertices takes no time, and is solved even if the optimum is known.
constexpr std::size_t kMostAlwaysRelaxed = 64;

/// 1 if larger is better.
double sign_of(const Model& model) {
  return model.sense() == Sense::kMaximize ? 1 : -1;
}

/// Moved to the safe side by `slack`, and by what a double may lose.
double loosened(const Model& model, const Number& value, double slack) {
  const double plain = to_double(value);
  if (slack == 0 && value.index() == 0 && std::abs(plain) < 0x1p53) return plain;
  return plain + sign_of(model) * (slack + std::abs(plain) * 0x1p-50);
}

/// Every term at its best, which takes one pass.
struct Termwise {
  explicit Termwise(const Model& model) : sum(model.offset()) {
    double sizes = abs_of(sum);
    bool is_exact = sum.index() == 0;
    model.for_each_term([&](auto, auto, const Number& weight) {
      const bool helps = sign_of(model) * to_double(weight) > 0;
      if (!helps && model.objective() != Objective::kSpin) return;
      sum = plus(sum, helps ? weight : times(weight, -1));
      sizes += abs_of(weight);
      is_exact = is_exact && weight.index() == 0 && sum.index() == 0;
    });
    if (!is_exact) rounding = sizes * static_cast<double>(model.term_count()) * 0x1p-52;
  }

  Number sum;
  double rounding = 0;
};

double rounded_up(std::int64_t cut) {
  return static_cast<double>(cut) * (cut < std::int64_t{1} << 53 ? 1 : 1 + 0x1p-51);
}

double in_users_terms(const Model& model, const Encoding& encoding, double cut) {
  if (cut > 0x1p60) return sign_of(model) * HUGE_VAL;
  const double whole = 2 * std::floor(cut / 2);  // Only even cuts of a QUBO have a value.
  return loosened(model, encoding.estimate(static_cast<std::int64_t>(whole)),
                  (cut - whole) * encoding.step() * (1 + 0x1p-50) + encoding.rounding());
}

void take_over(Bound& bound, const relaxation::CutBound& cut, const Model& model,
               const Encoding& encoding) {
  const auto is_tighter = [&](double a, double b) { return sign_of(model) * (b - a) > 0; };
  const double termwise = bound.value;
  const double proved = in_users_terms(model, encoding, cut.proved);
  if (is_tighter(proved, bound.proved_value)) bound.value = bound.proved_value = proved;
  // A proof is worth a slightly weaker figure.
  const double to_beat = std::min(cut.estimate + 1e-3 * cut.scale, cut.proved);
  if (is_tighter(in_users_terms(model, encoding, to_beat), bound.value)) {
    bound.value = in_users_terms(model, encoding, cut.estimate);
    bound.is_proved = false;
  }
  if (bound.value != termwise) bound.method = "relaxation";
  if (cut.reached) {
    const double reached = in_users_terms(model, encoding, *cut.reached);
    bound.relaxation = is_tighter(reached, bound.value) ? reached : bound.value;
  }
}

/// In up to half of the time that is left.
exact::Settlement settlement_of(const Graph& graph, Deadline& deadline, double seconds) {
  exact::Settlement settlement;
  const double end = (deadline.seconds() + seconds) / 2;
  try {
    settlement.settle(graph, exact::Settlement::Goal::kBound, [&] {
      if (deadline.is_stopped() || deadline.seconds() > end) throw OutOfTime();
    });
  } catch (const OutOfTime&) {
    deadline.enforce();
  }
  return settlement;
}

/// If it rules out a value that the relaxation leaves possible. Returns the best cut that is left.
double take_over(Bound& bound, const exact::Settlement& settlement, double relaxed_cut,
                 std::int64_t grain, const Model& model, const Encoding& encoding) {
  const std::int64_t cut = settlement.bound / grain * grain;
  if (settlement.bound == INT64_MAX || static_cast<double>(cut + grain) > relaxed_cut)
    return relaxed_cut;
  const double value = loosened(model, encoding.estimate(cut), encoding.rounding());
  const auto is_tighter_than = [&](double other) { return sign_of(model) * (other - value) >= 0; };
  if (is_tighter_than(bound.proved_value)) bound.proved_value = value;
  if (is_tighter_than(bound.value)) {
    bound.value = value;
    bound.is_proved = true;
    bound.method = settlement.method;
    if (bound.relaxation && is_tighter_than(*bound.relaxation)) bound.relaxation = value;
  }
  return rounded_up(cut);
}

void find_limit(Bound& bound, double cut, std::int64_t grain, const Termwise& termwise,
                const Model& model, const Encoding& encoding) {
  if (!encoding.is_on_a_grid() || cut > 0x1p60 ||
      std::max(encoding.rounding(), termwise.rounding) > encoding.step() / 8)
    return;
  const Number limit = encoding.estimate(static_cast<std::int64_t>(cut) / grain * grain);
  bound.limit = is_better(limit, termwise.sum, model.sense()) ? termwise.sum : limit;
  bound.step = encoding.step() * static_cast<double>(grain);
}

}  // namespace

bool Bound::is_met_by(const Number& found) const {
  if (!limit) return false;
  if (found.index() == 0 && limit->index() == 0) return found == *limit;
  return std::abs(to_double(found) - to_double(*limit)) < step / 2 &&
         step > 0x1p-48 * abs_of(found);
}

double Bound::gap_to(const Number& found) const {
  if (is_met_by(found)) return 0;
  const double gap = std::abs(value - to_double(found));
  return limit ? std::min(gap, abs_of(plus(*limit, times(found, -1)))) : gap;
}

const char* end_name(Bound::End end) {
  constexpr std::array kNames = {"solved", "stalled", "seconds", "interrupted"};
  return kNames.at(static_cast<std::size_t>(end));
}

Bound bound(const AnyProblem& problem, const BoundOptions& options) {
  if (problem.quadratic() == nullptr)
    throw std::invalid_argument("a bound needs a quadratic problem");
  const Model& model = *problem.quadratic();
  if (!(options.seconds > 0)) throw std::invalid_argument("seconds must be above 0");
  if (const auto used = UsedVariables::of(model)) return bound(used->core(), options);
  Deadline deadline(options.seconds, options.stop);
  const InterruptCheck interrupt_check = deadline.interrupt_check();
  const Termwise termwise(model);
  Bound bound;
  bound.value = bound.proved_value = loosened(model, termwise.sum, termwise.rounding);
  std::optional<Encoding> encoding;
  relaxation::CutBound cut;
  std::int64_t grain = 0;
  exact::Settlement settlement;
  try {
    encoding.emplace(model, interrupt_check, Encoding::Huge::kKeep);
    const auto allowed_gap = [&](const relaxation::CutBound& now) {
      const double size =
          std::abs(in_users_terms(model, *encoding, now.reached.value_or(0))) / encoding->step();
      return kTolerance * std::clamp(size, now.scale / 1e5, now.scale);
    };
    WorkLimit work_limit(interrupt_check);
    grain = exact::cut_grain(encoding->graph(), work_limit);
    cut.proved = rounded_up(exact::positive_weight(encoding->graph(), work_limit));
    if (!options.is_relaxation_only)
      settlement = settlement_of(encoding->graph(), deadline, options.seconds);
    if (settlement.optimum && encoding->size() > kMostAlwaysRelaxed) {
      cut.proved = HUGE_VAL;
    } else if (!relaxation::tighten(cut, encoding->graph(), allowed_gap, work_limit)) {
      bound.end = Bound::End::kStalled;
    }
  } catch (const OutOfTime&) {
    bound.end = deadline.is_stopped() ? Bound::End::kInterrupted : Bound::End::kSeconds;
  }
  if (encoding && grain > 0) {
    take_over(bound, cut, model, *encoding);
    find_limit(bound, take_over(bound, settlement, cut.proved, grain, model, *encoding), grain,
               termwise, model, *encoding);
  }
  bound.seconds = deadline.seconds();
  return bound;
}

std::optional<Bound> bound_of_search(const SearchSpace& space, const ScoreBound& proved) {
  const auto* encoding = dynamic_cast<const Encoding*>(&space);
  if (encoding == nullptr || !encoding->is_linear()) return std::nullopt;
  const Model& model = encoding->model();
  WorkLimit no_limit;
  const ScoreBound terms = {exact::positive_weight(encoding->graph(), no_limit), "terms"};
  const auto [score, method] = std::ranges::min(terms, proved, {}, &ScoreBound::score);
  const std::int64_t grain = exact::cut_grain(encoding->graph(), no_limit);
  const Number limit = encoding->estimate(exact::rounded_down(score, grain));
  const double value = loosened(model, limit, encoding->rounding());
  Bound bound = {.value = value, .proved_value = value, .method = std::string(method)};
  if (encoding->is_on_a_grid() && encoding->rounding() <= encoding->step() / 8) {
    bound.limit = limit;
    bound.step = encoding->step() * static_cast<double>(grain);
  }
  return bound;
}

std::optional<ProvedOptimum> proved_optimum(const SearchSpace& space) {
  if (space.as_graph() == nullptr) return std::nullopt;
  exact::Settlement settlement;
  settlement.settle(*space.as_graph(), exact::Settlement::Goal::kOptimum, {});
  if (!settlement.optimum) return std::nullopt;
  const Number value = space.checked_value(*settlement.optimum, settlement.bound);
  if (!space.resolves(value)) return std::nullopt;
  return ProvedOptimum{value, std::string(settlement.method)};
}

}  // namespace vlr
