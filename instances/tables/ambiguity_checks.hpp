// A list without names for its columns is read by place: two ends and a weight. These refuse it,
// with an Ambiguity, if its first rows do not look like that. `first` is at its first entry.
#pragma once

#include "instances/tables/rows.hpp"

namespace vlr {

/// For a first row `0,1,2`, which is also what pandas calls columns without names.
void refuse_column_numbers(const Rows& first);

/// For columns that may hold something else. With `has_linear_rows`, a row of two fields is a
/// variable and its weight.
void refuse_ambiguous_columns(const Rows& first, bool may_be_a_header, bool has_linear_rows);

}  // namespace vlr
