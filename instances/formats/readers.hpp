// One reader a format. formats.hpp is the way in; docs/formats.md describes them.
#pragma once

#include "instances/formats/model.hpp"
#include "instances/text/lines.hpp"

namespace vlr {

Model read_gset(const TextFile& file);
Model read_mqlib_qubo(const TextFile& file);
Model read_biqmac_qubo(const TextFile& file);
Model read_dimacs(const TextFile& file);
Model read_qbsolv(const TextFile& file);
Model read_dimod_coo(const TextFile& file);
Model read_matrix_market(const TextFile& file);
Model read_edge_list(const TextFile& file);

/// Moves to the first line of data, past a title: one line that is not just numbers.
bool skip_title(Lines& lines);
/// Moves to the next line that is not a `c` comment.
bool next_past_c_comments(Lines& lines);
/// "binary" or "spin", or whatever else a `vartype` comment in the file's head says; or nothing.
std::string declared_vartype(const TextFile& file);
/// The words of the `%%MatrixMarket` line in the file's head, in lower case; or none.
std::vector<std::string> matrix_market_banner(const TextFile& file);

}  // namespace vlr
