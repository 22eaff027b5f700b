#pragma once

#include "instances/reading/listing.hpp"

namespace vlr {

/// The problem that a file's entries pose, by its format, its comments and the user's word.
/// Throws InputError if these disagree, or leave two readings open.
Reading meaning_of(Listing listing, const Input& input);

}  // namespace vlr
