#include "vlr/bound.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "core/deadline.hpp"
#include "exact/relaxation/cut_bound.hpp"
#include "model/used_variables.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/encoding.hpp"

namespace vlr {
namespace {

// Of the bound, or of its distance from a random solution if that is less.
constexpr double kTolerance = 1e-5;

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
    double sizes = std::abs(to_double(sum));
    bool is_exact = sum.index() == 0;
    model.for_each_term([&](auto, auto, const Number& weight) {
      const bool helps = sign_of(model) * to_double(weight) > 0;
      if (!helps && model.objective() != Objective::kSpin) return;
      sum = plus(sum, helps ? weight : times(weight, -1));
      sizes += std::abs(to_double(weight));
      is_exact = is_exact && weight.index() == 0 && sum.index() == 0;
    });
    if (!is_exact) rounding = sizes * static_cast<double>(model.term_count()) * 0x1p-52;
  }

  Number sum;
  double rounding = 0;
};

double in_users_terms(const Model& model, const Encoding& encoding, double cut) {
  if (cut > 0x1p60) return sign_of(model) * HUGE_VAL;
  const double whole = 2 * std::floor(cut / 2);  // Only even cuts of a QUBO have a value.
  return loosened(model, encoding.estimate(static_cast<std::int64_t>(whole)),
                  (cut - whole) * encoding.step() * (1 + 0x1p-50) + encoding.rounding());
}

void take_over(Bound& bound, const relaxation::CutBound& cut, const Model& model,
               const Encoding& encoding) {
  const auto is_tighter = [&](double a, double b) { return sign_of(model) * (b - a) > 0; };
  const double proved = in_users_terms(model, encoding, cut.proved);
  if (is_tighter(proved, bound.proved_value)) bound.value = bound.proved_value = proved;
  // A proof is worth a slightly weaker figure.
  const double to_beat = std::min(cut.estimate + 1e-3 * cut.scale, cut.proved);
  if (is_tighter(in_users_terms(model, encoding, to_beat), bound.value)) {
    bound.value = in_users_terms(model, encoding, cut.estimate);
    bound.is_proved = false;
  }
  if (cut.reached) {
    const double reached = in_users_terms(model, encoding, *cut.reached);
    bound.relaxation = is_tighter(reached, bound.value) ? reached : bound.value;
  }
}

void find_limit(Bound& bound, double cut, const Termwise& termwise, const Model& model,
                const Encoding& encoding) {
  if (!encoding.is_on_a_grid() || cut > 0x1p60 ||
      std::max(encoding.rounding(), termwise.rounding) > encoding.step() / 8)
    return;
  // Every cut of a QUBO's graph is even.
  const std::int64_t grain = model.objective() == Objective::kBinary ? 2 : 1;
  const Number limit = encoding.estimate(static_cast<std::int64_t>(cut) / grain * grain);
  bound.limit = is_better(limit, termwise.sum, model.sense()) ? termwise.sum : limit;
  bound.step = encoding.step() * static_cast<double>(grain);
}

/// The sum of the positive weights.
double plain_cut_bound(const Graph& graph, WorkLimit work_limit) {
  std::int64_t sum = 0;
  graph.for_each_edge([&](auto, auto, std::int64_t weight) {
    work_limit.count();
    sum += std::max<std::int64_t>(weight, 0);
  });
  return static_cast<double>(sum) * (sum < std::int64_t{1} << 53 ? 1 : 1 + 0x1p-51);
}

}  // namespace

bool Bound::is_met_by(const Number& found) const {
  if (!limit) return false;
  if (found.index() == 0 && limit->index() == 0) return found == *limit;
  return std::abs(to_double(found) - to_double(*limit)) < step / 2 &&
         step > 0x1p-48 * std::abs(to_double(found));
}

double Bound::gap_to(const Number& found) const {
  if (is_met_by(found)) return 0;
  const double gap = std::abs(value - to_double(found));
  return limit ? std::min(gap, std::abs(to_double(plus(*limit, times(found, -1))))) : gap;
}

const char* end_name(Bound::End end) {
  constexpr std::array kNames = {"solved", "stalled", "seconds", "interrupted"};
  return kNames.at(static_cast<std::size_t>(end));
}

Bound bound(const Model& model, const BoundOptions& options) {
  if (!(options.seconds > 0)) throw std::invalid_argument("seconds must be above 0");
  if (const auto used = UsedVariables::of(model)) return bound(used->core(), options);
  Deadline deadline(options.seconds, options.stop);
  const InterruptCheck interrupt_check = deadline.interrupt_check();
  const Termwise termwise(model);
  Bound bound;
  bound.value = bound.proved_value = loosened(model, termwise.sum, termwise.rounding);
  std::optional<Encoding> encoding;
  relaxation::CutBound cut;
  try {
    encoding.emplace(model, interrupt_check, Encoding::Huge::kKeep);
    const auto allowed_gap = [&](const relaxation::CutBound& now) {
      const double size =
          std::abs(in_users_terms(model, *encoding, now.reached.value_or(0))) / encoding->step();
      return kTolerance * std::clamp(size, now.scale / 1e5, now.scale);
    };
    cut.proved = plain_cut_bound(encoding->graph(), WorkLimit(interrupt_check));
    if (!relaxation::tighten(cut, encoding->graph(), allowed_gap, WorkLimit(interrupt_check)))
      bound.end = Bound::End::kStalled;
  } catch (const OutOfTime&) {
    bound.end = deadline.is_stopped() ? Bound::End::kInterrupted : Bound::End::kSeconds;
  }
  if (encoding) {
    take_over(bound, cut, model, *encoding);
    find_limit(bound, cut.proved, termwise, model, *encoding);
  }
  bound.seconds = deadline.seconds();
  return bound;
}

}  // namespace vlr
