#include "model/rows/inequalities.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/rows/big_m.hpp"

namespace vlr::boolean {
namespace {

// The sizes of a real row's coefficients are scaled to a sum of this many bits.
constexpr int kRowBits = 60;
// A row is tightened if the sizes of its coefficients add up to more than this times the smallest.
constexpr double kWidestUntightened = 0x1p24;
// So few variables are all kept. If such a model is infeasible, its nearest solution is then the
// true one.
constexpr std::size_t kMostAllKept = 40;

/// One side of a row: the sum of `values`, by variable, is to reach `least`.
struct WholeSide {
  std::vector<std::pair<std::uint32_t, std::int64_t>> values;
  std::int64_t least = 0;
  std::int64_t doubt = 0;

  void add(std::uint32_t variable, std::int64_t value) {
    if (values.empty() || values.back().first != variable) values.emplace_back(variable, 0);
    values.back().second += value;
  }
};

double total_size(std::span<const Coefficient> row) {
  double total = 0;
  for (const Coefficient& entry : row) total += abs_of(entry.value);
  return total;
}

/// Scales by a power of two, and rounds. If no coefficient loses a digit, nothing is in doubt.
void round_to_whole(const ExactSide& exact, WholeSide& side) {
  side.least = 0;
  if (exact.entries.empty()) return;
  const int exponent = kRowBits - 1 - std::ilogb(total_size(exact.entries));
  const auto scaled = [&](double real) {
    const double product = std::clamp(std::ldexp(real, exponent), -0x1p61, 0x1p61);
    return product == 0 && real != 0 ? std::copysign(0x1p-999, real) : product;
  };
  double lost = 0;
  for (const auto& [variable, value] : exact.entries) {
    const double real = scaled(to_double(value));
    // A whole number past 53 bits loses more, by becoming a double.
    const bool is_long = value.index() == 0 && abs_of(value) >= 0x1p53;
    lost += std::abs(real - std::round(real)) + (is_long ? std::abs(real) * 0x1p-52 : 0);
    side.add(variable, static_cast<std::int64_t>(std::round(real)));
  }
  // The limit is rounded up. Its first part with a fraction outweighs all the later ones.
  for (const double part : exact.least.parts()) {
    const double real = scaled(part);
    side.least += static_cast<std::int64_t>(std::ceil(real));
    if (real != std::ceil(real) || std::abs(real) == 0x1p61) break;
  }
  const std::int64_t margin = lost == 0 ? 0 : static_cast<std::int64_t>(lost) + 2;
  side.least += margin;
  side.doubt = 2 * margin;
}

/// `sign` is 1 for a lower limit, and -1 for an upper one.
void make_whole(std::span<const Coefficient> row, const Number& limit, double tolerance, int sign,
                WholeSide& side) {
  side.values.clear();
  side.doubt = 0;
  const auto is_whole = [](const Coefficient& entry) { return entry.value.index() == 0; };
  if (limit.index() == 0 && std::ranges::all_of(row, is_whole)) {
    for (const Coefficient& entry : row) side.add(entry.variable, sign * std::get<0>(entry.value));
    side.least = sign * std::max(std::get<0>(limit), -INT64_MAX);
    return;
  }
  ExactSide exact = {{row.begin(), row.end()}, {}};
  double smallest = HUGE_VAL;
  for (Coefficient& entry : exact.entries) {
    if (sign < 0) entry.value = std::visit([](auto value) { return Number(-value); }, entry.value);
    smallest = std::min(smallest, abs_of(entry.value));
  }
  exact.least.add_wide(limit, sign);
  exact.least.add(tolerance, -1);
  if (total_size(row) > kWidestUntightened * smallest) tighten(exact);
  round_to_whole(exact, side);
}

void put_in(const Fixings& fixings, WholeSide& side) {
  std::erase_if(side.values, [&](const auto& entry) {
    const auto& [variable, value] = entry;
    const std::uint32_t place = fixings.place_of(variable);
    // A limit may be as far off as 64 bits allow. It then stays out of reach.
    if (place == Fixings::kFixed && fixings.value_of(variable) &&
        __builtin_sub_overflow(side.least, value, &side.least))
      side.least = value > 0 ? -INT64_MAX : INT64_MAX;
    return place == Fixings::kFixed;
  });
  for (auto& [variable, value] : side.values) variable = fixings.place_of(variable);
}

std::int64_t divided_up(std::int64_t amount, std::int64_t divisor) {
  return amount / divisor + (amount % divisor > 0 ? 1 : 0);
}

/// Over literals, with no coefficient above the degree and no common divisor. It has the degree 0
/// if it always holds.
Inequality normalised(const WholeSide& side, std::vector<Inequalities::Summand>& summands) {
  std::int64_t lowest = 0;
  std::int64_t highest = 0;
  summands.clear();
  for (const auto& [variable, value] : side.values) {
    (value < 0 ? lowest : highest) += value;
    if (value != 0) summands.push_back({2 * variable + (value < 0 ? 1 : 0), std::abs(value)});
  }
  const auto degree_of = [&](std::int64_t least) {
    return std::clamp(least, lowest, highest + 1) - lowest;
  };
  const std::int64_t degree = degree_of(side.least);
  if (degree == 0 || summands.empty()) return {degree};
  std::int64_t divisor = 0;
  for (Inequalities::Summand& summand : summands) {
    summand.coefficient = std::min(summand.coefficient, degree);
    if (divisor != 1) divisor = std::gcd(divisor, summand.coefficient);
  }
  double total = 0;
  for (Inequalities::Summand& summand : summands)
    total += static_cast<double>(summand.coefficient /= divisor);
  std::sort(summands.begin(), summands.end(), [](const auto& a, const auto& b) {
    return std::pair(b.coefficient, a.code) < std::pair(a.coefficient, b.code);
  });
  const std::int64_t reduced = divided_up(degree, divisor);
  return {reduced, reduced - divided_up(degree_of(side.least - side.doubt), divisor),
          summands[0].coefficient, static_cast<double>(summands.size()) / total};
}

}  // namespace

Inequalities::Inequalities(const LinearRows& given, std::size_t variables, WorkLimit work_limit) {
  fill(given, variables, work_limit);
  if (variables <= kMostAllKept || is_impossible) return;
  Inequalities reduced;
  reduced.fixings = Fixings(*this, work_limit);
  if (!reduced.fixings.is_empty() && reduced.fill(given, reduced.fixings.free_count(), work_limit))
    *this = std::move(reduced);
}

bool Inequalities::fill(const LinearRows& given, std::size_t variables, WorkLimit work_limit) {
  bool is_settled = true;
  Jagged<Summand> clauses;
  WholeSide side;
  std::vector<Summand> own;
  const auto add_side = [&](std::size_t row, const std::optional<Number>& limit, int sign) {
    if (!limit) return;
    make_whole(given[row], *limit, given.tolerance(row, *limit), sign, side);
    if (!fixings.is_empty()) put_in(fixings, side);
    const Inequality inequality = normalised(side, own);
    is_settled = is_settled && (inequality.degree == 0 || !own.empty());
    if (inequality.degree == 0 || own.empty()) return;
    const bool is_clause = inequality.degree == 1 && inequality.doubt == 0;
    has_doubts = has_doubts || inequality.doubt > 0;
    if (!is_clause) rows.push_back(inequality);
    Jagged<Summand>& lists = is_clause ? clauses : summands;
    make_room(lists.items, own.size(), work_limit);
    lists.items.insert(lists.items.end(), own.begin(), own.end());
    lists.end_row();
  };
  for (const std::uint32_t row : given.canonical_order(work_limit)) {
    work_limit.count(20 + 20 * given[row].size());
    if (given[row].empty()) {
      is_impossible = is_impossible || !given.holds(row, {});
      continue;
    }
    add_side(row, given.limits(row).lower, 1);
    add_side(row, given.limits(row).upper, -1);
  }
  first_clause = rows.size();
  reserve_large(summands.items, summands.items.size() + clauses.items.size(), work_limit);
  for (std::size_t k = 0; k < clauses.size(); ++k) {
    work_limit.count(clauses[k].size());
    rows.push_back({.degree = 1, .largest = 1});
    summands.items.insert(summands.items.end(), clauses[k].begin(), clauses[k].end());
    summands.end_row();
  }
  clauses = {};
  columns = Jagged<Occurrence>::gathered(variables, work_limit, [&](const auto& put) {
    for (std::uint32_t row = 0, place = 0; row < size(); ++row) {
      for (const auto& [code, coefficient] : summands[row])
        put(code / 2, {row, place++, code % 2 == 0 ? coefficient : -coefficient});
    }
  });
  return is_settled;
}

std::int64_t Inequalities::surplus_at_zeros(std::size_t row) const {
  std::int64_t sum = 0;
  for (const auto& [code, coefficient] : summands[row]) sum += code % 2 * coefficient;
  return sum - rows[row].degree;
}

}  // namespace vlr::boolean
