#include "model/rows/big_m.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "vlr/arithmetic.hpp"

namespace vlr::boolean {
namespace {

// The large coefficients may be at most this many times their common divisor, in all. The products
// of such counts with a power of two are exact.
constexpr double kMostMultiples = 0x1p44;

double size_of(const Coefficient& entry) {
  return abs_of(entry.value);
}

/// With `sign` 1, how far the highest sum is above the limit. With -1, how far the lowest is below.
double room_of(const ExactSide& side, int sign) {
  ExactSum gap = side.least;
  for (const Coefficient& entry : side.entries) {
    if (sign * to_double(entry.value) > 0) gap.add_wide(entry.value, -1);
  }
  return -sign * to_double(gap.total());
}

/// A coefficient that exceeds the room decides the side alone, and still does at the size `most`.
/// The limit moves with the coefficients of the sign `sign`, so that the room stays the same.
void shrink_to(ExactSide& side, double most, int sign) {
  for (Coefficient& entry : side.entries) {
    if (size_of(entry) <= most) continue;
    const double shrunk = std::copysign(most, to_double(entry.value));
    if (sign * shrunk > 0) {
      side.least.add_wide(entry.value, -1);
      side.least.add(shrunk);
    }
    entry.value = shrunk;
  }
}

/// The coefficients from `from` up are multiples of `from`, and the others add up to under a
/// quarter of `to`, a smaller power of two. The multiples decide the side unless they tie, so they
/// may as well be multiples of `to`.
void change_unit(ExactSide& side, double from, double to) {
  for (Coefficient& entry : side.entries) {
    if (size_of(entry) >= from) entry.value = to_double(entry.value) / from * to;
  }
  const double count = std::round(to_double(side.least.total()) / from);
  const double product = count * from;
  side.least.add(product, -1);
  side.least.add(std::fma(count, from, -product), -1);
  if (const double rest = to_double(side.least.total()); std::abs(rest) > to / 2) {
    side.least = {};
    side.least.add(std::copysign(to / 2, rest));
  }
  side.least.add(count * to);
}

/// For big Ms that cancel each other, as in x + M y - M z <= 0.
void close_a_gap(ExactSide& side) {
  std::vector<double> sizes;
  for (const Coefficient& entry : side.entries) {
    const bool is_long = entry.value.index() == 0 && std::get<0>(entry.value) % 1024 != 0;
    if (is_long && size_of(entry) >= 0x1p53) return;  // A double may not hold it.
    sizes.push_back(size_of(entry));
  }
  std::ranges::sort(sizes, std::greater());
  std::vector<double> rests(sizes.size() + 1);
  for (std::size_t k = sizes.size(); k-- > 0;) rests[k] = rests[k + 1] + sizes[k];
  double divisor = 0;
  for (std::size_t k = 0; k + 1 < sizes.size(); ++k) {
    // Euclid's algorithm, in which fmod is exact.
    for (double other = sizes[k]; other > 0;)
      divisor = std::exchange(other, std::fmod(divisor, other));
    if (rests[0] / divisor > kMostMultiples) return;
    const double unit = std::ldexp(8.0, std::ilogb(rests[k + 1]));
    if (unit < divisor) return change_unit(side, divisor, unit);
  }
}

}  // namespace

void tighten(ExactSide& side) {
  const double smallest = size_of(std::ranges::min(side.entries, {}, size_of));
  if (room_of(side, -1) <= 0) {
    side = {};
    return;
  }
  if (room_of(side, 1) < 0) {
    // It never holds, and this leaves no doubt of that.
    side.least.add(size_of(std::ranges::max(side.entries, {}, size_of)));
    return;
  }
  for (const int sign : {-1, 1, -1})
    shrink_to(side, std::max(2 * room_of(side, sign), smallest), sign);
  close_a_gap(side);
}

}  // namespace vlr::boolean
