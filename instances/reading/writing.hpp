// What the writers share.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "instances/text/output.hpp"
#include "vlr/model.hpp"

namespace vlr {

/// For a format that holds any problem: the comments that declarations.hpp reads back.
void declare_problem(const Model& model, char comment_mark, Output& output);

/// A line `i j weight` for each term, and one of weight 0 for each variable that no term names.
void write_triples(const Model& model, std::string (*spell)(const Number&), Output& output);

/// The neighbours of each variable, in order, with their weights. A linear term is a loop.
std::vector<std::vector<std::pair<std::uint32_t, Number>>> rows_of(const Model& model);

/// Calls `visit(weight, is_last_of_row)` for each cell of the matrix, row by row. A graph's is
/// symmetric, and any other is upper triangular.
void for_each_cell(const Model& model, const std::function<void(const Number&, bool)>& visit);

}  // namespace vlr
