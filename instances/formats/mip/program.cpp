#include "instances/formats/mip/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "instances/text/input_error.hpp"
#include "vlr/constrained_model.hpp"
#include "vlr/large_vectors.hpp"

namespace vlr {
namespace {

bool stands_for_a_constant(std::string_view name) {
  return name == kConstantVariable || name == "ONE_VAR_CONSTANT" || name == "__dummy";
}

/// `limit`, less `amount`.
void lower_by(std::optional<Number>& limit, const Number& amount) {
  if (limit) limit = plus(*limit, times(amount, -1));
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
  std::size_t row_count = 0;
  bool is_in_objective = false;
  bool is_range = false;
  std::uint32_t place = kNobody;  // In a solution. Without one, its value is `lower`.
};

class Settlement {
 public:
  Settlement(Program program, const Input& input) : program_(std::move(program)), input_(input) {
    program_.indices = {};
    std::erase_if(program_.objective, [](const Term& term) { return is_zero(term.weight); });
    sort_by_rows(program_.entries, program_.rows.size());
  }

  Listing settle(std::size_t last_line) {
    listing_.objective = Objective::kBinary;
    listing_.sense = program_.sense;
    listing_.warnings = std::move(program_.warnings);
    survey();
    place_variables();
    settle_objective(last_line);
    if (!has_rows_) return std::move(listing_);
    LinearRows rows = settled_rows();
    try {
      const Model objective(Objective::kBinary, std::move(listing_.terms), listing_.offset,
                            listing_.variables);
      listing_.problem =
          std::make_shared<ConstrainedModel>(objective.with_sense(program_.sense), std::move(rows));
    } catch (const std::invalid_argument& error) {
      throw InputError(input_.document.name(), last_line, error.what());
    }
    return std::move(listing_);
  }

 private:
  using Entries = std::span<const Program::Entry>;

  template <class Visit>
  void for_each_row(Visit visit) const {
    auto end = program_.entries.begin();
    for (std::uint32_t row = 0; row < program_.rows.size(); ++row) {
      const auto begin = end;
      while (end != program_.entries.end() && end->row == row) ++end;
      visit(program_.rows[row], Entries(begin, end));
    }
  }

  /// Of a variable, by its own bounds.
  static std::pair<double, double> range_of(const Program::Variable& variable, double lower,
                                            double upper) {
    if (!variable.is_whole) return {lower, upper};
    return {std::ceil(variable.is_binary ? std::max(lower, 0.0) : lower),
            std::floor(variable.is_binary ? std::min(upper, 1.0) : upper)};
  }

  void survey() {
    reserve_large(fates_, program_.variables.size());
    for (const Program::Variable& variable : program_.variables)
      fates_.push_back({variable.lower, variable.upper});
    for (const Term& term : program_.objective) {
      for (const std::uint32_t end : {term.i, term.j}) {
        if (end != kNobody) fates_[end].is_in_objective = true;
      }
    }
    for_each_row([&](const Program::Row& row, Entries entries) {
      if (entries.size() == 1) return take_as_a_bound(row, entries[0]);
      has_rows_ = has_rows_ || row.limits.lower || row.limits.upper;
      for (const Program::Entry& entry : entries) ++fates_[entry.variable].row_count;
    });
    for (std::size_t k = 0; k < fates_.size(); ++k) {
      const Program::Variable& variable = program_.variables[k];
      Fate& fate = fates_[k];
      std::tie(fate.lower, fate.upper) = range_of(variable, fate.lower, fate.upper);
      // Rows that leave a bit no value make the model infeasible.
      has_rows_ = has_rows_ || (fate.lower > fate.upper && is_a_bit(variable));
      // CPLEX and Gurobi write a range as an equation with such a variable.
      fate.is_range = variable.name.starts_with("Rg") && !variable.is_whole &&
                      !fate.is_in_objective && fate.row_count == 1 && fate.lower < fate.upper;
    }
  }

  void take_as_a_bound(const Program::Row& row, const Program::Entry& entry) {
    const double factor = to_double(entry.value);
    Fate& fate = fates_[entry.variable];
    const auto& lower = factor > 0 ? row.limits.lower : row.limits.upper;
    const auto& upper = factor > 0 ? row.limits.upper : row.limits.lower;
    if (lower) fate.lower = std::max(fate.lower, to_double(*lower) / factor);
    if (upper) fate.upper = std::min(fate.upper, to_double(*upper) / factor);
    has_rows_ = has_rows_ || (!program_.takes_rows_as_bounds && (lower || upper) &&
                              program_.variables[entry.variable].is_whole);
  }

  static bool is_a_bit(const Program::Variable& variable) {
    const auto [lower, upper] = range_of(variable, variable.lower, variable.upper);
    return variable.is_whole && 0 <= lower && lower <= upper && upper <= 1;
  }

  /// Beside rows, a binary variable keeps its bit even if it is fixed.
  [[nodiscard]] bool has_a_bit(const Program::Variable& variable, const Fate& fate) const {
    if (variable.is_whole && fate.lower == 0 && fate.upper == 1) return true;
    if (has_rows_ && is_a_bit(variable)) return true;
    const bool is_used = fate.is_in_objective || fate.row_count > 0;
    if (fate.lower == fate.upper || fate.is_range || (!is_used && fate.lower < fate.upper))
      return false;
    throw InputError(
        input_.document.name(), variable.line,
        fmt::format("the variable {} {}", excerpt(variable.name),
                    fate.lower > fate.upper
                        ? "has no value within its bounds"
                        : fmt::format("is not binary but {}, and vlr solves only binary problems",
                                      variable.is_whole ? "a general integer" : "continuous")));
  }

  void place_variables() {
    std::size_t left_out = 0;
    reserve_large(listing_.labels, fates_.size());
    for (std::size_t k = 0; k < fates_.size(); ++k) {
      const Program::Variable& variable = program_.variables[k];
      if (has_a_bit(variable, fates_[k])) {
        fates_[k].place = static_cast<std::uint32_t>(listing_.labels.size());
        listing_.labels.emplace_back(variable.name);
      } else if (!fates_[k].is_range && !stands_for_a_constant(variable.name)) {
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
      for (std::uint32_t* end : {&term.i, &term.j}) {
        if (*end == kNobody) continue;
        const Fate& fate = fates_[*end];
        if (fate.place == kNobody) term.weight = times(term.weight, whole_if_it_is(fate.lower));
        *end = fate.place;
      }
      const std::uint32_t low = std::min(term.i, term.j);
      const std::uint32_t high = std::max(term.i, term.j);
      if (low == kNobody) constants.push_back(term.weight);
      if (low != kNobody)
        listing_.terms.push_back({low, high == kNobody ? low : high, term.weight});
    }
    merge_terms(listing_.terms, Addition::kExact);
    add_up(constants, Addition::kExact);
    if (constants.size() > 1) {
      throw InputError(input_.document.name(), last_line,
                       "the constants differ too much in size to be added up");
    }
    listing_.offset = constants[0];
  }

  void add_row(LinearRows& rows, const Program::Row& row,
               std::span<const Coefficient> coefficients) const {
    try {
      rows.add(coefficients, row.limits, row.name);
    } catch (const std::invalid_argument& error) {
      throw InputError(input_.document.name(), row.line, error.what());
    }
  }

  LinearRows settled_rows() const {
    LinearRows rows;
    std::vector<Coefficient> coefficients;
    for_each_row([&](Program::Row row, Entries entries) {
      if (!row.limits.lower && !row.limits.upper) return;
      if (entries.size() == 1 && fates_[entries[0].variable].place == kNobody) return;
      coefficients.clear();
      for (const auto& [ignored, variable, value] : entries) {
        const Fate& fate = fates_[variable];
        if (fate.place != kNobody) {
          coefficients.push_back({fate.place, value});
          continue;
        }
        const bool rises = to_double(value) > 0;
        lower_by(row.limits.lower, times(value, whole_if_it_is(rises ? fate.upper : fate.lower)));
        lower_by(row.limits.upper, times(value, whole_if_it_is(rises ? fate.lower : fate.upper)));
      }
      add_row(rows, row, coefficients);
    });
    for (std::size_t k = 0; k < fates_.size(); ++k) {
      const Program::Variable& variable = program_.variables[k];
      const auto [lower, upper] = range_of(variable, variable.lower, variable.upper);
      if (fates_[k].place == kNobody || lower != upper) continue;
      const std::string name = fmt::format("the bounds of {}", variable.name);
      add_row(rows, {name, variable.line, Limits::equal_to(lower)},
              std::array{Coefficient{fates_[k].place, 1}});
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

std::uint32_t Program::variable_named(std::string_view name, std::size_t line) {
  const auto [index, is_new] = indices.insert(name);
  if (!is_new) return index;
  make_room(variables, 1);
  variables.push_back({name, line});
  return index;
}

void Program::add(const Entry& entry) {
  if (is_zero(entry.value)) return;
  make_room(entries, 1);
  entries.push_back(entry);
}

Listing binary_problem_of(Program program, const Input& input, std::size_t line) {
  return Settlement(std::move(program), input).settle(line);
}

std::string not_supported(std::string_view feature) {
  return fmt::format("{} are not supported; vlr takes binary variables and linear rows", feature);
}

}  // namespace vlr
