// These refuse a list, with an Ambiguity, if it may be something else than two ends and a weight a
// row. `first` is at its first entry.
#pragma once

#include "instances/tables/columns.hpp"

namespace vlr {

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
