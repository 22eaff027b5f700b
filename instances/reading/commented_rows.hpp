// A comment may be a row whose first label starts like one, or an entry that was taken out.
#pragma once

#include <functional>

#include "instances/reading/listing.hpp"

namespace vlr {

/// Counts in a warning the comments that declare nothing and that `is_a_row`.
void warn_of_commented_rows(Listing& listing, const Input& input,
                            const std::function<bool(const Comment&)>& is_a_row);

/// The same for a format whose entries are numbers.
void warn_of_commented_entries(Listing& listing, const Input& input);

/// The comment's text after its marks.
std::string_view body_of(const Comment& comment);

}  // namespace vlr
