#pragma once

#include "instances/tables/columns.hpp"

namespace vlr {

/// Throws an Ambiguity if a comment below the line `above` may be a row of the list, whose first
/// label starts like a comment, as a hashtag does. `first` is at the list's first row.
void refuse_commented_rows(const Reading& list, const Rows& first, const Columns& columns,
                           std::size_t above, const Document& document);

}  // namespace vlr
