#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "instances/tables/heading.hpp"

namespace vlr {

/// Where a list keeps the parts of an edge. Places count from 0.
struct Columns {
  std::size_t from = 0;
  std::size_t to = 1;
  std::optional<std::size_t> weight = 2;
  std::size_t width = 3;  ///< No row may be wider.
  /// The key of the weight in a row's dictionary: empty for none, and unset to go by the names.
  std::optional<std::string> attribute;
  bool is_by_place = true;  ///< Neither a name nor the user said so.
};

/// By --columns, else by the names, else by place. `first` is the first edge. Throws InputError if
/// the names leave a choice.
Columns choose_columns(const Heading& heading, const Rows& first, const Input& input);

/// A column by its name in quotes, or else by its place from 1.
std::string column_text(const Heading& heading, std::size_t column);

// ambiguity_checks.cpp refuses a list, with an Ambiguity, if it may be something else than two ends
// and a weight a row. `first` is at its first entry.

/// For a first row `0,1,2`, which is also what pandas calls columns without names.
void refuse_column_numbers(const Rows& first);

/// For columns without names, judged by the first rows. With `has_linear_rows`, a row of two fields
/// is a variable and its weight.
void refuse_ambiguous_columns(const Rows& first, bool may_be_a_header, bool has_linear_rows);

/// For a comment below the line `above` that may be a row, whose first label starts as a hashtag
/// does.
void refuse_commented_rows(const Reading& list, const Rows& first, const Columns& columns,
                           std::size_t above, const Document& document);

}  // namespace vlr
