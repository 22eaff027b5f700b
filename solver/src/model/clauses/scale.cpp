#include "model/clauses/scale.hpp"

#include <algorithm>
#include <numeric>

#include "vlr/arithmetic.hpp"

namespace vlr::boolean {
namespace {

// Real weights leave room to be written over spins.
constexpr int kRealBits = 52;

}  // namespace

void Scale::measure(const Number& weight, bool is_a_constant) {
  const double size = std::abs(to_double(weight));
  const auto* whole = std::get_if<std::int64_t>(&weight);
  is_whole = is_whole && whole != nullptr;
  if (is_a_constant || size == 0) return;
  if (whole != nullptr) divisor = std::gcd(divisor, *whole);
  total += size;
  smallest = std::min(smallest, size);
}

void Scale::settle(int spare_bits) {
  if (total == 0 || !is_whole) divisor = 1;
  if (total == 0) {
    smallest = 0;
    return;
  }
  const int bits = std::ilogb(total / static_cast<double>(divisor)) + 1;
  exponent = is_whole ? std::min(0, kWholeBits - spare_bits - bits) : kRealBits - bits;
}

void Scale::split_into_levels(std::span<const Number> weights, WorkLimit work_limit) {
  Scale plain = *this;
  for (const Number& weight : weights) {
    work_limit.count();
    plain.cost_of(weight);
  }
  levels = Levels::better_than(plain.rounding, weights, work_limit);
  if (!levels) return;
  rounding = levels->error;
  loses_a_weight = levels->loses_a_weight;
}

std::int64_t Scale::cost_of(const Number& weight) {
  if (levels) return levels->weight(weight);
  if (is_zero(weight)) return 0;
  if (is_whole && exponent == 0) return std::get<std::int64_t>(weight) / divisor;
  const double given = to_double(weight);
  const double exact = std::ldexp(given / static_cast<double>(divisor), exponent);
  const double near = std::copysign(std::max(1.0, std::abs(std::round(exact))), given);
  const double kept = std::ldexp(near, -exponent) * static_cast<double>(divisor);
  const double lost = std::abs(kept - given) + (is_whole ? std::abs(given) * 0x1p-51 : 0);
  rounding += lost;
  loses_a_weight = loses_a_weight || is_whole || lost > std::abs(given) / 100;
  return static_cast<std::int64_t>(near);
}

}  // namespace vlr::boolean
