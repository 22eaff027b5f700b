#pragma once

#include "instances/tables/heading.hpp"

namespace vlr {

/// For a list whose columns are taken by place, from the edge `first` on. Throws an InputError that
/// names the settling flag if the numbers suggest another reading: a line of sizes or of pandas'
/// column numbers, an index column, times for weights, measurements for labels, or fields.
void refuse_ambiguous_list(const Rows& first, const Heading& heading, const Input& input);

}  // namespace vlr
