#pragma once

#include <optional>
#include <span>
#include <vector>

#include "vlr/model.hpp"

namespace vlr {

/// Sorts by the lower end, then the higher end, then the weight, in linear time. No term is turned
/// round.
void sort_by_ends(std::vector<Term>& terms);

enum class Addition {
  kExact,
  kRounded,  ///< Small parts may be lost. Some stored studies are of problems that were read so.
};

/// Replaces `weights` by their sum, or by as few as it takes to lose none of them: 1e20 and 7 stay.
void add_up(std::vector<Number>& weights, Addition addition = Addition::kExact);

/// The sum, over pairs of ends, of how far the terms of one model are from those of the other.
double distance_between(const Model& a, const Model& b);

/// Sorts, turns every term to i <= j, adds up those with the same ends, and drops zeros.
/// Returns the sum of what that rounds off.
double merge_terms(std::vector<Term>& terms, Addition addition = Addition::kExact);

/// Whole numbers of at most 53 bits in all, of which any sum or difference has the sign that it has
/// with the whole `weights`. Nothing if it finds none.
std::optional<std::vector<std::int64_t>> narrowed(std::span<const Number> weights);

}  // namespace vlr
