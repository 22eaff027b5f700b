// What the table in formats.cpp lists, by source file. docs/reference/formats.md describes the
// formats.
#pragma once

#include "instances/formats/formats.hpp"

namespace vlr {

/// These throw an InputError that names the kind of file and how to export it, if it is a binary or
/// a text file that people bring and that is no instance that we read.
void refuse_foreign_bytes(const Input& input);
void refuse_foreign_text(const Input& input);

bool is_gset_file(const Input& input);
bool is_qs(const Input& input);
bool is_orlib(const Input& input);
Listing read_gset(const Input& input);
Listing read_mqlib_qubo(const Input& input);
Listing read_biqmac_qubo(const Input& input);
Listing read_orlib(const Input& input);
void write_counted(const Draft& draft, Output& output);
void write_qs(const Draft& draft, Output& output);

/// The word after the `p` of a line `p ...` that comes before the data, or nothing.
std::string declared_problem(Document& document);
bool is_dimacs(const Input& input);
bool is_qbsolv(const Input& input);
Listing read_dimacs(const Input& input);
Listing read_qbsolv(const Input& input);
void write_dimacs(const Draft& draft, Output& output);
void write_qbsolv(const Draft& draft, Output& output);

bool is_wcnf(const Input& input);
bool is_poly(const Input& input);
Listing read_wcnf(const Input& input);
Listing read_poly(const Input& input);
bool write_wcnf(const AnyProblem& problem, Output* output);
bool write_poly(const AnyProblem& problem, Output* output);

bool is_black_box_stub(const Input& input);
Listing read_black_box_stub(const Input& input);
bool write_black_box_stub(const AnyProblem& problem, Output* output);

bool is_opb(const Input& input);
Listing read_opb(const Input& input);

bool is_dimod_coo(const Input& input);
Listing read_dimod_coo(const Input& input);
void write_dimod_coo(const Draft& draft, Output& output);

bool is_json(const Input& input);
Listing read_dimod_json(const Input& input);
void write_dimod_json(const Draft& draft, Output& output);

bool is_matrix_market(const Input& input);
Listing read_matrix_market(const Input& input);
void write_matrix_market(const Draft& draft, Output& output);

bool is_matrix(const Input& input);
bool is_scipy_print(const Input& input);
Listing read_matrix(const Input& input);
Listing read_scipy_print(const Input& input);
void write_matrix(const Draft& draft, Output& output);

bool is_npy(const Input& input);
Listing read_npy(const Input& input);
void write_npy(const Draft& draft, Output& output);

bool is_metis(const Input& input);
Listing read_metis(const Input& input);
void write_metis(const Draft& draft, Output& output);

bool opens_like_lp(const Lines& lines);
bool is_lp(const Input& input);
Listing read_lp(const Input& input);
void write_lp(const Draft& draft, Output& output);
bool write_lp_with_rows(const AnyProblem& problem, Output* output);
/// As the first line, it says that a row of one variable is no bound.
inline constexpr std::string_view kLpKeepsRows = "\\ vlr-problem: constrained";

bool is_mps(const Input& input);
Listing read_mps(const Input& input);

bool is_h_j(const Input& input);
Listing read_h_j(const Input& input);

bool is_declared_edge_list(const Input& input);
bool is_edge_list(const Input& input);
Listing read_edge_list(const Input& input);
void write_edge_list(const Draft& draft, Output& output);

}  // namespace vlr
