#include "model/quadratic/narrowing.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

constexpr double kLeastGap = 0x1p20;
constexpr double kMostMultiples = 0x1p30;
constexpr double kShareOfNoise = 1e-9;  // In the best value.

/// What a term is multiplied by when all variables are 0.
int factor_at_zero(Objective objective, bool is_linear) {
  return objective != Objective::kSpin ? 0 : is_linear ? -1 : 1;
}

/// Demands that two variables be alike or differ.
class Parities {
 public:
  /// False if that contradicts an earlier demand.
  bool demand(std::uint32_t a, std::uint32_t b, bool differ) {
    const auto [root_a, parity_a] = find(a);
    const auto [root_b, parity_b] = find(b);
    const bool parity = (parity_a != parity_b) != differ;
    if (root_a != root_b) links_[root_a] = {root_b, parity};
    return root_a != root_b || !parity;
  }
  [[nodiscard]] bool are_tied(std::uint32_t a, std::uint32_t b) {
    return find(a).first == find(b).first;
  }

 private:
  using Link = std::pair<std::uint32_t, bool>;

  Link find(std::uint32_t v) {
    bool parity = false;
    for (auto link = links_.find(v); link != links_.end(); link = links_.find(v)) {
      if (const auto next = links_.find(link->second.first); next != links_.end()) {
        link->second = {next->second.first, link->second.second != next->second.second};
      }
      parity = parity != link->second.second;
      v = link->second.first;
    }
    return {v, parity};
  }

  std::map<std::uint32_t, Link> links_;
};

}  // namespace

std::optional<Narrowing> Narrowing::find(const Model& model, WorkLimit work_limit) {
  struct Octave {
    double least = HUGE_VAL;
    double sum = 0;
  };
  constexpr int kLowest = -1074;
  std::vector<Octave> octaves(1024 - kLowest);
  model.for_each_term([&](auto, auto, const Number& weight) {
    work_limit.count();
    const double size = abs_of(weight);
    if (size == 0) return;
    Octave& octave = octaves[static_cast<std::size_t>(std::ilogb(size) - kLowest)];
    octave = {std::min(octave.least, size), octave.sum + size};
  });
  double below = 0;
  for (const Octave& octave : octaves) {
    if (below > 0 && octave.sum > 0 && octave.least / kLeastGap >= below) {
      Narrowing narrowing;
      narrowing.least_huge_ = octave.least;
      narrowing.step_ = whole_if_it_is(std::ldexp(1.0, std::ilogb(below) + 4));
      narrowing.known_sum_ = exact_value(model, Bits(model.variables()));
      if (narrowing.find_common_amount(model, work_limit) ||
          (narrowing.satisfy_all(model, work_limit) &&
           !narrowing.leaves_only_noise(model, below, work_limit))) {
        return narrowing;
      }
    }
    below += octave.sum;
  }
  return std::nullopt;
}

bool Narrowing::is_huge(const Number& weight) const {
  return abs_of(weight) >= least_huge_;
}

bool Narrowing::find_common_amount(const Model& model, WorkLimit work_limit) {
  double common = 0;
  double total = 0;
  bool are_exact = true;
  model.for_each_term([&](auto, auto, const Number& weight) {
    work_limit.count();
    if (!is_huge(weight) || total > common * kMostMultiples) return;
    double size = abs_of(weight);
    are_exact &= weight.index() == 1 || (size < 0x1p63 && static_cast<std::int64_t>(size) ==
                                                              std::abs(std::get<0>(weight)));
    total += size;
    while (size != 0)
      common = std::exchange(size, std::fmod(common, size));  // Euclid; fmod is exact.
  });
  const bool is_found = are_exact && total <= common * kMostMultiples && common > to_double(step_);
  common_amount_ = is_found ? common : 0;
  return is_found;
}

bool Narrowing::satisfy_all(const Model& model, WorkLimit work_limit) {
  constexpr std::uint32_t kOne = UINT32_MAX;  // A variable that is always 1.
  const Objective objective = model.objective();
  const auto wants_more = [&](const Number& weight) {
    return (to_double(weight) > 0) == (model.sense() == Sense::kMaximize);
  };
  Parities parities;
  bool can_all = true;
  ExactSum sum = known_sum_;
  double steps = 0;
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    work_limit.count(is_huge(weight) ? 64 : 1);
    if (!is_huge(weight) || !can_all) return;
    const bool more = wants_more(weight);
    if (objective != Objective::kBinary) {
      can_all = parities.demand(i, i == j ? kOne : j, more == (objective == Objective::kCut));
    } else if (more) {
      can_all = parities.demand(i, kOne, false) && parities.demand(j, kOne, false);
    }
    const int factor = more ? 1 : objective == Objective::kSpin ? -1 : 0;
    sum.add(weight, -factor_at_zero(objective, i == j));
    sum.add(weight, factor);
    steps += (to_double(weight) > 0 ? 1 : -1) * (factor - factor_at_zero(objective, i == j));
  });
  // A product that should be 0 can be, unless both its variables must be 1.
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    work_limit.count(is_huge(weight) ? 64 : 1);
    if (objective != Objective::kBinary || !is_huge(weight) || wants_more(weight)) return;
    can_all = can_all && !(parities.are_tied(i, kOne) && parities.are_tied(j, kOne));
  });
  if (can_all) {
    known_sum_ = sum;
    known_steps_ = steps;
  }
  return can_all;
}

/// One weight of 1e-15 makes all ordinary ones huge. To give those one size would hide the problem
/// from the search, for the sake of terms that hardly show in the best value.
bool Narrowing::leaves_only_noise(const Model& model, double sum_of_small,
                                  WorkLimit work_limit) const {
  std::int64_t lead_of_huge = 0;
  model.for_each_term([&](auto, auto, const Number& weight) {
    work_limit.count();
    if (!is_zero(weight)) lead_of_huge += is_huge(weight) ? 1 : -1;
  });
  return lead_of_huge > 0 && sum_of_small <= kShareOfNoise * abs_of(known_sum_.total());
}

Number Narrowing::weight(const Number& given) const {
  if (!is_huge(given)) return given;
  const double size = to_double(given);
  return times(step_, whole_if_it_is(common_amount_ > 0 ? size / common_amount_
                                     : size > 0         ? 1
                                                        : -1));
}

std::optional<Number> Narrowing::value(const Number& change) const {
  const double steps = std::round(to_double(change) / to_double(step_));
  if (!keeps_order() && steps != known_steps_) return std::nullopt;
  ExactSum sum = known_sum_;
  sum.add(plus(change, times(step_, whole_if_it_is(-steps))));
  const double huge = common_amount_ * steps;
  sum.add(huge);
  sum.add(std::fma(common_amount_, steps, -huge));  // What the product lost.
  return whole_if_it_is(to_double(sum.total()));
}

}  // namespace vlr
