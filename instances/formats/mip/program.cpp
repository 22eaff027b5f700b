#include "instances/formats/mip/program.hpp"

#include <numeric>

#include "instances/reading/declarations.hpp"
#include "vlr/constrained_model.hpp"

namespace vlr {
namespace {

bool stands_for_a_constant(std::string_view name) {
  return name == kConstantVariable || name == "ONE_VAR_CONSTANT" || name == "__dummy";
}

/// Would a row of these terms hold, with all its variables at `bit`?
bool would_hold(std::span<const Number> terms, const Limits& limits, bool bit = true) {
  std::vector<Coefficient> row;
  Bits solution(terms.size());
  for (std::uint32_t k = 0; k < terms.size(); ++k) {
    row.push_back({k, terms[k]});
    solution.set(k, bit);
  }
  LinearRows rows;
  rows.add(row, limits);
  return rows.holds(0, solution);
}

/// Does a row of one variable hold at this value of it?
bool allows(const Number& factor, const Limits& limits, double value) {
  return would_hold(std::array{value == 0 ? factor : times(factor, whole_if_it_is(value))}, limits,
                    value != 0);
}

/// The lower bound (`side` 1) or the upper one (-1) that `limit` puts on a variable times `factor`.
/// For a whole variable it is the last value at which that row holds.
double bound_by(const Number& factor, const Number& limit, int side, bool is_whole) {
  const double quotient = to_double(limit) / to_double(factor);
  const double nearest = std::round(quotient);
  if (!(std::abs(quotient) < 0x1p53) || (quotient == nearest && factor == Number(1)))
    return quotient;
  if (!is_whole)
    return std::abs(quotient - nearest) <= 1e-15 * std::abs(nearest) ? nearest : quotient;
  const bool is_lower = side * to_double(factor) > 0;
  const Limits limits = is_lower ? Limits::at_least(limit) : Limits::at_most(limit);
  return allows(factor, limits, nearest) ? nearest : nearest + side;
}

/// Adds them up with as little rounding as it can.
Number total_of(std::vector<Number> parts) {
  add_up(parts);
  return std::accumulate(parts.begin(), parts.end(), Number(0), plus);
}

/// The limits of a row for its other `coefficients`, once the `fixed` terms are taken out.
Limits without(std::span<const Number> fixed, const Limits& given,
               std::span<const Coefficient> coefficients) {
  double smallest = HUGE_VAL;
  double total = 0;
  for (const Coefficient& entry : coefficients) {
    smallest = std::min(smallest, std::abs(to_double(entry.value)));
    total += std::abs(to_double(entry.value));
  }
  Limits limits = given;
  for (const auto& [limit, outwards] : {std::pair(&limits.lower, -1), {&limits.upper, 1}}) {
    if (!*limit || std::isinf(to_double(**limit))) continue;
    std::vector<Number> parts = {**limit};
    double rounding = rounding_of(**limit);
    for (const Number& term : fixed) {
      parts.push_back(times(term, -1));
      rounding += rounding_of(term);
    }
    *limit = total_of(parts);
    parts.push_back(times(**limit, -1));
    if (std::abs(to_double(**limit)) <= total &&
        std::abs(to_double(total_of(parts))) > smallest / 10)
      throw std::invalid_argument(
          "the row's limit is lost beside its fixed terms; scale them down");
    // The row's own tolerance knows nothing of the large numbers that cancelled.
    if (!coefficients.empty() && rounding > 1e-7 * std::min(smallest, 1.0))
      *limit = plus(**limit, outwards * std::min(rounding, smallest / 10));
  }
  if (!coefficients.empty()) return limits;
  const bool holds = would_hold(fixed, given);
  return holds == would_hold({}, limits) ? limits : Limits::at_least(holds ? 0 : 1);
}

/// By counting, so each row keeps its order.
void sort_by_rows(std::vector<Program::Entry>& entries, std::size_t rows) {
  if (std::ranges::is_sorted(entries, {}, &Program::Entry::row)) return;
  std::vector<std::size_t> next(rows + 1);
  for (const Program::Entry& entry : entries) ++next[entry.row + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Program::Entry> sorted;
  assign_zeros(sorted, entries.size());
  for (const Program::Entry& entry : entries) sorted[next[entry.row]++] = entry;
  entries = std::move(sorted);
}

/// What becomes of a variable of the file.
struct Fate {
  double lower = 0;  // With the rows that have it alone.
  double upper = 0;
  Number cost = 0;
  std::uint32_t row_count = 0;
  std::uint32_t place = kNobody;  // In a solution. Without one, its value is `lower`.
  bool is_in_objective = false;
  bool is_in_a_product = false;
  bool is_eliminated = false;

  /// The least and the most that it can be, times `factor`.
  [[nodiscard]] std::pair<Number, Number> range_times(const Number& factor) const {
    const std::pair ends = {times(factor, whole_if_it_is(lower)),
                            times(factor, whole_if_it_is(upper))};
    return to_double(factor) > 0 ? ends : std::pair(ends.second, ends.first);
  }
};

class Settlement {
 public:
  Settlement(Program program, const Input& input) : program_(std::move(program)), input_(input) {
    program_.indices = {};
    const auto is_idle = [](const Term& term) { return is_zero(term.weight); };
    std::erase_if(program_.objective, is_idle);
    for (auto& [row, products] : program_.products) std::erase_if(products, is_idle);
    std::erase_if(program_.products, [](const auto& row) { return row.second.empty(); });
    sort_by_rows(program_.entries, program_.rows.size());
  }

  Listing settle(std::size_t last_line) {
    listing_.objective = Objective::kBinary;
    listing_.sense = program_.sense;
    survey();
    settle_bounds();
    for_each_row([&](Program::Row& row, Entries entries, Products products) {
      if (entries.size() == 1 && products.empty()) return;
      eliminate_from(row, entries, products);
      has_rows_ = has_rows_ || row.limits.lower || row.limits.upper;
    });
    place_variables();
    settle_objective(last_line);
    if (!has_rows_) return std::move(listing_);
    if (const Declarations declared = declarations_of(input_.document);
        declared.offset || declared.scale || declared.sense)
      input_.fail(*declared.lines.begin(),
                  "beside rows, the objective's constant, scale and sense may not be in a comment");
    const Model objective(Objective::kBinary, std::move(listing_.terms), listing_.offset,
                          listing_.variables);
    listing_.problem =
        std::make_shared<ConstrainedModel>(objective.with_sense(program_.sense), settled_rows());
    return std::move(listing_);
  }

 private:
  using Entries = std::span<const Program::Entry>;
  using Products = std::span<const Term>;

  /// Passes over the rows without limits, and gives a row's line to what it throws.
  template <class Visit>
  void for_each_row(Visit visit) {
    auto end = program_.entries.begin();
    for (std::uint32_t k = 0; k < program_.rows.size(); ++k) {
      const auto begin = end;
      while (end != program_.entries.end() && end->row == k) ++end;
      Program::Row& row = program_.rows[k];
      if (!row.limits.lower && !row.limits.upper) continue;
      const auto products = program_.products.find(k);
      try {
        visit(row, Entries(begin, end),
              products == program_.products.end() ? Products() : products->second);
      } catch (const std::invalid_argument& error) {
        throw InputError(input_.document.name(), row.line, error.what());
      }
    }
  }

  void survey() {
    reserve_large(fates_, program_.variables.size());
    for (Program::Variable& variable : program_.variables) {
      auto& [name, line, lower, upper, is_whole, is_binary] = variable;
      lower = bound_by(1, is_binary ? std::max(lower, 0.0) : lower, 1, is_whole);
      upper = bound_by(1, is_binary ? std::min(upper, 1.0) : upper, -1, is_whole);
      if (lower > upper && std::isfinite(lower - upper) && allows(1, Limits::at_most(upper), lower))
        upper = lower;
      fates_.push_back({lower, upper});
    }
    for (const auto& [i, j, weight] : program_.objective) {
      if (i == kNobody) continue;
      fates_[i].is_in_objective = true;
      if (j == kNobody) fates_[i].cost = plus(fates_[i].cost, weight);
      if (j != kNobody) fates_[j].is_in_a_product = fates_[i].is_in_a_product = true;
    }
    for_each_row([&](const Program::Row& row, Entries entries, Products products) {
      if (entries.size() == 1 && products.empty()) return take_as_a_bound(row, entries[0]);
      for (const Program::Entry& entry : entries) ++fates_[entry.variable].row_count;
      for (const Term& term : products)
        fates_[term.i].is_in_a_product = fates_[term.j].is_in_a_product = true;
    });
  }

  void take_as_a_bound(const Program::Row& row, const Program::Entry& entry) {
    const bool is_whole = program_.variables[entry.variable].is_whole;
    Fate& fate = fates_[entry.variable];
    const auto& lower = to_double(entry.value) > 0 ? row.limits.lower : row.limits.upper;
    const auto& upper = to_double(entry.value) > 0 ? row.limits.upper : row.limits.lower;
    if (lower) fate.lower = std::max(fate.lower, bound_by(entry.value, *lower, 1, is_whole));
    if (upper) fate.upper = std::min(fate.upper, bound_by(entry.value, *upper, -1, is_whole));
    has_rows_ = has_rows_ || (!program_.takes_rows_as_bounds && is_whole);
  }

  /// Where rows make a variable's bounds cross, it may still have a value within their tolerance.
  void settle_bounds() {
    std::map<std::uint32_t, double> values;
    for (std::uint32_t k = 0; k < fates_.size(); ++k) {
      const Program::Variable& variable = program_.variables[k];
      if (fates_[k].lower <= fates_[k].upper || variable.lower > variable.upper) continue;
      // Rows that leave a bit no value make the model infeasible.
      has_rows_ = has_rows_ || is_a_bit(variable);
      if (!variable.is_whole) values[k] = std::min(fates_[k].lower, variable.upper);
    }
    if (values.empty()) return;
    for_each_row([&](const Program::Row& row, Entries entries, Products products) {
      if (entries.size() != 1 || !products.empty()) return;
      const auto value = values.find(entries[0].variable);
      if (value != values.end() && !allows(entries[0].value, row.limits, value->second))
        values.erase(value);
    });
    for (const auto& [k, value] : values) fates_[k].lower = fates_[k].upper = value;
  }

  /// Takes out the continuous variables that no other row has: any number of slacks, as solvers
  /// write a range, and one that is in the objective.
  void eliminate_from(Program::Row& row, Entries entries, Products products) {
    const Program::Entry* holder = nullptr;
    for (const Program::Entry& entry : entries) {
      const Fate& fate = fates_[entry.variable];
      if (program_.variables[entry.variable].is_whole || fate.lower >= fate.upper ||
          fate.row_count > 1 || fate.is_in_a_product)
        continue;
      is_zero(fate.cost) ? project_out(entry, row.limits) : void(holder = &entry);
    }
    if (holder == nullptr && products.empty()) return;
    const std::pair<double, double> rest = range_of(entries, products, holder);
    if (holder != nullptr && substitute(*holder, row.limits, entries, products, rest))
      project_out(*holder, row.limits);
    if (products.empty()) return;
    const auto [lower, upper] = std::exchange(row.limits, {});
    if (holder == nullptr || !fates_[holder->variable].is_eliminated ||
        (lower && to_double(*lower) > rest.first) || (upper && to_double(*upper) < rest.second))
      throw std::invalid_argument(not_supported("quadratic rows"));
  }

  /// The rest of the row may then be whatever some value of this variable makes up for.
  void project_out(const Program::Entry& entry, Limits& limits) {
    const auto [least, most] = fates_[entry.variable].range_times(entry.value);
    for (const auto& [limit, amount] : {std::pair(&limits.lower, most), {&limits.upper, least}}) {
      if (*limit) *limit = plus(**limit, times(amount, -1));
      if (std::isinf(to_double(amount))) limit->reset();
    }
    fates_[entry.variable].is_eliminated = true;
  }

  /// The least and the most that a row can add up to without `holder` and its slacks.
  std::pair<double, double> range_of(Entries entries, Products products,
                                     const Program::Entry* holder) const {
    std::pair<double, double> range;
    for (const Program::Entry& entry : entries) {
      if (&entry == holder || fates_[entry.variable].is_eliminated) continue;
      const auto [least, most] = fates_[entry.variable].range_times(entry.value);
      range = {range.first + to_double(least), range.second + to_double(most)};
    }
    for (const auto& [i, j, weight] : products) {
      // Each of the two is a bit or is fixed, or else the file is refused.
      const double low = to_double(weight) * fates_[i].lower * fates_[j].lower;
      const double high = to_double(weight) * fates_[i].upper * fates_[j].upper;
      range = {range.first + std::min(low, high), range.second + std::max(low, high)};
    }
    return range;
  }

  /// The objective drives `holder` against one limit of its row, which makes it a sum of the other
  /// terms. False if there is no such limit, or if its own bound may stop it first.
  bool substitute(const Program::Entry& holder, const Limits& limits, Entries entries,
                  Products products, std::pair<double, double> rest) {
    const Fate& fate = fates_[holder.variable];
    const bool rises = ((to_double(fate.cost) > 0) == (to_double(holder.value) > 0)) ==
                       (input_.sense.value_or(program_.sense) == Sense::kMaximize);
    const std::optional<Number>& limit = rises ? limits.upper : limits.lower;
    if (!limit || std::isinf(bound_or_infinity(to_double(*limit)))) return false;
    const auto [least, most] = fate.range_times(holder.value);
    const bool may_stop = rises ? to_double(*limit) - rest.first > to_double(most)
                                : to_double(*limit) - rest.second < to_double(least);
    if (may_stop && limits.lower != limits.upper) return false;
    const auto add = [&](std::uint32_t i, std::uint32_t j, const Number& weight) {
      const Number product = times(weight, times(fate.cost, -1));
      const double divisor = to_double(holder.value);
      program_.objective.push_back({i, j,
                                    std::abs(divisor) == 1
                                        ? times(product, holder.value)
                                        : whole_if_it_is(to_double(product) / divisor)});
    };
    add(kNobody, kNobody, times(*limit, -1));
    for (const Program::Entry& entry : entries) add(entry.variable, kNobody, entry.value);
    for (const auto& [i, j, weight] : products) add(i, j, weight);
    return true;
  }

  static bool is_a_bit(const Program::Variable& variable) {
    return variable.is_whole && 0 <= variable.lower && variable.lower <= variable.upper &&
           variable.upper <= 1;
  }

  /// Beside rows, a binary variable keeps its bit even if it is fixed.
  [[nodiscard]] bool has_a_bit(const Program::Variable& variable, const Fate& fate) const {
    if (variable.is_whole && fate.lower == 0 && fate.upper == 1) return true;
    if (has_rows_ && is_a_bit(variable)) return true;
    const bool is_used = fate.is_in_objective || fate.is_in_a_product || fate.row_count > 0;
    if (fate.lower == fate.upper || fate.is_eliminated || (!is_used && fate.lower < fate.upper))
      return false;
    input_.fail(variable.line, "the variable {} {}", excerpt(variable.name),
                fate.lower > fate.upper
                    ? "has no value within its bounds"
                    : fmt::format("is not binary but {}, and vlr solves only binary problems",
                                  variable.is_whole ? "a general integer" : "continuous"));
  }

  void place_variables() {
    std::size_t left_out = 0;
    reserve_large(listing_.labels, fates_.size());
    for (std::size_t k = 0; k < fates_.size(); ++k) {
      const Program::Variable& variable = program_.variables[k];
      if (has_a_bit(variable, fates_[k])) {
        fates_[k].place = static_cast<std::uint32_t>(listing_.labels.size());
        listing_.labels.emplace_back(variable.name);
      } else if (!fates_[k].is_eliminated && !stands_for_a_constant(variable.name)) {
        ++left_out;
      }
      if (fates_[k].place == kNobody) listing_.left_out.emplace_back(variable.name);
    }
    listing_.variables = listing_.labels.size();
    if (left_out == 0) return;
    listing_.warnings.push_back(
        fmt::format("{} variables are fixed by their bounds, or are unused and not binary, and are "
                    "no part of a solution",
                    left_out));
  }

  /// Puts the value of each variable without a bit into the terms.
  void settle_objective(std::size_t last_line) {
    std::vector<Number> constants = {0};
    reserve_large(listing_.terms, program_.objective.size());
    for (Term term : std::exchange(program_.objective, {})) {
      if (term.i != kNobody && fates_[term.i].is_eliminated) continue;
      for (std::uint32_t* end : {&term.i, &term.j}) {
        if (*end == kNobody) continue;
        const Fate& fate = fates_[*end];
        if (fate.place == kNobody) term.weight = times(term.weight, whole_if_it_is(fate.lower));
        *end = fate.place;
      }
      const auto [low, high] = std::minmax(term.i, term.j);
      low == kNobody ? constants.push_back(term.weight)
                     : listing_.terms.push_back({low, high == kNobody ? low : high, term.weight});
    }
    merge_terms(listing_.terms);
    add_up(constants);
    if (constants.size() > 1) {
      input_.fail(last_line, "the constants differ too much in size to be added up");
    }
    listing_.offset = constants[0];
  }

  LinearRows settled_rows() {
    LinearRows rows;
    std::vector<Coefficient> coefficients;
    std::vector<Number> fixed;
    for_each_row([&](const Program::Row& row, Entries entries, Products /*products*/) {
      if (entries.size() == 1 && fates_[entries[0].variable].place == kNobody) return;
      coefficients.clear();
      fixed.clear();
      for (const auto& [ignored, variable, value] : entries) {
        const Fate& fate = fates_[variable];
        if (fate.place != kNobody) {
          coefficients.push_back({fate.place, value});
        } else if (!fate.is_eliminated && fate.lower != 0) {
          fixed.push_back(times(value, whole_if_it_is(fate.lower)));
        }
      }
      rows.add(coefficients, fixed.empty() ? row.limits : without(fixed, row.limits, coefficients),
               row.name);
    });
    for (std::size_t k = 0; k < fates_.size(); ++k) {
      const Program::Variable& variable = program_.variables[k];
      if (fates_[k].place == kNobody || variable.lower != variable.upper) continue;
      rows.add({{fates_[k].place, 1}}, Limits::equal_to(variable.lower),
               fmt::format("the bounds of {}", variable.name));
    }
    return rows;
  }

  Program program_;
  const Input& input_;
  std::vector<Fate> fates_;
  bool has_rows_ = false;
  Listing listing_;
};

}  // namespace

Listing binary_problem_of(Program program, const Input& input, std::size_t line) {
  try {
    return Settlement(std::move(program), input).settle(line);
  } catch (const std::invalid_argument& error) {
    throw InputError(input.document.name(), line, error.what());
  }
}

std::string not_supported(std::string_view feature) {
  return fmt::format("{} are not supported; vlr takes binary variables and linear rows", feature);
}

}  // namespace vlr
