#include "model/encoding.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>

#include "common/large_vectors.hpp"

namespace vlr {
namespace {

// The graph's weights add up to at most four times the scaled terms', which must stay in 2^60.
constexpr int kScaledBits = 57;

/// Correctly rounded, which std::pow need not be.
double power_of_ten(int exponent) {
  const std::string text = "1e" + std::to_string(exponent);
  double power = 0;
  std::from_chars(text.data(), text.data() + text.size(), power);
  return power;
}

/// A power of ten that makes every weight whole, if a small enough one does.
std::optional<double> decimal_scale(const Model& model, double smallest, double total,
                                    Pulse pulse) {
  for (int exponent = -308; exponent <= 308; ++exponent) {
    const double scale = power_of_ten(exponent);
    if (smallest * scale < 0.5) continue;
    if (total * scale > 0x1p46) break;
    bool are_whole = true;
    model.for_each_term([&](auto, auto, const Number& weight) {
      pulse.count();
      if (!are_whole) return;
      const double scaled = to_double(weight) * scale;
      are_whole = std::abs(scaled - std::round(scaled)) <= 0x1p-50 * std::abs(scaled);
    });
    if (are_whole) return scale;
  }
  return std::nullopt;
}

}  // namespace

Encoding::Encoding(Model model, const Heartbeat& heartbeat)
    : model_(std::move(model)),
      at_zero_(model_.objective() == Objective::kSpin ? model_.value(Bits(model_.variables()))
                                                      : model_.offset()) {
  choose_scale(heartbeat);
  const std::size_t anchors = model_.objective() == Objective::kCut ? 0 : 1;
  graph_ = Graph(model_.variables() + anchors, make_edges(heartbeat), heartbeat);
}

void Encoding::choose_scale(const Heartbeat& heartbeat) {
  Pulse pulse(heartbeat);
  double smallest = HUGE_VAL;
  double total = 0;
  bool are_whole = true;
  model_.for_each_term([&](auto, auto, const Number& weight) {
    pulse.count();
    const double size = std::abs(to_double(weight));
    if (size > 0) smallest = std::min(smallest, size);
    total += size;
    are_whole = are_whole && weight.index() == 0;
  });
  total_weight_ = total;
  is_exact_ = are_whole && total < std::ldexp(1.0, kScaledBits);
  if (is_exact_ || total == 0) return;
  if (const auto scale = decimal_scale(model_, smallest, total, pulse)) {
    scale_ = *scale;
  } else {
    binary_exponent_ = kScaledBits - 1 - std::ilogb(total);
  }
}

// The cut of these edges, times the divisor, is twice what the terms add to the value at zero.
std::vector<Edge> Encoding::make_edges(const Heartbeat& heartbeat) {
  Pulse pulse(heartbeat);
  const Objective objective = model_.objective();
  const std::int64_t sign = model_.sense() == Sense::kMaximize ? 1 : -1;
  const std::int64_t times = objective == Objective::kCut    ? 2
                             : objective == Objective::kSpin ? 4
                                                             : 1;
  std::vector<std::int64_t> to_anchor;
  assign_zeros(to_anchor, objective == Objective::kCut ? 0 : model_.variables(), pulse);
  std::vector<Edge> edges;
  reserve_large(edges, model_.term_count() + to_anchor.size());
  std::int64_t common = 0;
  model_.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& given) {
    pulse.count();
    const std::int64_t scaled =
        is_exact_ ? std::get<std::int64_t>(given)
                  : std::llround(std::ldexp(to_double(given) * scale_, binary_exponent_));
    if (common != 1) common = std::gcd(common, scaled);
    const std::int64_t weight = sign * times * scaled;
    if (objective == Objective::kBinary) {  // 2 x y = x + y - (x xor y)
      to_anchor[i] += weight;
      to_anchor[j] += weight;
    } else if (i == j) {
      to_anchor[i] += weight;
    }
    if (i != j) edges.push_back({i, j, objective == Objective::kCut ? weight : -weight});
  });
  for (std::uint32_t i = 0; i < to_anchor.size(); ++i) {
    pulse.count();
    if (to_anchor[i] != 0)
      edges.push_back({i, static_cast<std::uint32_t>(to_anchor.size()), to_anchor[i]});
  }
  divisor_ = std::max<std::int64_t>(common * times, 1);
  for (std::size_t k = 0; k < edges.size() && divisor_ > 1; ++k) {
    pulse.count();
    edges[k].weight /= divisor_;
  }
  return edges;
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

Number Encoding::value_of(std::int64_t cut) const {
  const std::int64_t doubled = (model_.sense() == Sense::kMaximize ? cut : -cut) * divisor_;
  if (is_exact_ && at_zero_.index() == 0) return std::get<std::int64_t>(at_zero_) + doubled / 2;
  return to_double(at_zero_) +
         std::ldexp(static_cast<double>(doubled), -binary_exponent_ - 1) / scale_;
}

Number Encoding::checked_value(const Bits& sides, std::int64_t cut) const {
  const Number value = model_.value(solution_of(sides));
  const Number claimed = value_of(cut);
  const double tolerance = 1e-8 * total_weight_ + 1e-15 * std::abs(to_double(at_zero_)) +
                           4 * std::numeric_limits<double>::denorm_min();
  if (claimed.index() == 0 ? value != claimed
                           : std::abs(to_double(value) - to_double(claimed)) > tolerance) {
    throw std::logic_error("the search claims " + std::to_string(to_double(claimed)) +
                           ", but its solution is worth " + std::to_string(to_double(value)));
  }
  return value;
}

}  // namespace vlr
