#pragma once

#include "instances/reading/listing.hpp"

namespace vlr {

/// The problem that a file's entries pose, by its format, its comments and the user's word.
/// Throws InputError if these disagree, or leave two readings open.
Reading meaning_of(Listing listing, const Input& input);

/// A step of that. It decides whether (u, v) and (v, u) are one edge of a graph or two, and in the
/// first case drops one of them. Throws an Ambiguity if the file does not show which. The same goes
/// for a list of couplings. In a QUBO or an Ising matrix they are two terms, unless the user says
/// otherwise.
void settle_mirrors(Listing& listing, const Input& input);

}  // namespace vlr
