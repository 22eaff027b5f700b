// What the LP and MPS formats both describe: a mixed-integer program. The readers collect one, and
// this decides whether it is a binary problem, and which.
#pragma once

#include <cmath>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "instances/reading/listing.hpp"
#include "instances/text/name_index.hpp"
#include "vlr/linear_rows.hpp"

namespace vlr {

/// Gurobi reads a bare number as the name of a variable, and so writes a constant with this one.
inline constexpr std::string_view kConstantVariable = "Constant";

/// Solvers write this, or more, for a bound that is none.
inline double bound_or_infinity(double bound) {
  return std::abs(bound) >= 1e20 ? bound * HUGE_VAL : bound;
}

/// `vlr` writes a range as two rows, and a row without limits with a huge one, since no form of
/// them is read by every solver. These start the titles of such rows.
inline constexpr std::string_view kUpperSideTitle = "~upper";
inline constexpr std::string_view kFreeRowTitle = "~free";

/// A variable that is absent from a product.
inline constexpr std::uint32_t kNobody = UINT32_MAX;

/// The text that its names come from must outlive it.
struct Program {
  struct Variable {
    std::string_view name;
    std::size_t line = 0;
    double lower = 0;
    double upper = HUGE_VAL;
    bool is_whole = false;
    bool is_binary = false;
  };
  struct Row {
    std::string_view name;
    std::size_t line = 0;
    Limits limits;
  };
  struct Entry {
    std::uint32_t row = 0;
    std::uint32_t variable = 0;
    Number value;
  };

  /// Variables are numbered as they first appear.
  std::uint32_t variable_named(std::string_view name, std::size_t line) {
    const auto [index, is_new] = indices.insert(name);
    if (!is_new) return index;
    make_room(variables, 1);
    variables.push_back({name, line});
    return index;
  }

  void add(const Entry& entry) {
    if (is_zero(entry.value)) return;
    make_room(entries, 1);
    entries.push_back(entry);
  }

  Sense sense = Sense::kMinimize;
  std::vector<Variable> variables;
  NameIndex indices;  ///< Of the variables.
  std::vector<Term> objective;
  std::vector<Row> rows;
  std::vector<Entry> entries;
  /// Of the rows that have any. Such a row may only define a variable that holds the objective.
  std::map<std::uint32_t, std::vector<Term>> products;
  /// If every row has one variable, they are taken as bounds, and a variable that they fix has no
  /// bit.
  bool takes_rows_as_bounds = false;
};

/// A QUBO if it has no rows, and otherwise a ConstrainedModel. A continuous variable that only
/// holds a row's slack or the objective is eliminated. Throws InputError for any other variable
/// that is neither binary nor fixed. `line` is the file's last.
Listing binary_problem_of(Program program, const Input& input, std::size_t line);

/// For the features of a format that no binary problem with linear rows has.
std::string not_supported(std::string_view feature);

}  // namespace vlr
