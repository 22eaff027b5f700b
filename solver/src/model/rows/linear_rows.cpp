#include "vlr/linear_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "model/exact_sum.hpp"
#include "vlr/arithmetic.hpp"
#include "vlr/large_vectors.hpp"
#include "vlr/terms.hpp"

namespace vlr {
namespace {

// Half of what MIP solvers allow, so they accept our solutions.
constexpr double kBaseTolerance = 5e-7;
// The share of a limit above 1 that SCIP allows. Numbers of six digits get no more than that.
constexpr double kToleranceOfSolvers = 1e-6;
constexpr double kMostShareOfACoefficient = 0.1;
// Shares of a number's size. Each allows for a few operations in its precision.
constexpr double kRoundingOfFloats = 0x1p-23;
constexpr double kRoundingOfDoubles = 1e-15;
constexpr double kLastDigitOfDoubles = 0x1p-52;
// From here on, the rounding of a float32 often leaves a multiple of 1/8.
constexpr double kLargeFloat = 0x1p14;
// A file may have a float32 to only twelve digits.
constexpr double kRoundingOfText = 1e-11;

bool is_in_eighths(double real) {
  return 8 * real == std::floor(8 * real);
}

/// Half a unit of the last digit, if printf's %g or %f may have rounded the number: it has just six
/// digits or six decimals. Otherwise 0, as for every number from 1000 up, which may be a price.
double rounding_to_six_digits(double size) {
  if (size >= 1000 || is_in_eighths(size)) return 0;
  const auto ends_at = [&](double scale) {
    const double digits = std::round(size * scale);
    return std::abs(size * scale - digits) < 1e-6 && static_cast<std::int64_t>(digits) % 10 != 0;
  };
  if (ends_at(1e6)) return 0.5e-6;
  double scale = 1000;
  while (size * scale < 1e5 && scale < 1e30) scale *= 10;
  return ends_at(scale) ? 0.5 / scale : 0;
}

/// A large float32 is a multiple of 1/8, or even whole, however it was rounded. So the whole row
/// must tell: all its coefficients are float32s, and one has a fraction that is no small eighth.
bool is_of_floats(std::span<const Coefficient> row) {
  bool has_a_fraction = false;
  for (const Coefficient& entry : row) {
    const double size = abs_of(entry.value);
    if (size > std::numeric_limits<float>::max() || static_cast<float>(size) != size) return false;
    has_a_fraction |= size != std::floor(size) && (size >= kLargeFloat || !is_in_eighths(size));
  }
  return has_a_fraction;
}

/// So that 1e18 is as exact as its digits are.
Number plain(const Number& number) {
  const double real = to_double(number);
  const bool is_whole = number.index() != 0 && std::abs(real) < 0x1p62 && real == std::floor(real);
  return is_whole ? static_cast<std::int64_t>(real) : number;
}

/// `no_limit` is the infinity on its side.
std::optional<Number> checked_limit(const std::optional<Number>& limit, double no_limit) {
  if (!limit || to_double(*limit) == no_limit) return std::nullopt;
  if (std::isfinite(to_double(*limit))) return plain(*limit);
  throw std::invalid_argument("a limit of the row is not a number that a sum can meet");
}

bool has_room_for_its_sum(std::span<const Coefficient> row) {
  Totals totals;
  // The search needs room for one more than the sum.
  return std::ranges::all_of(row, [&](const auto& entry) { return totals.add(entry.value); }) &&
         totals.add(1);
}

/// Sorted, added up and without zeros.
std::vector<Coefficient> merged(std::span<const Coefficient> given) {
  std::vector<Coefficient> row(given.begin(), given.end());
  for (Coefficient& entry : row) {
    if (!std::isfinite(to_double(entry.value)))
      throw std::invalid_argument("a coefficient of the row is not finite");
    entry.value = plain(entry.value);
  }
  if (!has_room_for_its_sum(row)) {
    // Several times 1e18 pass 64 bits, but a double holds each of them as well.
    for (Coefficient& entry : row) {
      const double real = to_double(entry.value);
      if (std::abs(real) >= 0x1p53 && plain(real) == entry.value) entry.value = real;
    }
    if (!has_room_for_its_sum(row))
      throw std::invalid_argument("the sum of the row would overflow; scale it down");
  }
  if (!std::is_sorted(row.begin(), row.end())) std::sort(row.begin(), row.end());
  std::size_t kept = 0;
  std::vector<Number> values;
  for (std::size_t k = 0; k < row.size();) {
    const std::uint32_t variable = row[k].variable;
    for (values.clear(); k < row.size() && row[k].variable == variable; ++k)
      values.push_back(row[k].value);
    if (values.size() > 1) add_up(values);
    for (const Number& value : values) {
      if (!is_zero(value)) row[kept++] = {variable, value};
    }
  }
  row.resize(kept);
  return row;
}

/// Is `sum` at most `tolerance` on the wrong side of `limit`? `side` is 1 for a lower one.
bool keeps(ExactSum sum, const Number& limit, double tolerance, int side) {
  if (tolerance == 0 && limit.index() == 0 && sum.total().index() == 0)
    return side > 0 ? sum.total() >= limit : sum.total() <= limit;
  sum.add_wide(limit, -1);
  sum.add(tolerance, side);
  return side * to_double(sum.total()) >= 0;
}

}  // namespace

double rounding_of(const Number& number) {
  const double size = abs_of(number);
  if (is_in_eighths(size)) return 0;
  const double single = static_cast<float>(size);
  const bool is_a_float =
      !is_in_eighths(single) && std::abs(single - size) <= kRoundingOfText * size;
  return size * (is_a_float ? kRoundingOfFloats : kRoundingOfDoubles);
}

void LinearRows::add(std::span<const Coefficient> coefficients, const Limits& limits,
                     std::string_view name) {
  const Limits checked = {checked_limit(limits.lower, -HUGE_VAL),
                          checked_limit(limits.upper, HUGE_VAL)};
  if (checked.lower && checked.upper && is_better(*checked.lower, *checked.upper, Sense::kMaximize))
    throw std::invalid_argument("the lower limit of the row is above its upper limit");
  std::size_t variables = variables_;
  for (const Coefficient& entry : coefficients)
    variables = std::max(variables, std::size_t{entry.variable} + 1);
  if (variables > kMaxVariables || size() == kMaxTerms ||
      nonzeros() + coefficients.size() > kMaxTerms) {
    throw std::invalid_argument("a model has at most " + std::to_string(kMaxVariables) +
                                " variables, and " + std::to_string(kMaxTerms) +
                                " rows and nonzeros");
  }
  const std::vector<Coefficient> row = merged(coefficients);
  variables_ = variables;
  make_room(coefficients_, row.size());
  coefficients_.insert(coefficients_.end(), row.begin(), row.end());
  starts_.push_back(static_cast<std::uint32_t>(coefficients_.size()));
  limits_.push_back(checked);
  name_starts_.push_back(names_.append(name).size());
}

double LinearRows::tolerance(std::size_t row, const Number& limit) const {
  const auto entries = (*this)[row];
  const auto is_integer = [](const Coefficient& entry) { return entry.value.index() == 0; };
  if (limit.index() == 0 && std::ranges::all_of(entries, is_integer)) return 0;
  std::array<double, 2> totals{};  // The sizes of the positive and of the negative coefficients.
  double smallest = entries.empty() ? 1 : HUGE_VAL;
  for (const Coefficient& entry : entries) {
    const double value = to_double(entry.value);
    totals[value < 0 ? 1 : 0] += std::abs(value);
    smallest = std::min(smallest, std::abs(value));
  }
  // The terms of one sign add up to no more than this in a sum that is at the limit. A big M that
  // nothing can cancel is no part of it.
  const double reach = std::min(abs_of(limit) + std::min(totals[0], totals[1]),
                                std::numeric_limits<double>::max() / 2);
  double rounded = 0;  // The sizes of the numbers that are not exact.
  double rounding = 0;
  double six_digit_rounding = 0;
  const bool has_floats = is_of_floats(entries);
  const auto count = [&](const Number& number) {
    const double size = abs_of(number);
    // Every huge double is whole. It is taken as exact only for the sake of smaller coefficients.
    const bool is_huge = number.index() != 0 && smallest >= 0x1p53;
    double own = is_huge ? kRoundingOfDoubles * size : rounding_of(number);
    if (own > 0) rounded += size;
    if (size > 2 * reach) return;
    if (own == 0 && has_floats && size >= kLargeFloat) {
      own = std::ldexp(1.0, std::ilogb(size) - std::numeric_limits<float>::digits);
    }
    rounding += own;
    six_digit_rounding += rounding_to_six_digits(size);
  };
  count(limit);
  for (const Coefficient& entry : entries) count(entry.value);
  if (rounded == 0 && rounding == 0) return 0;
  const double wanted =
      std::min(kBaseTolerance * std::min(1.0, std::max(reach, smallest)) + six_digit_rounding,
               kToleranceOfSolvers * std::max(1.0, abs_of(limit))) +
      std::min(rounding, kRoundingOfFloats * 2 * reach);
  const double allowed = std::max(std::min(wanted, kMostShareOfACoefficient * smallest),
                                  kLastDigitOfDoubles * std::min(rounded, 2 * reach));
  return row < caps_.size() ? std::min(allowed, caps_[row]) : allowed;
}

void LinearRows::cap_tolerance(std::size_t row, double most) {
  if (row >= size() || !(most >= 0))
    throw std::invalid_argument("a cap needs a row that exists, and may not be below 0");
  if (caps_.size() <= row) caps_.resize(row + 1, HUGE_VAL);
  caps_[row] = most;
}

bool LinearRows::holds(std::size_t row, const Bits& solution) const {
  ExactSum sum;
  for (const Coefficient& entry : (*this)[row])
    sum.add(entry.value, solution[entry.variable] ? 1 : 0);
  const auto& [lower, upper] = limits_[row];
  return (!lower || keeps(sum, *lower, tolerance(row, *lower), 1)) &&
         (!upper || keeps(sum, *upper, tolerance(row, *upper), -1));
}

std::vector<std::uint32_t> LinearRows::canonical_order(WorkLimit work_limit) const {
  // The first two variables of each row spare most comparisons a visit to memory.
  std::vector<std::pair<std::uint64_t, std::uint32_t>> keys;
  reserve_large(keys, size());
  for (std::uint32_t row = 0; row < size(); ++row) {
    work_limit.count();
    const auto entries = (*this)[row];
    const auto at = [&](std::size_t k) { return k < entries.size() ? entries[k].variable + 1 : 0; };
    keys.emplace_back(std::uint64_t{at(0)} << 32 | at(1), row);
  }
  std::sort(keys.begin(), keys.end(), [&](const auto& a, const auto& b) {
    work_limit.count();
    if (a.first != b.first) return a.first < b.first;
    const auto own = (*this)[a.second];
    const auto other = (*this)[b.second];
    const auto order =
        std::lexicographical_compare_three_way(own.begin(), own.end(), other.begin(), other.end());
    return std::is_neq(order) ? std::is_lt(order) : limits_[a.second] < limits_[b.second];
  });
  std::vector<std::uint32_t> order(size());
  std::ranges::transform(keys, order.begin(), [](const auto& key) { return key.second; });
  return order;
}

}  // namespace vlr
