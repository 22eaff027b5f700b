// One reader a format. formats.hpp is the way in; docs/formats.md describes them.
#pragma once

#include "instances/formats/reading.hpp"
#include "instances/text/lines.hpp"

namespace vlr {

Reading read_gset(const TextFile& file);
Reading read_mqlib_qubo(const TextFile& file);
Reading read_biqmac_qubo(const TextFile& file);
Reading read_dimacs(const TextFile& file);
Reading read_qbsolv(const TextFile& file);
Reading read_dimod_coo(const TextFile& file);
Reading read_matrix_market(const TextFile& file);
Reading read_edge_list(const TextFile& file);

bool is_gset_file(const TextFile& file);
bool is_dimacs(const TextFile& file);
bool is_qbsolv(const TextFile& file);
bool is_dimod_coo(const TextFile& file);
bool is_matrix_market(const TextFile& file);
bool is_edge_list(const TextFile& file);

}  // namespace vlr
