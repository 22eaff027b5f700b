// What a table's columns hold, by their names and cells. In a name, case, punctuation, units in
// brackets and Neo4j's types make no difference.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "instances/text/words.hpp"

namespace vlr {

struct EndColumns {
  std::size_t from = 0;
  std::size_t to = 1;
  /// How surely the names mean the ends of an edge.
  enum { kFaint, kUsual, kCertain } sureness = kFaint;
};

/// The two names that differ as those of an edge's ends do: `source` and `target`, `u` and `v`,
/// `:START_ID` and `:END_ID`, `gene1` and `gene2`.
std::optional<EndColumns> find_ends(const std::vector<std::string>& names);

enum class Role {
  kWeight,          ///< It is called that.
  kLikelyWeight,    ///< `w`, `value` or `cost`.
  kPossibleWeight,  ///< Such as `distance`, `count` or `bias`.
  kUnknown,
  kDoubtful,  ///< No end, but perhaps an amount: `time` or `class_size`.
  kNoWeight,  ///< Such as an id, a type or a date.
  kIndex,     ///< The numbers that pandas or R give to the rows.
};
Role role_of(std::string_view name);

/// Is it a number, perhaps with a unit or a currency, as in `5 km`, `$5` or `USD 5`?
bool is_a_quantity(std::string_view cell);
/// Is it a quantity that is no date and no time since 1970, in a column that may hold those?
bool may_be_a_weight(std::string_view cell, Role role);
/// Such as `NA`, `null` or a spreadsheet's `#DIV/0!`.
bool marks_a_missing_value(std::string_view cell);
/// The same but for an infinity, which --missing does not replace.
inline bool stands_for_a_gap(std::string_view cell) {
  return !cell.empty() && (cell.back() < '0' || cell.back() > '9') && marks_a_missing_value(cell) &&
         !lower_case(cell).ends_with("inf");
}

/// The first of `items` that is called `name`, or else the first that is so but for its case.
template <class NameOf = std::identity>
auto find_name(const auto& items, std::string_view name, NameOf name_of = {}) {
  const auto found = std::ranges::find(items, name, name_of);
  const auto is_alike = [&](std::string_view own) { return lower_case(own) == lower_case(name); };
  return found != items.end() ? found : std::ranges::find_if(items, is_alike, name_of);
}

/// Do they speak of ends or of a weight, as the names of a matrix would not?
bool names_a_list(const std::vector<std::string>& names);

}  // namespace vlr
