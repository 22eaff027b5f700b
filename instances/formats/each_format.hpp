// What the table in formats.cpp lists, and what the formats share. docs/reference/formats.md
// describes them.
#pragma once

#include "instances/formats/formats.hpp"

namespace vlr {

Detector is_gset_file, is_qs, is_orlib, is_dimacs, is_qbsolv, is_wcnf, is_poly, is_black_box_stub,
    is_opb, is_dimod_coo, is_json, is_matrix_market, is_matrix, is_scipy_print, is_npy, is_metis,
    is_lp, is_mps, is_h_j, is_declared_edge_list, is_edge_list;

Reader read_gset, read_mqlib_qubo, read_biqmac_qubo, read_orlib, read_dimacs, read_qbsolv,
    read_wcnf, read_poly, read_black_box_stub, read_opb, read_dimod_coo, read_dimod_json,
    read_matrix_market, read_matrix, read_scipy_print, read_npy, read_metis, read_lp, read_mps,
    read_h_j, read_edge_list;

ModelWriter write_counted, write_qs, write_dimacs, write_qbsolv, write_dimod_coo, write_dimod_json,
    write_matrix_market, write_matrix, write_npy, write_metis, write_lp, write_edge_list;

ProblemWriter write_wcnf, write_poly, write_black_box_stub, write_lp_with_rows;

/// These throw an InputError that names the kind of file and how to export it, if it is a binary or
/// a text file that people bring and that is no instance that we read.
void refuse_foreign_bytes(const Input& input);
void refuse_foreign_text(const Input& input);

/// The word after the `p` of a line `p ...` that comes before the data, or nothing.
std::string declared_problem(Document& document);
bool opens_like_lp(const Lines& lines);
/// As the first line of an LP file, it says that a row of one variable is no bound.
inline constexpr std::string_view kLpKeepsRows = "\\ vlr-problem: constrained";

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
