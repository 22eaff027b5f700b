// The solvers that the paper compares VLR with, each written from its description.
// docs/reproduce/rivals.md says what is known of each, and lists the choices that are ours.
#pragma once

#include "heuristics/graph/gains/episodic_search.hpp"

namespace vlr::gains {

std::unique_ptr<Subsolver> make_ddts(const SearchContext& context);
std::unique_ptr<Subsolver> make_scatter(const SearchContext& context);
std::unique_ptr<Subsolver> make_sdp_memetic(const SearchContext& context);
std::unique_ptr<Subsolver> make_circut(const SearchContext& context);
std::unique_ptr<Subsolver> make_gw(const SearchContext& context);

}  // namespace vlr::gains
